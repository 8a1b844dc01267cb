package dev.kantor.api;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Atoms kept as coordinates along a few vectors: atom {@code i} is {@code Σ_k coordinates[i][k] vectors[k]}. Their
 * moments need no atom to be written out.
 */
final class SpannedAtoms {
    /** A cosine below this adds less to a variance than the rounding of its sum does. */
    private static final double RIGHT_ANGLE = 1e-14;

    private final Measure coordinates;
    private final double[][] vectors;
    private final double variance;
    private @Nullable Measure atoms;

    SpannedAtoms(Measure coordinates, double[][] vectors) {
        if (vectors.length != coordinates.dimension()
                || Arrays.stream(vectors).anyMatch(vector -> vector.length != vectors[0].length)) {
            throw new IllegalArgumentException(
                    coordinates.dimension() + " coordinates need as many vectors, all of one length");
        }
        this.coordinates = coordinates;
        this.vectors = vectors;
        variance = variance(coordinates, vectors);
    }

    Measure coordinates() {
        return coordinates;
    }

    double[][] vectors() {
        return vectors;
    }

    double variance() {
        return variance;
    }

    double[] mean() {
        double[] along = coordinates.mean();
        double[] mean = new double[vectors[0].length];
        for (int k = 0; k < along.length; k++) {
            addTo(mean, along[k], vectors[k]);
        }
        return mean;
    }

    synchronized Measure atoms() {
        if (atoms == null) {
            atoms = coordinates.transformed(
                    vectors[0].length, Run.builder().threads(1).build(), (block, columns) -> {
                        for (int column = 0; column < columns.length; column++) {
                            for (int k = 0; k < vectors.length; k++) {
                                addTo(columns[column], vectors[k][column], block.column(k));
                            }
                        }
                    });
        }
        return atoms;
    }

    private static double variance(Measure coordinates, double[][] vectors) {
        double[] mean = coordinates.mean();
        double[] variances = coordinates.momentsAbout(mean);
        double[] squares = Arrays.stream(vectors)
                .mapToDouble(vector -> dot(vector, vector))
                .toArray();
        double sum = dot(variances, squares);
        for (int k = 0; k < vectors.length; k++) {
            for (int l = 0; l < k; l++) {
                double product = dot(vectors[k], vectors[l]);
                if (Math.abs(product) > RIGHT_ANGLE * Math.sqrt(squares[k] * squares[l])) {
                    sum += 2 * product * covariance(coordinates, mean, k, l);
                }
            }
        }
        return sum;
    }

    private static double covariance(Measure points, double[] mean, int k, int l) {
        double sum = 0;
        for (Measure.Block block : points.blocks()) {
            double[] masses = block.masses();
            double[] first = block.column(k);
            double[] second = block.column(l);
            for (int j = 0; j < masses.length; j++) {
                sum += masses[j] * (first[j] - mean[k]) * (second[j] - mean[l]);
            }
        }
        return sum;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    private static void addTo(double[] target, double factor, double[] step) {
        for (int k = 0; k < target.length; k++) {
            target[k] += factor * step[k];
        }
    }
}
