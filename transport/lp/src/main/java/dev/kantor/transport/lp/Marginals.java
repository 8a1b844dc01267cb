package dev.kantor.transport.lp;

import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/** Mends a plan whose marginals are nearly right, and keeps it sparse. */
final class Marginals {
    /** A shortfall below this share of a mass is the rounding of its sum, and not worth an entry. */
    private static final double ROUNDING = 1e-14;

    private Marginals() {}

    /** Scales down every atom and row that has too much, then pairs off the shortfalls in order. */
    static double[][] mended(double[][] nearly, double[] atomMasses, double[] rowMasses) {
        double[][] plan = new double[nearly.length][];
        Arrays.setAll(plan, i -> Vectors.scaled(nearly[i], keptShare(sum(nearly[i]), atomMasses[i])));
        double[] rowShortfalls = new double[rowMasses.length];
        for (int j = 0; j < rowMasses.length; j++) {
            double total = 0;
            for (double[] entries : plan) {
                total += entries[j];
            }
            for (double[] entries : plan) {
                entries[j] *= keptShare(total, rowMasses[j]);
            }
            rowShortfalls[j] = shortfall(total, rowMasses[j]);
        }
        for (int i = 0; i < plan.length; i++) {
            double missing = shortfall(sum(plan[i]), atomMasses[i]);
            for (int j = 0; j < rowMasses.length && missing > 0; j++) {
                double added = Math.min(missing, rowShortfalls[j]);
                plan[i][j] += added;
                rowShortfalls[j] -= added;
                missing -= added;
            }
        }
        return plan;
    }

    private static double keptShare(double total, double mass) {
        return total > mass ? mass / total : 1;
    }

    private static double shortfall(double total, double mass) {
        return mass - total > ROUNDING * mass ? mass - total : 0;
    }

    private static double sum(double[] entries) {
        return Arrays.stream(entries).sum();
    }
}
