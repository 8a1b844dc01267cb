package dev.kantor.kernels;

import java.util.Arrays;

/**
 * For each row {@code y} of a tile, the soft minimum {@code −log Σ exp(−s_i)} of the scores {@code s_i = offsets[i] +
 * <slopes[i], y>}, and each atom's share of the row, in proportion to {@code exp(−s_i)}.
 *
 * <p>Divide the slopes and offsets by the temperature beforehand. Nothing overflows at any temperature, and an infinite
 * offset gives its atom no share. A row's results depend on that row alone. This is scratch space for one thread.
 */
public final class SoftMinimum {
    private static final double HUGE = 1e300;

    private final double[][] shares;
    private final double[] least;
    private final double[] totals;

    /** Makes room for tiles of up to {@code capacity} rows; see {@link Tile#capacityFor}. */
    public SoftMinimum(int atoms, int capacity) {
        shares = new double[atoms][capacity];
        least = new double[capacity];
        totals = new double[capacity];
    }

    public void evaluate(Tile rows, double[][] slopes, double[] offsets) {
        int size = rows.size();
        Arrays.fill(least, 0, size, Double.POSITIVE_INFINITY);
        Arrays.fill(totals, 0, size, 0);
        double[] finite = new double[offsets.length];
        Arrays.setAll(finite, i -> Math.min(offsets[i], HUGE));
        for (int first = 0; first < shares.length; first += Tile.PLANES) {
            double[][] scores = Arrays.copyOfRange(shares, first, Math.min(shares.length, first + Tile.PLANES));
            rows.heights(slopes, finite, first, scores, 0, size);
            for (double[] ofAtom : scores) {
                lower(least, ofAtom, size);
            }
        }
        for (double[] terms : shares) {
            Exponential.ofDifferences(least, terms, totals, size);
        }
        invert(totals, size);
        for (double[] terms : shares) {
            multiply(terms, totals, size);
        }
    }

    /** The soft minimum at one row. */
    public double value(int row) {
        return least[row] + Math.log(totals[row]);
    }

    /** The greatest share that any atom has of one row. */
    public double chiefShare(int row) {
        return totals[row];
    }

    /** One atom's share of each row. The array is shared, and the next evaluation overwrites it. */
    public double[] shares(int atom) {
        return shares[atom];
    }

    private static void lower(double[] least, double[] scores, int size) {
        for (int j = 0; j < size; j++) {
            least[j] = Math.min(least[j], scores[j]);
        }
    }

    private static void invert(double[] totals, int size) {
        for (int j = 0; j < size; j++) {
            totals[j] = 1 / totals[j];
        }
    }

    private static void multiply(double[] terms, double[] factors, int size) {
        for (int j = 0; j < size; j++) {
            terms[j] *= factors[j];
        }
    }
}
