package dev.kantor.kernels.graph;

/**
 * A positive definite matrix over a graph's nodes, stored from the first entry of each row to the diagonal. Along a
 * branch that is three numbers, and Cholesky's factor has the same envelope, so a solve costs O(nodes × branches).
 */
final class EnvelopeMatrix {
    private final int[] first;
    private final double[][] lower;

    /** A zero matrix, with room for entries between nodes that are one or two edges apart along a branch. */
    EnvelopeMatrix(Graph graph) {
        first = new int[graph.nodes.length];
        for (int node = 0; node < first.length; node++) {
            first[node] = node;
        }
        for (int[] chain : graph.branches) {
            for (int i = 1; i < chain.length; i++) {
                makeRoom(chain[i], chain[i - 1]);
                makeRoom(chain[i], chain[i > 1 ? i - 2 : graph.isLoop() ? chain.length - 2 : 0]);
            }
        }
        lower = new double[first.length][];
        for (int row = 0; row < first.length; row++) {
            lower[row] = new double[row - first[row] + 1];
        }
    }

    EnvelopeMatrix(EnvelopeMatrix original) {
        first = original.first;
        lower = new double[first.length][];
        for (int row = 0; row < first.length; row++) {
            lower[row] = original.lower[row].clone();
        }
    }

    private void makeRoom(int a, int b) {
        first[Math.max(a, b)] = Math.min(first[Math.max(a, b)], Math.min(a, b));
    }

    /** Adds to an entry, and to its mirror image. */
    void add(int a, int b, double value) {
        int row = Math.max(a, b);
        lower[row][Math.min(a, b) - first[row]] += value;
    }

    /** The solution for right-hand sides with one row for each node. The matrix is used up. */
    double[][] solve(double[][] right) {
        double[][] x = new double[right.length][];
        for (int i = 0; i < x.length; i++) {
            factorRow(i);
            x[i] = right[i].clone();
            for (int j = first[i]; j < i; j++) {
                subtract(x[i], lower[i][j - first[i]], x[j]);
            }
            divide(x[i], lower[i][i - first[i]]);
        }
        for (int i = x.length - 1; i >= 0; i--) {
            divide(x[i], lower[i][i - first[i]]);
            for (int j = first[i]; j < i; j++) {
                subtract(x[j], lower[i][j - first[i]], x[i]);
            }
        }
        return x;
    }

    private void factorRow(int i) {
        double[] row = lower[i];
        for (int j = first[i]; j <= i; j++) {
            double entry = row[j - first[i]];
            double rest = entry;
            for (int k = Math.max(first[i], first[j]); k < j; k++) {
                rest -= row[k - first[i]] * lower[j][k - first[j]];
            }
            // A pivot that cancellation has emptied keeps a trace of its diagonal, and so stays positive.
            row[j - first[i]] = j < i ? rest / lower[j][j - first[j]] : Math.sqrt(Math.max(rest, 1e-14 * entry));
        }
    }

    private static void subtract(double[] target, double factor, double[] step) {
        for (int k = 0; k < target.length; k++) {
            target[k] -= factor * step[k];
        }
    }

    private static void divide(double[] target, double divisor) {
        for (int k = 0; k < target.length; k++) {
            target[k] /= divisor;
        }
    }
}
