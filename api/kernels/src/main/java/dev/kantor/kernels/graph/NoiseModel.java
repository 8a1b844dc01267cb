package dev.kantor.kernels.graph;

import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * How rows scatter about a graph: a mixture of a tube round it, and a uniform background. Immutable.
 *
 * <p>Across the tube the noise is Student's t, with a variance that changes slowly along the graph. Its parameters are
 * estimated by expectation–maximisation, which goes on from the model of the graph's previous iteration.
 */
final class NoiseModel {
    /** The number of rows from which a local variance is estimated. */
    private static final double WINDOW = 40;
    /** The share of the mean variance that is mixed into each local one, so that a tight clump earns little. */
    private static final double POOLING = 0.1;
    /** The least deviation, as a share of the graph's length. Rows without noise are given this much. */
    private static final double LEAST_DEVIATION = 1e-5;

    /** The share of the density along the graph that is even, so that a graph earns little by crowding its rows. */
    private static final double EVEN = 0.5;
    /** The nats, for each direction, that a row costs as background. Without it, hard rows would simply be dropped. */
    private static final double BACKGROUND_PRICE = 0.4;

    /** The background reaches at least this many deviations beyond the tube, or an even band would pass for one. */
    private static final double LEAST_WIDTH = 6;

    private static final double BIAS = 2;
    private static final double NEGLIGIBLE = 0.01;
    private static final double MOST_BACKGROUND = 0.55;
    /** A prior takes up to this many rows off the background, as a few rows are no evidence of any. */
    private static final double SPARSITY = 8;

    private static final int FIRST_STEPS = 3;

    final RowProjections projections;
    /** For each branch, the arc lengths between which its rows' clean points lie. */
    final double[][] spans;
    /** The number of directions across the graph that the noise fills. */
    final double directions;
    /** Each row's squared distance from the graph, cut to its spans. */
    final double[] squares;
    /** The probability that each row belongs to the tube. */
    final double[] memberships;
    /** The variance in one direction at each row. */
    final double[] variances;
    /** The variance in one direction at each node. */
    final double[] nodeVariances;
    /** The mass of the tube's rows at each node, smoothed along the graph, for a unit of length. */
    final double[] nodeDensities;

    private final Graph graph;
    private final RowSample rows;
    private final double leastVariance;
    private double background;
    private double variance;
    private double length;

    /** The model of a graph that is new, from a guess at the share of background. */
    NoiseModel(RowProjections projections, double background) {
        this(projections, null, background);
    }

    /** The same with known spans, or else with those that the rows show. */
    NoiseModel(RowProjections projections, double @Nullable [][] spans, double background) {
        this(
                projections,
                spans,
                filled(projections.rows.size(), 1),
                firstVariances(projections),
                background,
                FIRST_STEPS);
    }

    /** The model of a graph that is close to an earlier one, on the same rows. */
    NoiseModel(RowProjections projections, NoiseModel earlier, int steps) {
        this(projections, null, earlier.memberships.clone(), earlier.variances.clone(), earlier.background, steps);
    }

    private NoiseModel(
            RowProjections projections,
            double @Nullable [][] knownSpans,
            double[] memberships,
            double[] variances,
            double background,
            int steps) {
        this.projections = projections;
        this.memberships = memberships;
        this.variances = variances;
        this.background = background;
        graph = projections.graph;
        rows = projections.rows;
        leastVariance = leastVariance(projections);
        directions = projections.directions(memberships);
        variance = Arrays.stream(variances).average().orElseThrow();
        spans = knownSpans != null
                ? knownSpans
                : LeafEnds.spans(projections, variances, directions, background * Math.exp(logUniform(directions)));
        squares = projections.squares.clone();
        for (int row = 0; row < squares.length; row++) {
            double[] span = spans[projections.branch(row)];
            double beyond = Math.max(0, Math.max(span[0] - projections.arcs[row], projections.arcs[row] - span[1]));
            squares[row] += beyond * beyond;
        }
        for (double[] span : spans) {
            length += span[1] - span[0];
        }
        nodeVariances = new double[graph.nodes.length];
        nodeDensities = new double[graph.nodes.length];
        for (int step = 0; step < steps; step++) {
            expect();
            maximise();
        }
    }

    private static double[] filled(int size, double value) {
        double[] values = new double[size];
        Arrays.fill(values, value);
        return values;
    }

    private static double[] firstVariances(RowProjections projections) {
        double[] sorted = projections.squares.clone();
        Arrays.sort(sorted);
        double directions = projections.directions(filled(sorted.length, 1));
        double median = sorted[sorted.length / 2] / (directions - 0.55);
        return filled(sorted.length, Math.max(median, leastVariance(projections)));
    }

    /**
     * Between neighbouring rows a bend is known only to about their distance times its angle. With less noise than that, the
     * smoother's own bias would make background of the rows at each end.
     */
    private static double leastVariance(RowProjections projections) {
        double angle = projections.graph.turning() / projections.rows.size();
        double share = Math.max(LEAST_DEVIATION, BIAS * angle / projections.rows.size());
        return Math.pow(share * projections.graph.length(), 2) + 1e-24;
    }

    private void expect() {
        double odds = backgroundOdds();
        for (int row = 0; row < squares.length; row++) {
            memberships[row] =
                    1 / (1 + Math.exp(odds - NoiseDensity.logKernel(squares[row], variances[row], directions)));
        }
    }

    private void maximise() {
        // For each node: the mass of its rows, their weighted squares, and its length.
        double[][] sums = new double[graph.nodes.length][3];
        double mass = 1e-300;
        double total = 0;
        for (int row = 0; row < squares.length; row++) {
            double weight = rows.masses[row] * memberships[row];
            double square = weight * damping(row) * projections.squares[row] / directions;
            double[] sum = sums[projections.node(row)];
            sum[0] += weight;
            sum[1] += square;
            mass += weight;
            total += square;
        }
        background = Math.max(
                0.1 / rows.size(),
                Math.min(MOST_BACKGROUND, 1 - mass - SPARSITY / rows.count * Math.min(1, 4 * (1 - mass))));
        variance = Math.max(total / mass, leastVariance);
        double[][] local = diffused(sums);
        double pooled = POOLING * mass / sums.length;
        for (int node = 0; node < sums.length; node++) {
            double near = (local[node][1] + pooled * variance) / (local[node][0] + pooled);
            nodeVariances[node] = Math.max(leastVariance, (1 - POOLING) * near + POOLING * variance);
            nodeDensities[node] = (local[node][0] + 1e-3 * pooled) / (local[node][2] + 1e-300);
        }
        for (int row = 0; row < squares.length; row++) {
            variances[row] = nodeVariances[projections.node(row)];
        }
    }

    /** Spreads each node's sums over the neighbours that hold about {@link #WINDOW} rows. */
    private double[][] diffused(double[][] sums) {
        double reach = Math.max(WINDOW / rows.count / 2, Math.sqrt(variance) / graph.length()) * sums.length;
        EnvelopeMatrix matrix = new EnvelopeMatrix(graph);
        for (int node = 0; node < sums.length; node++) {
            matrix.add(node, node, 1 + reach * reach * graph.incident[node].length);
        }
        for (int edge = 0; edge < graph.edges.length; edge++) {
            int[] ends = graph.edges[edge];
            matrix.add(ends[0], ends[1], -reach * reach);
            sums[ends[0]][2] += graph.edgeLength(edge) / 2;
            sums[ends[1]][2] += graph.edgeLength(edge) / 2;
        }
        double padding = (tubeLength() - length) / (graph.isLoop() ? sums.length : graph.leaves());
        for (int node = 0; node < sums.length; node++) {
            sums[node][2] += graph.isLoop() || graph.isLeaf(node) ? padding : 0;
        }
        return matrix.solve(sums);
    }

    /** The factor by which the t distribution discounts a row far out in the tube. */
    double damping(int row) {
        return (NoiseDensity.tails(directions) + directions)
                / (NoiseDensity.tails(directions) + squares[row] / variances[row]);
    }

    /** The share of the rows that is background. */
    double background() {
        return background;
    }

    /** The typical deviation of the noise in one direction. */
    double deviation() {
        return Math.sqrt(variance);
    }

    /** The graph's length between the ends of its spans. */
    double length() {
        return length;
    }

    /** The share of the tube's variance that lies across the graph. */
    double unexplained() {
        double[] weights = new double[squares.length];
        for (int row = 0; row < weights.length; row++) {
            weights[row] = rows.masses[row] * memberships[row] + Double.MIN_NORMAL;
        }
        double[] mean = Vectors.mean(rows.points, weights);
        double spread = Double.MIN_NORMAL;
        for (int row = 0; row < weights.length; row++) {
            spread += weights[row] * Vectors.squaredDistance(rows.points[row], mean);
        }
        return Vectors.dot(weights, squares) / spread;
    }

    /** The share of the rows' squared distance from the graph that comes from those outside the tube. */
    double backgroundResidual() {
        double[] radii = new double[graph.nodes.length];
        Arrays.setAll(radii, this::radius);
        double outside = 0;
        for (int row = 0; row < squares.length; row++) {
            double radius = radii[projections.node(row)];
            outside += squares[row] > radius * radius ? rows.masses[row] * squares[row] : 0;
        }
        // Rows without noise leave only the corners that the graph cuts, which are no clutter.
        return outside / (Vectors.dot(rows.masses, squares) + Math.pow(length / 1000, 2) + Double.MIN_NORMAL);
    }

    /** Half of a Gaussian lies beyond each leaf, and the rows about a tiny loop lie on a ring as wide as their noise. */
    private double tubeLength() {
        return graph.isLoop()
                ? Math.hypot(length, 8 * Math.sqrt(variance))
                : length + graph.leaves() * Math.sqrt(Math.PI / 2 * variance);
    }

    /**
     * The mean negative log-likelihood of a row, in nats, as if each offset had only {@code counted} directions. With
     * fewer than the noise fills, closeness earns less against length.
     */
    double cost(double counted) {
        double[] tube = new double[graph.nodes.length];
        double[] scales = new double[tube.length];
        double constant = NoiseDensity.logConstant(counted);
        for (int node = 0; node < tube.length; node++) {
            double along = EVEN * (1 - background) / tubeLength() + (1 - EVEN) * nodeDensities[node];
            double spread = nodeVariances[node] * directions / counted;
            tube[node] = Math.log(along) + constant + NoiseDensity.logKernel(0, spread, counted);
            scales[node] = 1 / (NoiseDensity.tails(counted) * spread);
        }
        double uniform = Math.log(background) + logUniform(counted);
        double cost = BACKGROUND_PRICE * counted * background / (1 - background);
        for (int row = 0; row < squares.length; row++) {
            int node = projections.node(row);
            double near = tube[node]
                    - (NoiseDensity.tails(counted) + counted) / 2 * Math.log(1 + squares[row] * scales[node]);
            cost -= rows.masses[row] * (Math.max(near, uniform) + Math.log(1 + Math.exp(-Math.abs(near - uniform))));
        }
        return cost;
    }

    /** The rows that belong to the tube, at places where it holds more than background would. */
    IntPredicate supporting() {
        double uniform = background * Math.exp(logUniform(directions));
        double[] least = Arrays.stream(nodeVariances)
                .map(local -> background < NEGLIGIBLE ? 0 : LeafEnds.leastDensity(uniform, local, directions))
                .toArray();
        return row -> memberships[row] > 0.5 && nodeDensities[projections.node(row)] > least[projections.node(row)];
    }

    /** The distance from a node beyond which a row is more likely background than not. */
    double radius(int node) {
        double odds = NoiseDensity.logKernel(0, nodeVariances[node], directions) - backgroundOdds();
        double radius = Math.sqrt(NoiseDensity.tails(directions)
                * Math.expm1(2 * Math.max(0, odds) / (NoiseDensity.tails(directions) + directions)));
        return Math.sqrt(nodeVariances[node]) * Math.max(radius, 1.5 * Math.sqrt(directions) + 1.5);
    }

    /** The log odds that a row is background, but for the tube's kernel. */
    private double backgroundOdds() {
        return Math.log(background / (1 - background) * tubeLength())
                + logUniform(directions)
                - NoiseDensity.logConstant(directions);
    }

    private double logUniform(double k) {
        double radius = Math.max(rows.radius, (Math.sqrt(directions) + LEAST_WIDTH) * Math.sqrt(variance));
        return -Math.log(Math.max(rows.extent, 2 * radius)) - NoiseDensity.logBallVolume(radius, k);
    }
}
