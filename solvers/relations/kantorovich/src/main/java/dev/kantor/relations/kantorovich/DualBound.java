package dev.kantor.relations.kantorovich;

import dev.kantor.api.ConvexFunction;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.Passes;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/**
 * What transport potentials prove about every coupling.
 *
 * <p>About the upper mean, let {@code φ(y) = max_i (<x_i, y> − b_i)} with {@code b_i = (|x_i|² − a_i) / 2}. Then {@code
 * <x_i, y> ≤ φ(y) + b_i} for every pair, so no coupling has {@code E<x, y>} above {@code E φ(y) + Σ u_i b_i}.
 */
final class DualBound {
    private final Measure upper;
    private final double[][] slopes;
    private final double[] intercepts;
    private final double meanOffset;

    DualBound(Measure lower, Measure upper, double[] potentials) {
        this.upper = upper;
        double[] centre = upper.mean();
        slopes = lower.mapped(centre, 1).points();
        double[] offsets = new double[slopes.length];
        Arrays.setAll(offsets, i -> (Vectors.dot(slopes[i], slopes[i]) - potentials[i]) / 2);
        intercepts = new double[slopes.length];
        Arrays.setAll(intercepts, i -> -offsets[i] - Vectors.dot(slopes[i], centre));
        meanOffset = Vectors.dot(lower.masses(), offsets);
    }

    ConvexFunction function() {
        return ConvexFunction.of(slopes, intercepts);
    }

    double greatestCorrelation(Run run) {
        double[] mean = Passes.reduce(
                upper, run, () -> new double[1], (sum, block) -> sum[0] += integral(block), (a, b) -> a[0] += b[0]);
        return mean[0] + meanOffset;
    }

    private double integral(Measure.Block block) {
        double[] greatest = new double[block.size()];
        double[] piece = new double[block.size()];
        Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
        for (int i = 0; i < slopes.length; i++) {
            Arrays.fill(piece, intercepts[i]);
            for (int k = 0; k < slopes[i].length; k++) {
                Vectors.addTo(piece, slopes[i][k], block.column(k));
            }
            for (int j = 0; j < piece.length; j++) {
                greatest[j] = Math.max(greatest[j], piece[j]);
            }
        }
        return Vectors.dot(block.masses(), greatest);
    }
}
