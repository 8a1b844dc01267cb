package dev.kantor.domains.linear;

import dev.kantor.api.Measure;
import dev.kantor.kernels.SymmetricEigen;
import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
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

    /** The same masses on the points' inner products with the axes. */
    static Measure coordinates(Measure points, double[][] axes) {
        Measure.Builder coordinates = Measure.builder(axes.length);
        for (int j = 0; j < points.size(); j++) {
            double[] point = points.point(j);
            coordinates.add(
                    Arrays.stream(axes)
                            .mapToDouble(axis -> Vectors.dot(axis, point))
                            .toArray(),
                    points.mass(j));
        }
        return coordinates.build();
    }

    /** Each row's inner product with a vector. */
    static double[] scores(Measure rows, double[] loading) {
        double[] scores = new double[rows.size()];
        for (Measure.Block block : rows.blocks()) {
            double[] part = new double[block.size()];
            for (int k = 0; k < loading.length; k++) {
                Vectors.addTo(part, loading[k], block.column(k));
            }
            System.arraycopy(part, 0, scores, block.start(), part.length);
        }
        return scores;
    }
}
