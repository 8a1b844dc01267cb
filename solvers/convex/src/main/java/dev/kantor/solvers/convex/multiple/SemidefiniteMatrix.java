package dev.kantor.solvers.convex.multiple;

import dev.kantor.api.Run;
import java.util.Arrays;

/**
 * A symmetric matrix that is built from outer products and then factored in place, in panels that stay in the cache.
 *
 * <p>An interior-point method's matrix becomes singular as it converges. A pivot that is lost in rounding is therefore
 * skipped, and its unknown left at zero, where a plain Cholesky factorisation would stop.
 */
final class SemidefiniteMatrix {
    /** The number of outer products that are best subtracted together. */
    static final int PANEL = 32;

    private static final int ROWS_IN_A_TASK = 192;

    private final double[][] upper;
    private final Run run;

    SemidefiniteMatrix(int size, Run run) {
        upper = new double[size][size];
        this.run = run;
    }

    /** A row to read or write, of which only the entries from the diagonal on count. */
    double[] row(int index) {
        return upper[index];
    }

    void subtractOuterProducts(double[][] vectors) {
        subtractFrom(0, vectors);
    }

    void addOuterProduct(double[] vector, double factor) {
        for (int a = 0; a < upper.length; a++) {
            subtract(upper[a], a, -factor * vector[a], vector);
        }
    }

    /** Replaces the matrix by {@code U} with {@code UᵀU} equal to it. Pivots below their {@code noise} are skipped. */
    void factor(double[] noise) {
        for (int start = 0; start < upper.length; start += PANEL) {
            int end = Math.min(upper.length, start + PANEL);
            for (int a = start; a < end; a++) {
                double[] row = upper[a];
                subtractFromRow(a, Arrays.copyOfRange(upper, start, a));
                double scale = row[a] > noise[a] ? 1 / Math.sqrt(row[a]) : 0;
                for (int b = a; b < row.length; b++) {
                    row[b] *= scale;
                }
            }
            subtractFrom(end, Arrays.copyOfRange(upper, start, end));
        }
    }

    /** Solves with the factor. */
    double[] solve(double[] right) {
        double[] x = right.clone();
        for (int a = 0; a < x.length; a++) {
            x[a] = upper[a][a] > 0 ? x[a] / upper[a][a] : 0;
            subtract(x, a + 1, x[a], upper[a]);
        }
        for (int a = x.length - 1; a >= 0; a--) {
            double[] row = upper[a];
            double rest = x[a];
            for (int b = a + 1; b < x.length; b++) {
                rest -= row[b] * x[b];
            }
            x[a] = row[a] > 0 ? rest / row[a] : 0;
        }
        return x;
    }

    private void subtractFrom(int firstRow, double[][] vectors) {
        int tasks = (upper.length - firstRow + ROWS_IN_A_TASK - 1) / ROWS_IN_A_TASK;
        run.forEach(tasks, task -> {
            for (int a = firstRow + task; a < upper.length; a += tasks) {
                subtractFromRow(a, vectors);
            }
        });
    }

    private void subtractFromRow(int a, double[][] vectors) {
        int v = 0;
        for (; v + 3 < vectors.length; v += 4) {
            subtractFour(upper[a], a, vectors[v], vectors[v + 1], vectors[v + 2], vectors[v + 3]);
        }
        for (; v < vectors.length; v++) {
            subtract(upper[a], a, vectors[v][a], vectors[v]);
        }
    }

    // Four at once, so that the row is read and written a quarter as often.
    private static void subtractFour(double[] row, int a, double[] p, double[] q, double[] r, double[] s) {
        double pa = p[a];
        double qa = q[a];
        double ra = r[a];
        double sa = s[a];
        for (int b = a; b < row.length; b++) {
            row[b] -= pa * p[b] + qa * q[b] + ra * r[b] + sa * s[b];
        }
    }

    private static void subtract(double[] row, int from, double factor, double[] vector) {
        for (int b = from; b < row.length; b++) {
            row[b] -= factor * vector[b];
        }
    }
}
