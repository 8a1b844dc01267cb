package dev.kantor.kernels.search;

import java.util.Arrays;

/** The quantiles of weighted numbers, interpolated so that they move smoothly with the numbers and the level. */
public final class Quantiles {
    private final double[] sorted;
    private final double[] levels;
    private final int[] order;

    private Quantiles(double[] sorted, double[] levels, int[] order) {
        this.order = order;
        this.sorted = sorted;
        this.levels = levels;
    }

    /** The masses sum to one. */
    public static Quantiles of(double[] values, double[] masses) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int[] order = new int[sorted.length];
        int[] repeats = new int[sorted.length];
        for (int j = 0; j < values.length; j++) {
            int first = firstAtLeast(sorted, values[j]);
            order[first + repeats[first]++] = j;
        }
        double[] levels = new double[sorted.length];
        double passed = 0;
        for (int j = 0; j < levels.length; j++) {
            levels[j] = passed + masses[order[j]] / 2;
            passed += masses[order[j]];
        }
        return new Quantiles(sorted, levels, order);
    }

    int size() {
        return sorted.length;
    }

    /** The indices of the values, from the least value to the greatest. */
    public int[] order() {
        return order.clone();
    }

    /** The value below which this share of the mass lies. */
    public double at(double level) {
        return interpolated(levels, sorted, level);
    }

    /** The piecewise linear function through ascending {@code xs} and their {@code ys}, constant beyond them. */
    static double interpolated(double[] xs, double[] ys, double x) {
        int above = firstAtLeast(xs, x);
        if (above == 0 || above == xs.length) {
            return ys[Math.max(0, above - 1)];
        }
        return ys[above - 1] + (x - xs[above - 1]) / (xs[above] - xs[above - 1]) * (ys[above] - ys[above - 1]);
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
