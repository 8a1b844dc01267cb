package dev.kantor.kernels.graph;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.LeadingAxes;
import dev.kantor.kernels.Samples;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/**
 * The leading principal axes in which a graph is sought: at most a dozen, and of a wider table only those that stand
 * above its noise.
 */
final class Reduction {
    private static final int MOST_AXES = 12;

    /** With fewer rows than this for each column, the axes of a sample point partly into its noise. */
    private static final int ROWS_FOR_A_COLUMN = 10;

    private static final int LEAST_ROWS = 1000;

    /** How far above the edge of Marchenko and Pastur's law a variance must be. */
    private static final double CLEARANCE = 1.3;

    private static final double NEGLIGIBLE = 1e-20;

    private final double[] mean;
    private final double[][] axes;
    private final double varianceLeftOut;

    Reduction(Measure data, Run run) {
        int size = Math.max(LEAST_ROWS, ROWS_FOR_A_COLUMN * data.dimension());
        Measure rows = Samples.of(data, size, run.random("graph sample"));
        mean = rows.mean(run);
        LeadingAxes leading = LeadingAxes.of(rows, Math.min(MOST_AXES, mean.length), run);
        double[] variances = leading.variances();
        double total = rows.variance();
        axes = Arrays.stream(leading.axes(), 0, count(variances, total, rows))
                .map(Reduction::oriented)
                .toArray(double[][]::new);
        varianceLeftOut =
                Math.max(0, total - Arrays.stream(variances, 0, axes.length).sum());
    }

    /** An axis has no direction of its own. Left to the order of the rows, it would decide ties between routes. */
    private static double[] oriented(double[] axis) {
        double first = Arrays.stream(axis)
                .filter(value -> Math.abs(value) > 1e-6)
                .findFirst()
                .orElse(1);
        return Vectors.scaled(axis, Math.signum(first));
    }

    /** Whether the columns are too many for the usual sample of rows. */
    boolean isWide() {
        return ROWS_FOR_A_COLUMN * mean.length > LEAST_ROWS;
    }

    double varianceLeftOut() {
        return varianceLeftOut;
    }

    private static int count(double[] variances, double total, Measure rows) {
        int most = Math.min(MOST_AXES, variances.length);
        double least = NEGLIGIBLE * variances[0];
        if (rows.dimension() > MOST_AXES) {
            double rest = total - Arrays.stream(variances, 0, most).sum();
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

    /**
     * A centred sample whose noise off the axes is shrunk, so that the mean of a cell has as much of it as it will have
     * among {@code allRows} rows. On a wide table that noise would otherwise outweigh what more atoms gain.
     */
    Measure standingFor(Measure sample, int allRows) {
        double kept = Math.sqrt((double) sample.size() / allRows);
        double[][] points = sample.points();
        for (int j = 0; j < points.length; j++) {
            double[] within = combined(axes, coordinates(axes, points[j]));
            points[j] = Vectors.scaled(points[j], kept);
            Vectors.addTo(points[j], 1 - kept, within);
        }
        return Measure.of(points, sample.masses());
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
