package dev.kantor.solvers.convex.coupling;

import dev.kantor.kernels.CellSums;
import dev.kantor.kernels.Vectors;

/** How far a coupling is from a martingale. */
public final class Residual {
    /** A residual that is nothing but rounding, in standard units. */
    public static final double ROUNDING = 1e-13;

    private Residual() {}

    /** {@code Σ_i |b_i − u_i x_i|}: the mean distance from an atom to the mean of its rows. */
    public static double of(CellSums cells, double[][] atoms, double[] masses) {
        double[][] sums = cells.sums();
        double residual = 0;
        for (int i = 0; i < atoms.length; i++) {
            residual += Vectors.distance(sums[i], Vectors.scaled(atoms[i], masses[i]));
        }
        return residual;
    }
}
