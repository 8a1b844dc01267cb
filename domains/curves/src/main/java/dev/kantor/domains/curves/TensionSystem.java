package dev.kantor.domains.curves;

import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/**
 * The Newton system of a {@link Chain}: how half of each squared tension falls as each compliance grows, plus a
 * diagonal.
 *
 * <p>For {@code i ≤ j} the entry is {@code stiffness[i] × decay[i+1] ⋯ decay[j] × <u[i], u[j]>}. The matrix is dense but
 * semiseparable, so {@code L D Lᵀ} costs O(atoms × columns²) and a solve O(atoms × columns).
 */
final class TensionSystem {
    private static final double LEAST_PIVOT = 1e-13;

    private final Chain chain;
    private final double[][] tensions;
    private final double[][] generators;
    private final double[] pivots;
    private final double[][] eliminated;
    private final double[] sum;

    TensionSystem(Chain chain) {
        this.chain = chain;
        tensions = chain.tensions();
        int columns = tensions[0].length;
        generators = new double[tensions.length][columns];
        pivots = new double[tensions.length];
        eliminated = new double[columns][columns];
        sum = new double[columns];
    }

    /** Factors the system of the chain as it now rests, with a positive diagonal added. */
    void factor(double[] diagonal) {
        for (double[] row : eliminated) {
            Arrays.fill(row, 0);
        }
        for (int i = 0; i < pivots.length; i++) {
            double[] tension = tensions[i];
            double[] generator = generators[i];
            Arrays.fill(generator, 0);
            Vectors.addTo(generator, chain.stiffness(i), tension);
            // The matrix is symmetric, and a sum of its rows vectorises where a product with each does not.
            for (int k = 0; k < sum.length; k++) {
                Vectors.addTo(generator, -tension[k], eliminated[k]);
            }
            double least = LEAST_PIVOT * chain.stiffness(i) * Vectors.dot(tension, tension);
            pivots[i] = diagonal[i] + Math.max(least, Vectors.dot(generator, tension));
            if (i + 1 < pivots.length) {
                eliminate(generator, 1 / pivots[i], chain.decay(i + 1) * chain.decay(i + 1));
            }
        }
    }

    private void eliminate(double[] generator, double factor, double decay) {
        for (int k = 0; k < sum.length; k++) {
            accumulate(eliminated[k], factor * generator[k], generator, decay);
        }
    }

    /** Replaces a right-hand side by the solution. */
    void solve(double[] values) {
        Arrays.fill(sum, 0);
        for (int i = 0; i < values.length; i++) {
            values[i] -= Vectors.dot(tensions[i], sum);
            if (i + 1 < values.length) {
                accumulate(sum, values[i] / pivots[i], generators[i], chain.decay(i + 1));
            }
        }
        Arrays.fill(sum, 0);
        for (int i = values.length - 1; i >= 0; i--) {
            values[i] = (values[i] - Vectors.dot(generators[i], sum)) / pivots[i];
            accumulate(sum, values[i], tensions[i], chain.decay(i));
        }
    }

    private static void accumulate(double[] total, double factor, double[] term, double decay) {
        for (int k = 0; k < total.length; k++) {
            total[k] = decay * (total[k] + factor * term[k]);
        }
    }
}
