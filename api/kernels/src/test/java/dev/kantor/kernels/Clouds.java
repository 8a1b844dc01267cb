package dev.kantor.kernels;

import dev.kantor.api.Measure;
import java.util.SplittableRandom;

/** Seeded random points. */
final class Clouds {
    private Clouds() {}

    static double[][] gaussian(int count, int dimension, SplittableRandom random) {
        double[][] points = new double[count][dimension];
        for (double[] point : points) {
            for (int k = 0; k < dimension; k++) {
                point[k] = random.nextGaussian();
            }
        }
        return points;
    }

    /** Masses that span many orders of magnitude. */
    static Measure uneven(int count, int dimension, SplittableRandom random) {
        double[] weights = random.doubles(count).map(u -> Math.exp(-30 * u)).toArray();
        return Measure.of(gaussian(count, dimension, random), weights);
    }
}
