package dev.kantor.solvers.lagrangian;

import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/**
 * The length's part of a gradient step, taken at the step's end. The length's gradient is that of springs of stiffness
 * {@code price / distance}. Taken at the start, as in the paper, it throws atoms that have met past each other for ever.
 */
final class Springs {
    private static final double LEAST_DISTANCE = 1e-7;

    private Springs() {}

    /** The {@code x} with {@code inertia_i (x_i − targets_i)} equal to the springs' pull: a tridiagonal system. */
    static double[][] settle(double[][] atoms, double price, double[][] targets, double[] inertias) {
        int last = atoms.length - 1;
        double[] stiffness = new double[atoms.length];
        for (int i = 0; i < last; i++) {
            stiffness[i] = price / Math.max(LEAST_DISTANCE, Vectors.distance(atoms[i], atoms[i + 1]));
        }
        double[] held = inertias.clone();
        double[][] forces = new double[atoms.length][];
        Arrays.setAll(forces, i -> Vectors.scaled(targets[i], inertias[i]));
        for (int i = 0; i < last; i++) {
            double passed = stiffness[i] / (held[i] + stiffness[i]);
            held[i + 1] += passed * held[i];
            Vectors.addTo(forces[i + 1], passed, forces[i]);
        }
        double[][] settled = new double[atoms.length][];
        for (int i = last; i >= 0; i--) {
            if (i < last) {
                Vectors.addTo(forces[i], stiffness[i], settled[i + 1]);
            }
            settled[i] = Vectors.scaled(forces[i], 1 / (held[i] + stiffness[i]));
        }
        return settled;
    }
}
