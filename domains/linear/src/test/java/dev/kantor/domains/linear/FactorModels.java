package dev.kantor.domains.linear;

import dev.kantor.api.Arguments;
import dev.kantor.api.Measure;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Rows from the model {@code Y = L Z + noise}. */
final class FactorModels {
    private FactorModels() {}

    static Arguments rank(int rank) {
        return Arguments.NONE.with("rank", rank);
    }

    /** Cosines that are at right angles, with the variances {@code rank, …, 2, 1}. */
    static double[][] loadings(int rank, int columns) {
        double[][] loadings = new double[rank][columns];
        for (int k = 0; k < rank; k++) {
            for (int column = 0; column < columns; column++) {
                double phase = Math.PI * (k + 1) * (column + 0.5) / columns;
                loadings[k][column] = Math.sqrt(2.0 * (rank - k) / columns) * Math.cos(phase);
            }
        }
        return loadings;
    }

    static Measure draw(int rows, double[][] loadings, double noiseVariance, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] points = new double[rows][loadings[0].length];
        for (double[] point : points) {
            Arrays.setAll(point, column -> Math.sqrt(noiseVariance) * random.nextGaussian());
            for (double[] loading : loadings) {
                Vectors.addTo(point, random.nextGaussian(), loading);
            }
        }
        return Measure.of(points);
    }
}
