package dev.kantor.transport.exact;

import dev.kantor.api.Measure;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Rows of a measure, with their masses in whole units. Whole numbers keep every flow exact, which the simplex method's
 * rule against cycling needs.
 */
final class IntegerMasses {
    /** About the number of units in the whole mass. */
    static final long WHOLE = 1L << 61;

    /** The units that the rounding of the masses can leave over: under 4e-15 of the whole. */
    static final long DUST = WHOLE >> 48;

    private static final int FEWEST_ROWS_TO_SORT = 512;

    private final Measure measure;
    private final int[] indices;
    private final long[] units;

    private IntegerMasses(Measure measure, int[] indices, long[] units) {
        this.measure = measure;
        this.indices = indices;
        this.units = units;
    }

    /** The rows that have mass; where there are many and they have few columns, in their {@link ZOrder}. */
    static IntegerMasses of(Measure measure) {
        boolean sorted = measure.dimension() <= ZOrder.MOST_COLUMNS && measure.size() >= FEWEST_ROWS_TO_SORT;
        int[] indices =
                sorted ? ZOrder.of(measure) : IntStream.range(0, measure.size()).toArray();
        long[] units = new long[indices.length];
        int count = 0;
        for (int index : indices) {
            double mass = measure.mass(index);
            if (mass > 0) {
                indices[count] = index;
                units[count++] = Math.max(1, Math.round(mass * WHOLE));
            }
        }
        return count == indices.length
                ? new IntegerMasses(measure, indices, units)
                : new IntegerMasses(measure, Arrays.copyOf(indices, count), Arrays.copyOf(units, count));
    }

    /** One row from each run of {@code stride}, drawn by mass and given the mass of the run. Sorted rows stratify it. */
    IntegerMasses thinned(int stride, SplittableRandom random) {
        int count = (size() + stride - 1) / stride;
        int[] drawn = new int[count];
        long[] totals = new long[count];
        for (int run = 0; run < count; run++) {
            int row = run * stride;
            for (int j = row; j < Math.min(size(), row + stride); j++) {
                totals[run] += units[j];
            }
            for (long rest = random.nextLong(totals[run]); rest >= units[row]; row++) {
                rest -= units[row];
            }
            drawn[run] = indices[row];
        }
        return new IntegerMasses(measure, drawn, totals);
    }

    /** Divides all the units in proportion to {@code masses}. */
    long[] shares(double[] masses) {
        long total = Arrays.stream(units).sum();
        double unitsPerMass = total / Arrays.stream(masses).sum();
        long[] shares = new long[masses.length];
        int largest = 0;
        for (int i = 0; i < masses.length; i++) {
            shares[i] = Math.round(masses[i] * unitsPerMass);
            total -= shares[i];
            largest = masses[i] > masses[largest] ? i : largest;
        }
        shares[largest] += total;
        return shares;
    }

    Measure measure() {
        return measure;
    }

    int size() {
        return indices.length;
    }

    /** The row's index in the measure. */
    int index(int row) {
        return indices[row];
    }

    long units(int row) {
        return units[row];
    }
}
