package dev.kantor.transport.sinkhorn;

import java.util.function.UnaryOperator;

/**
 * Nearly the dual's second derivative, times the temperature: the Laplacian of the graph in which two atoms are linked
 * by the rows that they share.
 */
interface Curvature {
    static Curvature empty(int atoms, int rows) {
        return atoms <= DenseCurvature.MOST_ATOMS ? new DenseCurvature(atoms, rows) : new SparseCurvature(atoms, rows);
    }

    /** The share up to which an atom need not be listed among a row's sharers. */
    double faint();

    /** Adds one row. */
    void add(int row, double mass, Sharers sharers);

    /** Adds the rows of another curvature of the same size. */
    void add(Curvature other);

    /** The inverse of the Laplacian with the positive {@code damping} added to its diagonal. */
    UnaryOperator<double[]> inverse(double[] damping);
}
