package dev.kantor.benchmarks;

import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A linear map from a few coordinates to many columns: the sum of the axes, each times its coordinate. */
final class Embedding {
    private final double[][] axes;

    Embedding(double[][] axes) {
        this.axes = Vectors.copy(axes);
    }

    /** Random orthonormal axes, which keep all distances. The same sizes give the same axes. */
    static Embedding isometric(int coordinates, int columns) {
        SplittableRandom random = new SplittableRandom(0);
        double[][] axes = new double[coordinates][columns];
        for (int i = 0; i < coordinates; i++) {
            double[] axis = axes[i];
            Arrays.setAll(axis, k -> random.nextGaussian());
            for (int earlier = 0; earlier < i; earlier++) {
                Vectors.addTo(axis, -Vectors.dot(axis, axes[earlier]), axes[earlier]);
            }
            double length = Math.sqrt(Vectors.dot(axis, axis));
            Arrays.setAll(axis, k -> axis[k] / length);
        }
        return new Embedding(axes);
    }

    double[] apply(double[] coordinates) {
        double[] point = new double[axes[0].length];
        for (int i = 0; i < axes.length; i++) {
            Vectors.addTo(point, coordinates[i], axes[i]);
        }
        return point;
    }
}
