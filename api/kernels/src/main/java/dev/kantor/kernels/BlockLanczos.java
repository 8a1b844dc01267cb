package dev.kantor.kernels;

import dev.kantor.api.Run;
import dev.kantor.api.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * The leading eigenpairs of a positive semidefinite matrix that is known by its products.
 *
 * <p>A block of random vectors grows into a Krylov space, and the answer is the best within that space (Golub and Van
 * Loan, <i>Matrix Computations</i>, section 10.3; Musco and Musco, 2015). Each iteration adds the residuals of the pairs
 * that have not converged, which costs one product with a block. The first block is as wide as the answer, so repeated
 * eigenvalues are found.
 */
final class BlockLanczos {
    /** A residual of this share of its eigenvalue leaves about its square as the eigenvalue's error. */
    private static final double RESIDUAL = 1e-6;

    private static final double ROUNDING = 1e-14;
    private static final double DEPENDENT = 1e-10;
    private static final int LEAST_ITERATIONS = 8;
    private static final int MOST_ITERATIONS = 40;

    private final UnaryOperator<double[][]> matrix;
    private final List<double[]> basis = new ArrayList<>();
    private final List<double[]> images = new ArrayList<>();
    // The lower triangle of the matrix within the basis.
    private final List<double[]> projected = new ArrayList<>();
    private final double[] values;
    private final double[][] vectors;
    private final Stop stop;

    /**
     * Finds {@code count} pairs.
     *
     * @param tolerance eigenvalues with no gap below them converge slowly, and are left once an iteration raises none by
     *     this share
     */
    BlockLanczos(UnaryOperator<double[][]> matrix, int size, int count, double tolerance, Run run) {
        this.matrix = matrix;
        values = new double[count];
        vectors = new double[count][];
        stop = iterate(randomBlock(size, count + count % 2), tolerance, run);
    }

    double[] values() {
        return values;
    }

    double[][] vectors() {
        return vectors;
    }

    Stop stop() {
        return stop;
    }

    private Stop iterate(List<double[]> start, double tolerance, Run run) {
        List<double[]> block = start;
        for (int iteration = 1; ; iteration++) {
            double[] before = values.clone();
            extend(block);
            block = rayleighRitz();
            if (block.isEmpty()) {
                return new Stop(Stop.Reason.CONVERGED, iteration, 0, tolerance);
            }
            double rise = 0;
            for (int k = 0; k < values.length; k++) {
                rise = Math.max(rise, (values[k] - before[k]) / (values[k] + ROUNDING * values[0]));
            }
            if (iteration >= LEAST_ITERATIONS && rise <= tolerance) {
                return new Stop(Stop.Reason.CONVERGED, iteration, rise, tolerance);
            }
            if (iteration == MOST_ITERATIONS || !run.mayContinue()) {
                Stop.Reason limit = iteration == MOST_ITERATIONS ? Stop.Reason.ITERATION_LIMIT : Stop.Reason.TIME_LIMIT;
                return new Stop(limit, iteration, rise, tolerance);
            }
        }
    }

    // The seed is fixed because the axes are a property of the rows.
    private static List<double[]> randomBlock(int size, int count) {
        SplittableRandom random = new SplittableRandom(0);
        double[][] block = new double[count][size];
        Arrays.stream(block).forEach(vector -> Arrays.setAll(vector, k -> random.nextGaussian()));
        return List.of(block);
    }

    /** Adds what is new in these vectors to the basis. Gram–Schmidt runs twice, which is enough for full precision. */
    private void extend(List<double[]> block) {
        int known = basis.size();
        for (double[] vector : block) {
            double length = length(vector);
            for (int round = 0; round < 2; round++) {
                basis.forEach(axis -> Vectors.addTo(vector, -Vectors.dot(axis, vector, 0, axis.length), axis));
            }
            if (length(vector) > DEPENDENT * length) {
                basis.add(Vectors.scaled(vector, 1 / length(vector)));
            }
        }
        for (double[] image : matrix.apply(basis.subList(known, basis.size()).toArray(double[][]::new))) {
            images.add(image);
            projected.add(basis.subList(0, images.size()).stream()
                    .mapToDouble(axis -> Vectors.dot(axis, image, 0, image.length))
                    .toArray());
        }
    }

    /** Takes the best pairs within the basis, and returns the residuals of those that have not converged. */
    private List<double[]> rayleighRitz() {
        SymmetricEigen eigen = SymmetricEigen.of(projected.toArray(double[][]::new));
        double[] ritzValues = eigen.values();
        double[][] weights = eigen.vectors();
        List<double[]> residuals = new ArrayList<>();
        // Products come in pairs, so an odd block has room for the next residual.
        for (int k = 0; k < values.length || (residuals.size() % 2 == 1 && k < weights.length); k++) {
            double[] vector = combination(basis, weights[k]);
            double[] residual = combination(images, weights[k]);
            Vectors.addTo(residual, -ritzValues[k], vector);
            if (length(residual) > RESIDUAL * Math.abs(ritzValues[k]) + ROUNDING * ritzValues[0]) {
                residuals.add(residual);
            }
            if (k < values.length) {
                values[k] = Math.max(0, ritzValues[k]);
                vectors[k] = vector;
            }
        }
        return residuals;
    }

    private static double[] combination(List<double[]> vectors, double[] weights) {
        double[] sum = new double[vectors.get(0).length];
        for (int i = 0; i < weights.length; i++) {
            Vectors.addTo(sum, weights[i], vectors.get(i));
        }
        return sum;
    }

    private static double length(double[] vector) {
        return Math.sqrt(Vectors.dot(vector, vector, 0, vector.length));
    }
}
