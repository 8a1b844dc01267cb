package dev.kantor.domains.tree;

import java.util.Arrays;

/**
 * A forest whose edges are springs, and whose atoms are tied to their targets with their weights as stiffness.
 *
 * <p>With {@code D} the incidence matrix, {@code W} the weights and {@code S} the edges' compliances, targets that differ
 * by {@code y} across the edges leave the tensions {@code G y}, where {@code G = (S + D W⁻¹ Dᵀ)⁻¹}. Gaussian elimination
 * from the leaves applies {@code G} in O(atoms × columns), and its pivots involve no subtraction, so a compliance may be
 * zero and a weight tiny.
 */
final class SpringForest {
    private final Forest forest;
    private final double[] weights;
    private final boolean pinned;
    private final int columns;
    // For each atom, the inverse stiffness of its subtree; for each edge, the stiffness of that subtree seen through
    // it.
    private final double[] give;
    private final double[] stiffness;
    private final double[] shifts;

    /** The weights are positive. If {@code pinned}, the first atom cannot leave its target. */
    SpringForest(Forest forest, double[] weights, boolean pinned, int columns) {
        this.forest = forest;
        this.weights = weights;
        this.pinned = pinned;
        this.columns = columns;
        give = new double[forest.atoms()];
        stiffness = new double[forest.edges()];
        shifts = new double[forest.atoms() * columns];
    }

    /** The same atoms and edges on a line. */
    SpringForest inOneColumn() {
        return new SpringForest(forest, weights, pinned, 1);
    }

    void factor(double[] compliances) {
        double[] held = weights.clone();
        for (int e = stiffness.length - 1; e >= 0; e--) {
            double below = held[forest.child(e)];
            stiffness[e] = below / (1 + below * compliances[e]);
            held[forest.parent(e)] += stiffness[e];
        }
        Arrays.setAll(give, i -> pinned && i == 0 ? 0 : 1 / held[i]);
    }

    /** Replaces {@code y}, which has {@code columns} numbers for each edge, by {@code G y}. */
    void solve(double[] y) {
        // Upwards, a shift is the force on an atom from its subtree; downwards it becomes the atom's displacement.
        Arrays.fill(shifts, 0);
        for (int e = stiffness.length - 1; e >= 0; e--) {
            int child = forest.child(e) * columns;
            int parent = forest.parent(e) * columns;
            double childGive = give[forest.child(e)];
            for (int k = 0; k < columns; k++) {
                shifts[child + k] *= childGive;
                y[e * columns + k] += shifts[child + k];
                shifts[parent + k] += stiffness[e] * y[e * columns + k];
            }
        }
        for (int i = 0; i < give.length; i++) {
            for (int k = 0; k < columns && forest.root(i) == i; k++) {
                shifts[i * columns + k] *= give[i];
            }
        }
        for (int e = 0; e < stiffness.length; e++) {
            int child = forest.child(e) * columns;
            int parent = forest.parent(e) * columns;
            double childGive = give[forest.child(e)];
            for (int k = 0; k < columns; k++) {
                double tension = stiffness[e] * (y[e * columns + k] - shifts[parent + k]);
                y[e * columns + k] = tension;
                shifts[child + k] -= childGive * tension;
            }
        }
    }
}
