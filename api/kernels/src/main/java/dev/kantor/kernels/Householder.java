package dev.kantor.kernels;

import java.util.Arrays;

/** A Householder reflection: it leaves the leading entries of a vector alone and folds the rest onto one axis. */
final class Householder {
    private final int from;
    private final double[] normal;
    private final double image;

    private Householder(int from, double[] normal, double image) {
        this.from = from;
        this.normal = normal;
        this.image = image;
    }

    /** The reflection that clears the entries of {@code vector} after index {@code from}. */
    static Householder clearing(double[] vector, int from) {
        double[] normal = new double[vector.length];
        double largest =
                Arrays.stream(vector, from, vector.length).map(Math::abs).max().orElse(0);
        if (largest == 0) {
            return new Householder(from, normal, 0);
        }
        for (int k = from; k < vector.length; k++) {
            normal[k] = vector[k] / largest;
        }
        double length = Math.copySign(Math.sqrt(Vectors.dot(normal, normal, from, normal.length)), normal[from]);
        normal[from] += length;
        return new Householder(from, Vectors.scaled(normal, 1 / Math.sqrt(length * normal[from])), -length * largest);
    }

    /** The one entry that is left of the cleared vector's tail. */
    double image() {
        return image;
    }

    void apply(double[] vector) {
        add(vector, -Vectors.dot(normal, vector, from, vector.length), normal);
    }

    /** Reflects the trailing block of a symmetric matrix from both sides. */
    void conjugate(double[][] matrix) {
        int size = matrix.length;
        double[] product = new double[size];
        for (int i = from; i < size; i++) {
            add(product, normal[i], matrix[i]);
        }
        add(product, -Vectors.dot(normal, product, from, size) / 2, normal);
        for (int i = from; i < size; i++) {
            add(matrix[i], -normal[i], product);
            add(matrix[i], -product[i], normal);
        }
    }

    private void add(double[] target, double factor, double[] step) {
        for (int k = from; k < target.length; k++) {
            target[k] += factor * step[k];
        }
    }
}
