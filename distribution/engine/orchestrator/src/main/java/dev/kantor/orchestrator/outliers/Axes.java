package dev.kantor.orchestrator.outliers;

import dev.kantor.orchestrator.geometry.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Orthonormal axes, and the parts of a vector along them. */
final class Axes {
    private Axes() {}

    /** Gram–Schmidt, leaving out vectors that add no direction. */
    static double[][] spanning(double[][] vectors) {
        double largest = Arrays.stream(vectors).mapToDouble(Axes::length).max().orElse(0);
        List<double[]> axes = new ArrayList<>();
        for (double[] vector : vectors) {
            double[] rest = vector.clone();
            axes.forEach(axis -> remove(axis, rest));
            double length = length(rest);
            if (length > 1e-7 * largest) {
                axes.add(Arrays.stream(rest).map(value -> value / length).toArray());
            }
        }
        return axes.toArray(double[][]::new);
    }

    /** Takes from {@code vector} its part along a unit axis, and returns the signed length of that part. */
    static double remove(double[] axis, double[] vector) {
        double score = Points.dot(axis, vector);
        for (int k = 0; k < vector.length; k++) {
            vector[k] -= score * axis[k];
        }
        return score;
    }

    static double length(double[] vector) {
        return Math.sqrt(Points.dot(vector, vector));
    }
}
