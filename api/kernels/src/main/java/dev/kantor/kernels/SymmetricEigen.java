package dev.kantor.kernels;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The eigenvalues and eigenvectors of a symmetric matrix, in O(n³).
 *
 * <p>Reflections make it tridiagonal, and implicit QR steps with Wilkinson's shift make it diagonal (Golub and Van
 * Loan, <i>Matrix Computations</i>, section 8.3).
 */
public final class SymmetricEigen {
    private static final double ROUNDING = Math.ulp(1.0);

    private final double[] diagonal;
    private final double[] beside;
    private final double[][] basis;
    private final double scale;

    private SymmetricEigen(double[][] matrix, double scale) {
        int size = matrix.length;
        this.diagonal = new double[size];
        this.beside = new double[size];
        this.basis = new double[size][size];
        this.scale = scale;
        tridiagonalise(matrix);
        diagonalise();
    }

    /** Decomposes a matrix of finite numbers, of which it reads the lower triangle. */
    public static SymmetricEigen of(double[][] matrix) {
        double largest = Double.MIN_NORMAL;
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j <= i; j++) {
                largest = Math.max(largest, Math.abs(matrix[i][j]));
            }
        }
        if (!Double.isFinite(largest)) {
            throw new IllegalArgumentException("a matrix with the entry " + largest);
        }
        double scale = Math.scalb(1.0, Math.getExponent(largest));
        double[][] scaled = new double[matrix.length][matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j <= i; j++) {
                scaled[i][j] = matrix[i][j] / scale;
                scaled[j][i] = scaled[i][j];
            }
        }
        return new SymmetricEigen(scaled, scale);
    }

    /** The eigenvalues, largest first. */
    public double[] values() {
        return descending().mapToDouble(i -> diagonal[i] * scale).toArray();
    }

    /** Orthonormal eigenvectors, one row each, in the order of the values. */
    public double[][] vectors() {
        return descending().mapToObj(i -> basis[i].clone()).toArray(double[][]::new);
    }

    private IntStream descending() {
        return IntStream.range(0, diagonal.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -diagonal[i]))
                .mapToInt(Integer::intValue);
    }

    private void tridiagonalise(double[][] matrix) {
        int size = matrix.length;
        Householder[] reflections = new Householder[Math.max(0, size - 1)];
        for (int i = 0; i + 1 < size; i++) {
            reflections[i] = Householder.clearing(matrix[i], i + 1);
            reflections[i].conjugate(matrix);
            beside[i] = reflections[i].image();
        }
        Arrays.setAll(diagonal, i -> matrix[i][i]);
        for (int i = 0; i < size; i++) {
            basis[i][i] = 1;
            for (int earlier = i - 1; earlier >= 0; earlier--) {
                reflections[earlier].apply(basis[i]);
            }
        }
    }

    private void diagonalise() {
        int last = diagonal.length - 1;
        while (last > 0) {
            int first = last;
            while (first > 0 && !isNegligible(first - 1)) {
                first--;
            }
            if (first == last) {
                last--;
            } else {
                chaseBulge(first, last);
            }
        }
    }

    // The matrix is scaled to a largest entry near one, so an entry below the rounding of one is as good as zero. So is
    // one below the rounding of its neighbours on the diagonal: no shift could tell them apart, and no step reduce it.
    private boolean isNegligible(int k) {
        return Math.abs(beside[k]) <= ROUNDING * Math.max(0.25, Math.abs(diagonal[k]) + Math.abs(diagonal[k + 1]));
    }

    private void chaseBulge(int first, int last) {
        double half = (diagonal[last - 1] - diagonal[last]) / 2;
        double square = beside[last - 1] * beside[last - 1];
        double shift = diagonal[last] - square / (half + Math.copySign(Math.sqrt(half * half + square), half));
        double kept = diagonal[first] - shift;
        double bulge = beside[first];
        for (int k = first; k < last; k++) {
            double radius = Math.hypot(kept, bulge);
            double cos = radius == 0 ? 1 : kept / radius;
            double sin = radius == 0 ? 0 : bulge / radius;
            if (k > first) {
                beside[k - 1] = radius;
            }
            double turn = sin * (diagonal[k + 1] - diagonal[k]) + 2 * cos * beside[k];
            diagonal[k] += sin * turn;
            diagonal[k + 1] -= sin * turn;
            beside[k] = cos * turn - beside[k];
            kept = beside[k];
            bulge = sin * beside[k + 1];
            beside[k + 1] *= cos;
            rotate(basis[k], basis[k + 1], cos, sin);
        }
    }

    private static void rotate(double[] first, double[] second, double cos, double sin) {
        for (int k = 0; k < first.length; k++) {
            double a = first[k];
            double b = second[k];
            first[k] = cos * a + sin * b;
            second[k] = cos * b - sin * a;
        }
    }
}
