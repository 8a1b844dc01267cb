package dev.kantor.transport.sinkhorn;

import java.util.function.UnaryOperator;

/**
 * An approximate Hessian of the semi-dual, times the temperature: the Laplacian of the graph in which two atoms are linked
 * by the rows that they share.
 */
interface DualHessian {
    static DualHessian empty(int atoms, int rows) {
        return atoms <= DenseHessian.MOST_ATOMS ? new DenseHessian(atoms, rows) : new SparseHessian(atoms, rows);
    }

    /** The share up to which an atom need not be listed in a row's {@link RowWeights}. */
    double faint();

    /** Adds one row. */
    void add(int row, double mass, RowWeights weights);

    /** Adds the rows of another Hessian of the same size. */
    void add(DualHessian other);

    /** The inverse of the Laplacian with the positive {@code damping} added to its diagonal. */
    UnaryOperator<double[]> inverse(double[] damping);
}
