package dev.kantor.plugins.baselines;

import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/**
 * A cubic smoothing spline on evenly spaced knots, in its discrete form (Whittaker's): it minimises {@code Σ w_i |x_i −
 * t_i|² + stiffness × Σ |x_{i−1} − 2 x_i + x_{i+1}|²}. The system has five bands, so a solve costs O(knots).
 */
final class Smoother {
    private static final double[] SECOND_DIFFERENCE = {1, -2, 1};
    // Keeps the system definite when fewer than two knots have weight.
    private static final double LEAST_WEIGHT = 1e-9;

    private final double[] weights;
    // The factors L D Lᵀ: the pivots D, and L's two bands below its diagonal.
    private final double[] pivots;
    private final double[] near;
    private final double[] far;

    Smoother(double[] knotWeights, double stiffness) {
        int knots = knotWeights.length;
        double floor = LEAST_WEIGHT * Arrays.stream(knotWeights).max().orElseThrow();
        weights = Arrays.stream(knotWeights)
                .map(weight -> Math.max(weight, floor))
                .toArray();
        pivots = weights.clone();
        near = new double[knots];
        far = new double[knots];
        for (int i = 0; i + 2 < knots; i++) {
            for (int a = 0; a < 3; a++) {
                pivots[i + a] += stiffness * SECOND_DIFFERENCE[a] * SECOND_DIFFERENCE[a];
            }
            near[i] -= 2 * stiffness;
            near[i + 1] -= 2 * stiffness;
            far[i] += stiffness;
        }
        for (int i = 0; i + 1 < knots; i++) {
            pivots[i + 1] -= near[i] * near[i] / pivots[i];
            if (i + 2 < knots) {
                near[i + 1] -= near[i] * far[i] / pivots[i];
                pivots[i + 2] -= far[i] * far[i] / pivots[i];
            }
            near[i] /= pivots[i];
            far[i] /= pivots[i];
        }
    }

    /** The stiffness at which the smoother has these degrees of freedom, for weights that sum to one. */
    static double stiffnessFor(double[] weights, double freedom) {
        double low = -30;
        double high = Math.log(Math.pow(weights.length, 3));
        while (high - low > 1e-4) {
            double middle = (low + high) / 2;
            if (new Smoother(weights, Math.exp(middle)).freedom() > freedom) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Math.exp(low);
    }

    static double roughness(double[][] points) {
        double sum = 0;
        for (int i = 0; i + 2 < points.length; i++) {
            for (int k = 0; k < points[i].length; k++) {
                double bend = points[i][k] - 2 * points[i + 1][k] + points[i + 2][k];
                sum += bend * bend;
            }
        }
        return sum;
    }

    /** The trace of the matrix that maps targets to the curve. */
    double freedom() {
        // Only three bands of the inverse are needed for its diagonal, and they follow from the last row upwards.
        double trace = 0;
        double next = 0;
        double between = 0;
        double afterNext = 0;
        for (int i = weights.length - 1; i >= 0; i--) {
            double withNext = -near[i] * next - far[i] * between;
            double withAfterNext = -near[i] * between - far[i] * afterNext;
            double own = 1 / pivots[i] - near[i] * withNext - far[i] * withAfterNext;
            trace += weights[i] * own;
            afterNext = next;
            between = withNext;
            next = own;
        }
        return trace;
    }

    double[][] smooth(double[][] targets) {
        int knots = targets.length;
        double[][] curve = new double[knots][];
        for (int i = 0; i < knots; i++) {
            curve[i] = Vectors.scaled(targets[i], weights[i]);
            if (i >= 1) {
                Vectors.addTo(curve[i], -near[i - 1], curve[i - 1]);
            }
            if (i >= 2) {
                Vectors.addTo(curve[i], -far[i - 2], curve[i - 2]);
            }
        }
        for (int i = knots - 1; i >= 0; i--) {
            curve[i] = Vectors.scaled(curve[i], 1 / pivots[i]);
            if (i + 1 < knots) {
                Vectors.addTo(curve[i], -near[i], curve[i + 1]);
            }
            if (i + 2 < knots) {
                Vectors.addTo(curve[i], -far[i], curve[i + 2]);
            }
        }
        return curve;
    }
}
