package dev.kantor.domains.curves;

import java.util.Arrays;

/** Weighted isotonic regression by pooling adjacent violators: exact, in linear time. */
final class Isotonic {
    private Isotonic() {}

    /** Replaces the values by the nearest that never fall. Every weight is positive. */
    static void regress(double[] values, double[] weights) {
        double[] levels = new double[values.length];
        double[] masses = new double[values.length];
        int[] starts = new int[values.length + 1];
        int pools = 0;
        for (int i = 0; i < values.length; i++) {
            double level = values[i];
            double mass = weights[i];
            while (pools > 0 && levels[pools - 1] > level) {
                mass += masses[--pools];
                level += masses[pools] / mass * (levels[pools] - level);
            }
            levels[pools] = level;
            masses[pools] = mass;
            starts[++pools] = i + 1;
        }
        for (int pool = 0; pool < pools; pool++) {
            Arrays.fill(values, starts[pool], starts[pool + 1], levels[pool]);
        }
    }
}
