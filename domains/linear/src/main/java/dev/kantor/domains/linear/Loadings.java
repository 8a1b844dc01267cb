package dev.kantor.domains.linear;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.BlockProducts;
import dev.kantor.kernels.Passes;
import dev.kantor.kernels.SymmetricEigen;
import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Arithmetic on the loadings of a Gaussian, which have a row for each factor. */
final class Loadings {
    private Loadings() {}

    static double variance(double[][] loadings) {
        double sum = 0;
        for (double[] loading : loadings) {
            sum += Vectors.dot(loading, loading);
        }
        return sum;
    }

    /** The largest difference between entries of the two covariances. */
    static double covarianceGap(double[][] first, double[][] second) {
        double gap = 0;
        for (int column = 0; column < first[0].length; column++) {
            double[] difference = new double[first[0].length];
            for (double[] loading : first) {
                Vectors.addTo(difference, loading[column], loading);
            }
            for (double[] loading : second) {
                Vectors.addTo(difference, -loading[column], loading);
            }
            for (double entry : difference) {
                gap = Math.max(gap, Math.abs(entry));
            }
        }
        return gap;
    }

    /** Loadings of the same Gaussian that are at right angles, longest first, each on the side of its original. */
    static double[][] orthogonal(double[][] loadings) {
        double[][] products = new double[loadings.length][loadings.length];
        for (int k = 0; k < loadings.length; k++) {
            for (int l = 0; l <= k; l++) {
                products[k][l] = Vectors.dot(loadings[k], loadings[l]);
            }
        }
        double[][] rotation = SymmetricEigen.of(products).vectors();
        double[][] turned = new double[loadings.length][loadings[0].length];
        for (int k = 0; k < loadings.length; k++) {
            double side = rotation[k][k] < 0 ? -1 : 1;
            for (int l = 0; l < loadings.length; l++) {
                Vectors.addTo(turned[k], side * rotation[k][l], loadings[l]);
            }
        }
        return turned;
    }

    /** Orthonormal vectors that span the loadings, completed to their number by the spare ones that add the most. */
    static double[][] span(double[][] loadings, double[][] spare) {
        List<double[]> span = new ArrayList<>();
        for (double[][] vectors : List.of(loadings, spare)) {
            List<double[]> rests = List.of(Vectors.copy(vectors));
            span.forEach(axis -> remove(axis, rests));
            while (span.size() < loadings.length && !rests.isEmpty()) {
                double[] longest = Collections.max(rests, Comparator.comparingDouble(rest -> Vectors.dot(rest, rest)));
                double squares = Vectors.dot(longest, longest);
                if (squares <= Ranks.NO_VARIANCE) {
                    break;
                }
                span.add(Vectors.scaled(longest, 1 / Math.sqrt(squares)));
                remove(span.get(span.size() - 1), rests);
            }
        }
        return span.toArray(double[][]::new);
    }

    private static void remove(double[] axis, List<double[]> vectors) {
        vectors.forEach(vector -> Vectors.addTo(vector, -Vectors.dot(axis, vector), axis));
    }

    /** Each loading's direction as a unit vector; zero for a loading of no length. */
    static double[][] directions(double[][] loadings) {
        double[][] directions = new double[loadings.length][];
        for (int k = 0; k < loadings.length; k++) {
            double squares = Vectors.dot(loadings[k], loadings[k]);
            directions[k] = Vectors.scaled(loadings[k], squares > Ranks.NO_VARIANCE ? 1 / Math.sqrt(squares) : 0);
        }
        return directions;
    }

    /** The same masses on the points' inner products with the axes. */
    static Measure coordinates(Measure points, double[][] axes, Run run) {
        BlockProducts products = BlockProducts.of(points);
        return points.transformed(axes.length, run, (block, columns) -> products.multiply(block, axes, columns));
    }

    /** {@code E[Z Yᵀ]}, under a coupling of the rows with cells in which {@code Z} has these means. */
    static double[][] of(Measure means, Coupling coupling, Measure rows, Run run) {
        BlockProducts products = BlockProducts.of(rows);
        // Rows visit their cells in no order, so each cell's mean is first brought together in memory.
        double[][] packed = new double[means.blocks().size()][];
        run.forEach(packed.length, b -> packed[b] = rowByRow(means.blocks().get(b), means.dimension()));
        return Passes.reduce(
                rows,
                run,
                () -> new double[means.dimension()][rows.dimension()],
                (sums, block) ->
                        products.addTransposed(block, sumsForRows(packed, means.dimension(), coupling, block), sums),
                (sums, more) -> {
                    for (int k = 0; k < sums.length; k++) {
                        Vectors.addTo(sums[k], 1, more[k]);
                    }
                });
    }

    private static double[] rowByRow(Measure.Block block, int columns) {
        double[] points = new double[block.size() * columns];
        for (int k = 0; k < columns; k++) {
            double[] column = block.column(k);
            for (int j = 0; j < column.length; j++) {
                points[j * columns + k] = column[j];
            }
        }
        return points;
    }

    private static double[][] sumsForRows(double[][] means, int rank, Coupling coupling, Measure.Block block) {
        double[][] sums = new double[rank][block.size()];
        coupling.forEach(block.start(), block.start() + block.size(), (cell, row, mass) -> {
            double[] home = means[cell / Measure.BLOCK];
            for (int k = 0; k < rank; k++) {
                sums[k][row - block.start()] += mass * home[(cell % Measure.BLOCK) * rank + k];
            }
        });
        return sums;
    }

    /** Each row's inner product with each vector: an array for each vector. */
    static double[][] scores(Measure rows, double[][] vectors, Run run) {
        double[][] scores = new double[vectors.length][rows.size()];
        for (Measure.Block block : coordinates(rows, vectors, run).blocks()) {
            for (int k = 0; k < vectors.length; k++) {
                System.arraycopy(block.column(k), 0, scores[k], block.start(), block.size());
            }
        }
        return scores;
    }
}
