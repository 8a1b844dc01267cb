package dev.kantor.domains.curves;

import java.util.Arrays;

/** A symmetric matrix of square blocks, two each side of the diagonal, that is factored in place by Cholesky. */
final class BandMatrix {
    private final int block;

    /** Each row from its {@link #first} column to the diagonal. */
    private final double[][] rows;

    BandMatrix(int blocks, int block) {
        this.block = block;
        rows = new double[blocks * block][3 * block];
    }

    void clear() {
        for (double[] row : rows) {
            Arrays.fill(row, 0);
        }
    }

    void addToDiagonal(int index, double value) {
        for (int k = 0; k < block; k++) {
            rows[index * block + k][2 * block + k] += value;
        }
    }

    /** Adds a multiple of {@code entries} to a block on or below the diagonal. */
    void add(int row, int column, double factor, double[][] entries) {
        int offset = (2 + column - row) * block;
        for (int k = 0; k < block; k++) {
            double[] into = rows[row * block + k];
            for (int l = 0; l < block; l++) {
                into[offset + l] += factor * entries[k][l];
            }
        }
    }

    /** Replaces the matrix by its factor, or spoils it and returns false if it is not positive definite. */
    boolean factor() {
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            int first = first(i);
            int from = Math.max(0, first);
            for (int j = from; j <= i; j++) {
                double[] above = rows[j];
                int shift = first - first(j);
                double rest = row[j - first] - overlap(row, above, shift, from - first, j - first);
                if (j == i && !(rest > 0)) {
                    return false;
                }
                row[j - first] = j == i ? Math.sqrt(rest) : rest / above[j - first + shift];
            }
        }
        return true;
    }

    /** Solves with the factor. Both sides have a row for each block. */
    double[][] solve(double[][] right) {
        double[] x = new double[rows.length];
        for (int i = 0; i < x.length; i++) {
            int first = first(i);
            double rest = right[i / block][i % block];
            for (int j = Math.max(0, first); j < i; j++) {
                rest -= rows[i][j - first] * x[j];
            }
            x[i] = rest / rows[i][i - first];
        }
        double[][] solution = new double[right.length][block];
        for (int i = x.length - 1; i >= 0; i--) {
            int first = first(i);
            double solved = x[i] / rows[i][i - first];
            solution[i / block][i % block] = solved;
            for (int j = Math.max(0, first); j < i; j++) {
                x[j] -= rows[i][j - first] * solved;
            }
        }
        return solution;
    }

    /** The sum of {@code row[k] × above[k + shift]}. It keeps four sums, because one would wait on each addition. */
    private static double overlap(double[] row, double[] above, int shift, int from, int to) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int k = from;
        for (; k < to - 3; k += 4) {
            first += row[k] * above[k + shift];
            second += row[k + 1] * above[k + shift + 1];
            third += row[k + 2] * above[k + shift + 2];
            fourth += row[k + 3] * above[k + shift + 3];
        }
        for (; k < to; k++) {
            first += row[k] * above[k + shift];
        }
        return (first + second) + (third + fourth);
    }

    private int first(int row) {
        return (row / block - 2) * block;
    }
}
