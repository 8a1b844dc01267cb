package dev.kantor.kernels;

import java.util.Optional;

/** The factorisation {@code A = L Lᵀ} of a small symmetric positive definite matrix, in O(n³/6). */
public final class Cholesky {
    private final double[][] lower;

    private Cholesky(double[][] lower) {
        this.lower = lower;
    }

    /** Factors a matrix, of which it reads the lower triangle. Empty if it is not positive definite. */
    public static Optional<Cholesky> of(double[][] matrix) {
        double[][] lower = new double[matrix.length][];
        for (int i = 0; i < matrix.length; i++) {
            double[] row = new double[i + 1];
            lower[i] = row;
            for (int j = 0; j < i; j++) {
                row[j] = (matrix[i][j] - Vectors.dot(row, lower[j], 0, j)) / lower[j][j];
            }
            double pivot = matrix[i][i] - Vectors.dot(row, row, 0, i);
            if (!(pivot > 0)) {
                return Optional.empty();
            }
            row[i] = Math.sqrt(pivot);
        }
        return Optional.of(new Cholesky(lower));
    }

    /** The {@code x} with {@code A x = right}. */
    public double[] solve(double[] right) {
        double[] x = right.clone();
        for (int i = 0; i < x.length; i++) {
            x[i] = (x[i] - Vectors.dot(lower[i], x, 0, i)) / lower[i][i];
        }
        for (int i = x.length - 1; i >= 0; i--) {
            double[] row = lower[i];
            double solved = x[i] / row[i];
            x[i] = solved;
            for (int j = 0; j < i; j++) {
                x[j] -= row[j] * solved;
            }
        }
        return x;
    }
}
