package dev.kantor.kernels.search;

import java.util.Arrays;

/** The quantiles of weighted numbers, interpolated so that they move smoothly with the numbers and the level. */
public final class Quantiles {
    private final double[] sorted;
    private final double[] levels;

    private Quantiles(double[] sorted, double[] levels) {
        this.sorted = sorted;
        this.levels = levels;
    }

    /** The masses sum to one. */
    public static Quantiles of(double[] values, double[] masses) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double[] sortedMasses = new double[sorted.length];
        int[] repeats = new int[sorted.length];
        for (int j = 0; j < values.length; j++) {
            int first = firstAtLeast(sorted, values[j]);
            sortedMasses[first + repeats[first]++] = masses[j];
        }
        double[] levels = new double[sorted.length];
        double passed = 0;
        for (int j = 0; j < levels.length; j++) {
            levels[j] = passed + sortedMasses[j] / 2;
            passed += sortedMasses[j];
        }
        return new Quantiles(sorted, levels);
    }

    /** The value below which this share of the mass lies. */
    public double at(double level) {
        int above = firstAtLeast(levels, level);
        if (above == 0 || above == levels.length) {
            return sorted[Math.max(0, above - 1)];
        }
        double share = (level - levels[above - 1]) / (levels[above] - levels[above - 1]);
        return sorted[above - 1] + share * (sorted[above] - sorted[above - 1]);
    }

    private static int firstAtLeast(double[] ascending, double value) {
        int low = 0;
        int high = ascending.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ascending[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
