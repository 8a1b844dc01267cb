package dev.kantor.orchestrator.outliers;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Quantiles of weighted numbers, in O(n log n) time. */
final class WeightedQuantile {
    private static final double ROUNDING = 1e-9;

    private WeightedQuantile() {}

    /** The least value that has at least {@code share} of the weight at or below it; zero if nothing has weight. */
    static double of(double[] values, double[] weights, double share) {
        double[] sorted = IntStream.range(0, values.length)
                .filter(j -> weights[j] > 0)
                .mapToDouble(j -> values[j])
                .toArray();
        if (sorted.length == 0) {
            return 0;
        }
        Arrays.sort(sorted);
        double wanted = (share - ROUNDING) * weightUpTo(Double.POSITIVE_INFINITY, values, weights);
        int low = 0;
        int high = sorted.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (weightUpTo(sorted[middle], values, weights) >= wanted) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return sorted[low];
    }

    private static double weightUpTo(double limit, double[] values, double[] weights) {
        double sum = 0;
        for (int j = 0; j < values.length; j++) {
            sum += values[j] <= limit ? weights[j] : 0;
        }
        return sum;
    }
}
