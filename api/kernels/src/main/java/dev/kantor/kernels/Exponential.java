package dev.kantor.kernels;

/**
 * The exponential of many numbers that are not positive, in loops that the compiler vectorises.
 *
 * <p>It is {@code p(x / 64)⁶⁴}, where {@code p} is Taylor's polynomial of degree eight, so it needs no table and no
 * branch and gives the same bits on every machine. The absolute error is below 2e-14, which suits terms that are added
 * to one.
 */
final class Exponential {
    /** At and below this the result is exactly zero. */
    static final double CUT_OFF = -36;

    private static final double FLOOR = floor();

    private Exponential() {}

    /** Replaces each finite value by the exponential of its least minus itself, and adds that to its total. */
    static void ofDifferences(double[] least, double[] values, double[] totals, int size) {
        reduce(least, values, size);
        expand(values, size);
        raise(values, totals, size, FLOOR);
    }

    // Three loops, because the compiler does not vectorise a long one. Half of d + |d| is the greater of d and zero.
    private static void reduce(double[] least, double[] values, int size) {
        for (int j = 0; j < size; j++) {
            double above = least[j] - values[j] - CUT_OFF;
            values[j] = (above + Math.abs(above)) * (1.0 / 128) + CUT_OFF / 64;
        }
    }

    private static void expand(double[] values, int size) {
        for (int j = 0; j < size; j++) {
            double x = values[j];
            double y = x * x;
            double tail = (1.0 / 24 + x * (1.0 / 120)) + y * ((1.0 / 720 + x * (1.0 / 5040)) + y * (1.0 / 40320));
            values[j] = 1 + (x + y * ((0.5 + x * (1.0 / 6)) + y * tail));
        }
    }

    private static void raise(double[] values, double[] totals, int size, double floor) {
        for (int j = 0; j < size; j++) {
            double x = values[j];
            x *= x;
            x *= x;
            x *= x;
            x *= x;
            x *= x;
            x = Math.abs(x * x - floor);
            values[j] = x;
            totals[j] += x;
        }
    }

    private static double floor() {
        double[] value = {CUT_OFF / 64};
        expand(value, 1);
        raise(value, new double[1], 1, 0);
        return value[0];
    }
}
