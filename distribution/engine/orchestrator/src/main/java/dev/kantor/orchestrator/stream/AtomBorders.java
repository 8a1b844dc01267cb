package dev.kantor.orchestrator.stream;

import java.io.Serializable;
import java.util.Arrays;

/** Finds the two atoms of least squared distance minus potential: a point's own, and the one whose border is next. */
final class AtomBorders implements Serializable {
    private static final long serialVersionUID = 1L;

    // Up to a term that all atoms share, a cost is linear in the point. The slopes lie column by column.
    private final double[][] slopes;
    private final double[] intercepts;

    /** The atoms and potentials are in the fitted units, which are those of the offsets over the divisors. */
    AtomBorders(double[][] atoms, double[] potentials, double[] divisors) {
        slopes = new double[divisors.length][atoms.length];
        intercepts = Arrays.stream(potentials).map(potential -> -potential).toArray();
        for (int i = 0; i < atoms.length; i++) {
            for (int k = 0; k < divisors.length; k++) {
                slopes[k][i] = -2 * atoms[i][k] / divisors[k];
                intercepts[i] += atoms[i][k] * atoms[i][k];
            }
        }
    }

    int atoms() {
        return intercepts.length;
    }

    /** The best atom times the number of atoms, plus the second best. A lone atom is both. */
    long pairOf(double[] offset) {
        double[] costs = intercepts.clone();
        for (int k = 0; k < offset.length; k++) {
            double[] column = slopes[k];
            double value = offset[k];
            for (int i = 0; i < costs.length; i++) {
                costs[i] += column[i] * value;
            }
        }
        int best = 0;
        int second = 0;
        double least = costs[0];
        double next = Double.POSITIVE_INFINITY;
        for (int i = 1; i < costs.length; i++) {
            if (costs[i] < least) {
                second = best;
                next = least;
                best = i;
                least = costs[i];
            } else if (costs[i] < next) {
                second = i;
                next = costs[i];
            }
        }
        return (long) best * costs.length + second;
    }
}
