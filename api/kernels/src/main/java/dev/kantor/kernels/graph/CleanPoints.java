package dev.kantor.kernels.graph;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.Vectors;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Where a pilot expects each row to lie without its noise. Other graphs are judged by how near they put the rows. */
final class CleanPoints {
    /** Over how many deviations a row's expected place is drawn in from a leaf, as noise carries rows past it. */
    private static final double BLUR = 0.7;
    /** A background row that moves the mean by this many deviations of the noise must be visited. */
    private static final double DRAG = 0.2;

    private static final int MOST_REMOTE_ROWS = 8;
    /** A background row's miss counts up to this many deviations: enough that no fit pays for a tour of such rows. */
    private static final double MOST_MISS = 10;

    final NoiseModel noise;
    private final Measure rows;
    private final double[][] points;
    private final double[] weights;
    private final List<Integer> remote;
    private final Run run;

    CleanPoints(Pilot pilot, Measure rows, Run run) {
        this.rows = rows;
        this.run = run;
        noise = pilot.search.paths.reduction.lifted(pilot.refined(), RowSample.capped(rows), run);
        points = new double[rows.size()][];
        weights = new double[rows.size()];
        for (int row = 0; row < points.length; row++) {
            points[row] = expected(row);
            weights[row] = noise.projections.rows.masses[row] * noise.memberships[row] + Double.MIN_NORMAL;
        }
        remote = remote();
        remote.forEach(row -> points[row] = rows.point(row));
    }

    private double[] expected(int row) {
        Graph graph = noise.projections.graph;
        int branch = noise.projections.branch(row);
        double arc = noise.projections.arcs[row];
        double blur = BLUR * Math.min(Math.sqrt(noise.variances[row]), noise.length() / 10) + 1e-300;
        double drawn = arc;
        for (int side = 0; side < 2; side++) {
            if (graph.isLeaf(graph.end(branch, side))) {
                // The softplus is close to the mean of a normal error, given that the clean point lies inside.
                double beyond = (2 * side - 1) * (arc - noise.spans[branch][side]);
                drawn -= (2 * side - 1) * (Math.max(0, beyond) + blur * Math.log1p(Math.exp(-Math.abs(beyond) / blur)));
            }
        }
        return graph.at(branch, Math.max(noise.spans[branch][0], Math.min(noise.spans[branch][1], drawn)));
    }

    /** The clean points, with the masses of their rows. */
    Measure measure() {
        return Measure.of(points, rows.masses());
    }

    /** The mean squared distance from the rows of the tube to the pilot. */
    private double residual() {
        return Vectors.dot(weights, noise.squares);
    }

    /** The mean squared distance from each row's nearest point on a graph to its clean point. */
    double error(Graph graph) {
        RowProjections projections = new RowProjections(graph, noise.projections.rows, run);
        double most = Math.pow(MOST_MISS * noise.deviation(), 2);
        double error = 0;
        for (int row = 0; row < points.length; row++) {
            int[] edge = graph.edges[projections.edges[row]];
            double share = Math.max(0, Math.min(1, projections.shares[row]));
            double[] from = graph.nodes[edge[0]];
            double[] to = graph.nodes[edge[1]];
            double square = 0;
            for (int k = 0; k < from.length; k++) {
                double miss = from[k] + share * (to[k] - from[k]) - points[row][k];
                square += miss * miss;
            }
            double background = noise.projections.rows.masses[row] - weights[row];
            error += weights[row] * square + background * Math.min(square, most);
        }
        return error;
    }

    /**
     * The few rows, if any, so remote that a fit which left them out would be dragged off the others. Each is its own
     * clean point.
     */
    List<double[]> remoteRows() {
        return remote.stream().map(rows::point).toList();
    }

    private List<Integer> remote() {
        double least = DRAG * Math.sqrt(residual());
        return IntStream.range(0, points.length)
                .filter(row -> noise.memberships[row] < 0.5 && pull(row) > least)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> (float) -pull(row)))
                .limit(MOST_REMOTE_ROWS)
                .toList();
    }

    private double pull(int row) {
        return rows.mass(row) * Math.sqrt(noise.squares[row]);
    }
}
