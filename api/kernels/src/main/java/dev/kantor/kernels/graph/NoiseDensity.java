package dev.kantor.kernels.graph;

/** The formulas of a {@link NoiseModel} in {@code k} directions: Student's t density, and the volume of a ball. */
final class NoiseDensity {
    /** The degrees of freedom of the t distribution, for noise in one direction. */
    private static final double TAILS = 6;
    /** And for each further one. In many directions, heavy tails would let a graph ignore whole groups of rows. */
    private static final double FURTHER_TAILS = 8;

    private NoiseDensity() {}

    static double logBallVolume(double radius, double k) {
        return k / 2 * Math.log(Math.PI * radius * radius) - logGamma(k / 2 + 1);
    }

    static double logKernel(double square, double variance, double k) {
        return -k / 2 * Math.log(variance) - (tails(k) + k) / 2 * Math.log(1 + square / (tails(k) * variance));
    }

    static double logConstant(double k) {
        return logGamma((tails(k) + k) / 2) - logGamma(tails(k) / 2) - k / 2 * Math.log(tails(k) * Math.PI);
    }

    static double tails(double k) {
        return TAILS + FURTHER_TAILS * (k - 1);
    }

    // Stirling's series, three steps up.
    private static double logGamma(double x) {
        double z = x + 3;
        return (z - 0.5) * Math.log(z) - z + Math.log(2 * Math.PI) / 2 + 1 / (12 * z) - Math.log(x * (x + 1) * (x + 2));
    }
}
