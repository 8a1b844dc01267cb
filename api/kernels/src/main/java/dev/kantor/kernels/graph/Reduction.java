package dev.kantor.kernels.graph;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.SymmetricEigen;
import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The leading principal axes in which a graph is sought: at most a dozen, and of a wider table only those that stand
 * above its noise. They come from subspace iteration, so the cost is linear in the columns.
 */
final class Reduction {
    private static final int MOST_AXES = 12;
    private static final int SPARE_AXES = 4;
    private static final int ITERATIONS = 4;
    /** How far above the edge of Marchenko and Pastur's law a variance must be. */
    private static final double CLEARANCE = 1.3;

    private static final double NEGLIGIBLE = 1e-20;

    private final double[] mean;
    private final double[][] axes;

    Reduction(Measure rows, Run run) {
        mean = rows.mean();
        double[][] centred = rows.mapped(mean, 1).points();
        double[] masses = rows.masses();
        double[][] basis = identity(Math.min(mean.length, MOST_AXES + SPARE_AXES), mean.length);
        if (basis.length < mean.length) {
            basis = combinations(centred, basis.length, run.random("axes"));
            for (int iteration = 0; iteration < ITERATIONS; iteration++) {
                basis = orthonormal(timesCovariance(basis, centred, masses, run));
            }
        }
        double[][] images = timesCovariance(basis, centred, masses, run);
        double[][] covariance = new double[basis.length][];
        for (int i = 0; i < basis.length; i++) {
            covariance[i] = coordinates(basis, images[i]);
        }
        SymmetricEigen eigen = SymmetricEigen.of(covariance);
        axes = new double[count(eigen.values(), rows)][];
        for (int i = 0; i < axes.length; i++) {
            axes[i] = combined(basis, eigen.vectors()[i]);
            double skew = 0;
            for (int j = 0; j < centred.length; j++) {
                skew += masses[j] * Math.pow(Vectors.dot(centred[j], axes[i]), 3);
            }
            // The sign turns with the data, so that a rotated table is searched alike.
            axes[i] = Vectors.scaled(axes[i], skew < 0 ? -1 : 1);
        }
    }

    private static int count(double[] variances, Measure rows) {
        int most = Math.min(MOST_AXES, variances.length);
        double least = NEGLIGIBLE * variances[0];
        if (rows.dimension() > MOST_AXES) {
            double rest = rows.variance() - Arrays.stream(variances, 0, most).sum();
            double edge = Math.pow(1 + Math.sqrt((double) rows.dimension() / rows.size()), 2);
            least = Math.max(least, CLEARANCE * edge * rest / (rows.dimension() - most));
        }
        int count = Math.min(2, most);
        while (count < most && variances[count] > least) {
            count++;
        }
        return count;
    }

    RowSample reduced(Measure rows) {
        double[][] points = new double[rows.size()][];
        for (int j = 0; j < points.length; j++) {
            points[j] = reduced(rows.point(j));
        }
        return new RowSample(Measure.of(points, rows.masses()), identity(1, axes.length)[0]);
    }

    double[] reduced(double[] point) {
        double[] centred = point.clone();
        Vectors.addTo(centred, -1, mean);
        return coordinates(axes, centred);
    }

    Graph reduced(Graph graph) {
        return graph.through(Arrays.stream(graph.nodes).map(this::reduced).toArray(double[][]::new));
    }

    /** The graph in all the columns, with the noise of these rows about it. */
    NoiseModel lifted(PrincipalGraph found, Measure rows, Run run) {
        double[][] nodes = new double[found.graph().nodes.length][];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = combined(axes, found.graph().nodes[i]);
            Vectors.addTo(nodes[i], 1, mean);
        }
        RowProjections projections =
                new RowProjections(found.graph().through(nodes), new RowSample(rows, axes[0]), run);
        return new NoiseModel(projections, found.noise.spans, found.noise.background());
    }

    private static double[][] identity(int count, int dimension) {
        double[][] units = new double[count][dimension];
        for (int i = 0; i < count; i++) {
            units[i][i] = 1;
        }
        return units;
    }

    private static double[][] combinations(double[][] points, int count, SplittableRandom random) {
        double[][] vectors = new double[count][];
        for (int i = 0; i < count; i++) {
            vectors[i] = combined(points, random.doubles(points.length, -1, 1).toArray());
        }
        return vectors;
    }

    private static double[][] timesCovariance(double[][] vectors, double[][] centred, double[] masses, Run run) {
        double[][] images = new double[vectors.length][centred[0].length];
        run.forEach(vectors.length, i -> {
            for (int j = 0; j < centred.length; j++) {
                Vectors.addTo(images[i], masses[j] * Vectors.dot(centred[j], vectors[i]), centred[j]);
            }
        });
        return images;
    }

    /** Gram–Schmidt, twice over, leaving out vectors that add no direction. */
    private static double[][] orthonormal(double[][] vectors) {
        List<double[]> basis = new ArrayList<>();
        for (double[] vector : vectors) {
            double before = Vectors.dot(vector, vector);
            for (int i = 0; i < 2 * basis.size(); i++) {
                double[] known = basis.get(i % basis.size());
                Vectors.addTo(vector, -Vectors.dot(vector, known), known);
            }
            double after = Vectors.dot(vector, vector);
            if (after > 1e-28 * before) {
                basis.add(Vectors.scaled(vector, 1 / Math.sqrt(after)));
            }
        }
        return basis.toArray(new double[0][]);
    }

    private static double[] coordinates(double[][] basis, double[] vector) {
        double[] coordinates = new double[basis.length];
        for (int i = 0; i < basis.length; i++) {
            coordinates[i] = Vectors.dot(basis[i], vector);
        }
        return coordinates;
    }

    private static double[] combined(double[][] vectors, double[] factors) {
        double[] sum = new double[vectors[0].length];
        for (int i = 0; i < vectors.length; i++) {
            Vectors.addTo(sum, factors[i], vectors[i]);
        }
        return sum;
    }
}
