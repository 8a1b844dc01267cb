package dev.kantor.transport.sinkhorn;

import dev.kantor.api.Measure;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/** Sinkhorn's iteration as Cuturi (2013) gives it: scale the rows and the columns of a stored kernel in turn. */
final class TextbookSinkhorn {
    private TextbookSinkhorn() {}

    /** The entropic plan, with a row for each atom. */
    static double[][] plan(Measure atoms, Measure rows, double epsilon) {
        double[][] plan = new double[atoms.size()][rows.size()];
        for (int i = 0; i < plan.length; i++) {
            double[] atom = atoms.point(i);
            Arrays.setAll(plan[i], j -> Math.exp(-Vectors.squaredDistance(atom, rows.point(j)) / epsilon));
        }
        double[] rowMasses = rows.masses();
        for (double error = 1; error > 1e-13; ) {
            double[] given = new double[rowMasses.length];
            for (int i = 0; i < plan.length; i++) {
                plan[i] = Vectors.scaled(
                        plan[i], atoms.mass(i) / Arrays.stream(plan[i]).sum());
                Vectors.addTo(given, 1, plan[i]);
            }
            error = Vectors.distance(given, rowMasses);
            for (double[] entries : plan) {
                Arrays.setAll(entries, j -> entries[j] * rowMasses[j] / given[j]);
            }
        }
        return plan;
    }
}
