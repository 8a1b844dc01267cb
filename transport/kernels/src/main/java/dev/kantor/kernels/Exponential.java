package dev.kantor.kernels;

/**
 * The exponential of many numbers that are not positive, in loops that the compiler vectorises.
 *
 * <p>It is {@code p(x / 64)⁶⁴}, where {@code p} is Taylor's polynomial of degree eight, so it needs no table and no
 * branch and gives the same bits on every machine. The absolute error is below 2e-14, which suits terms that are added
 * to one.
 */
public final class Exponential {
    /** At and below this the result is exactly zero. */
    public static final double CUT_OFF = -36;

    private static final double FLOOR = floor();

    private Exponential() {}

    /** Replaces each of the first {@code size} values, none positive, by its exponential. */
    public static void inPlace(double[] values, int size) {
        reduce(values, size);
        expand(values, size);
        raise(values, size, FLOOR);
    }

    // Three loops, because the compiler does not vectorise a long one.
    private static void reduce(double[] values, int size) {
        for (int j = 0; j < size; j++) {
            values[j] = Math.max(values[j], CUT_OFF) * (1.0 / 64);
        }
    }

    private static void expand(double[] values, int size) {
        for (int j = 0; j < size; j++) {
            double x = values[j];
            double tail = 1.0 / 120 + x * (1.0 / 720 + x * (1.0 / 5040 + x * (1.0 / 40320)));
            values[j] = 1 + x * (1 + x * (1.0 / 2 + x * (1.0 / 6 + x * (1.0 / 24 + x * tail))));
        }
    }

    private static void raise(double[] values, int size, double floor) {
        for (int j = 0; j < size; j++) {
            double x = values[j];
            x *= x;
            x *= x;
            x *= x;
            x *= x;
            x *= x;
            values[j] = Math.abs(x * x - floor);
        }
    }

    private static double floor() {
        double[] value = {CUT_OFF};
        reduce(value, 1);
        expand(value, 1);
        raise(value, 1, 0);
        return value[0];
    }
}
