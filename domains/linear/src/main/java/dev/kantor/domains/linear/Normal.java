package dev.kantor.domains.linear;

/** The standard normal distribution, to nearly full precision, also far into its lower tail. */
final class Normal {
    private static final double TAIL = 3;
    private static final int FRACTION_TERMS = 60;
    private static final int MOST_NEWTON_STEPS = 30;
    private static final double LEAST_SHARE = 1e-300;

    private Normal() {}

    static double density(double x) {
        return Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
    }

    /** The mass below {@code x}: by a power series in the middle, and by Laplace's continued fraction in the tails. */
    static double below(double x) {
        double size = Math.abs(x);
        if (size < TAIL) {
            double sum = x;
            double term = x;
            for (int n = 3; Math.abs(term) > 1e-17 * Math.abs(sum); n += 2) {
                term *= x * x / n;
                sum += term;
            }
            return 0.5 + density(x) * sum;
        }
        double fraction = size;
        for (int n = FRACTION_TERMS; n > 0; n--) {
            fraction = size + n / fraction;
        }
        return x < 0 ? density(x) / fraction : 1 - density(x) / fraction;
    }

    /** The point below which this share lies. Newton's steps on the concave {@code log below} rise to it from below. */
    static double quantile(double share) {
        if (share > 0.5) {
            return -quantile(1 - share);
        }
        if (share < LEAST_SHARE) {
            return Double.NEGATIVE_INFINITY;
        }
        double x = -Math.sqrt(-2 * Math.log(share));
        double step = 1;
        for (int n = 0; n < MOST_NEWTON_STEPS && Math.abs(step) > 1e-9; n++) {
            double below = below(x);
            step = Math.log(share / below) * below / density(x);
            x += step;
        }
        return x;
    }
}
