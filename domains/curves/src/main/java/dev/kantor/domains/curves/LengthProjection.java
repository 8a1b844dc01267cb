package dev.kantor.domains.curves;

import dev.kantor.kernels.Vectors;

/** The exact weighted projection on the paths of bounded length. */
final class LengthProjection {
    /** An atom without weight gets this share of the largest, which leaves it on the path, near its target. */
    private static final double LEAST_WEIGHT = 1e-12;

    /** Targets that are too long by less than this share are only shrunk. */
    private static final double ROUNDING = 1e-12;

    private LengthProjection() {}

    static double[][] project(double[][] targets, double[] weights, double[][] current, double bound) {
        double length = Vectors.pathLength(targets);
        if (length <= bound) {
            return Vectors.copy(targets);
        }
        double[] positive = positive(weights);
        double[] mean = Vectors.mean(targets, positive);
        double[][] atoms = Paths.mapped(targets, mean, 1 / length);
        double share = bound / length;
        if (share > ROUNDING && share < 1 - ROUNDING) {
            atoms = new TautString(atoms, positive).pull(share, current.length == targets.length ? current : targets);
        }
        double reached = Vectors.pathLength(atoms);
        return Paths.placed(atoms, reached > share ? bound / reached : length, mean);
    }

    /** The weights over the largest, and none below {@link #LEAST_WEIGHT}. */
    static double[] positive(double[] weights) {
        double largest = 0;
        for (double weight : weights) {
            largest = Math.max(largest, weight);
        }
        double[] positive = new double[weights.length];
        for (int i = 0; i < positive.length; i++) {
            positive[i] = Math.max(LEAST_WEIGHT, weights[i] / largest);
        }
        return positive;
    }
}
