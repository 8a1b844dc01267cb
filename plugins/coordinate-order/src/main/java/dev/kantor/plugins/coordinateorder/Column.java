package dev.kantor.plugins.coordinateorder;

import dev.kantor.api.Measure;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** One column of a measure, less its mean, from the greatest value down. */
final class Column {
    private final double[] values;
    private final double[] masses;
    private final double[] sums;

    Column(Measure measure, int column, double mean) {
        int[] order = IntStream.range(0, measure.size())
                .filter(j -> measure.mass(j) > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -measure.coordinate(j, column)))
                .mapToInt(Integer::intValue)
                .toArray();
        values = new double[order.length];
        masses = new double[order.length + 1];
        sums = new double[order.length + 1];
        for (int rank = 0; rank < order.length; rank++) {
            values[rank] = measure.coordinate(order[rank], column) - mean;
            masses[rank + 1] = masses[rank] + measure.mass(order[rank]);
            sums[rank + 1] = sums[rank] + measure.mass(order[rank]) * values[rank];
        }
    }

    /** The masses of the top tails that end between two values. */
    double[] tailMasses() {
        return Arrays.copyOfRange(masses, 1, values.length);
    }

    /** The mass-weighted sum of the top tail of this mass: the integral of the quantile function over it. */
    double tailSum(double mass) {
        int rank = rankAt(mass);
        return sums[rank] + (mass - masses[rank]) * values[rank];
    }

    /** The value at which the top tail of this mass ends. */
    double tailEdge(double mass) {
        return values[rankAt(mass)];
    }

    private int rankAt(double mass) {
        int found = Arrays.binarySearch(masses, mass);
        return Math.min(found < 0 ? -found - 2 : found, values.length - 1);
    }
}
