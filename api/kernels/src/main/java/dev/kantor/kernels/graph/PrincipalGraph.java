package dev.kantor.kernels.graph;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.Vectors;
import dev.kantor.kernels.graph.GraphSpline.Smoothing;

/**
 * A smooth graph through the middle of the rows, with a model of their noise. Immutable.
 *
 * <p>It improves by the iterations of Hastie and Stuetzle: project the rows, then smooth them against their
 * projections. An iteration costs O(rows × nodes × columns).
 */
final class PrincipalGraph {
    /** The price of a parameter, in logarithms of the row count. BIC's 0.5 underfits spirals with few rows. */
    private static final double PARAMETER_PRICE = 0.15;
    /** No more rows count as evidence, as no model fits measured data exactly (Miller and Dunson, 2019). */
    private static final double MOST_EVIDENCE = 1000;
    /** What a branch costs however many rows there are, in nats a row. */
    private static final double LEAF_PRICE = 0.01;
    /** The price of the logarithm of the length. Without it, a zigzag through an even band ties with its midline. */
    private static final double LENGTH_PRICE = 0.1;
    /** The price of turning by a radian in each deviation of the noise. */
    private static final double TURNING_PRICE = 2;
    /** No radian costs more, or a line would beat a thick arc. */
    private static final double MOST_TURNING_PRICE = 0.015;
    /** The distance between nodes, in bandwidths. */
    private static final double SPACING = 0.8;

    private static final int LEAST_EDGES = 16;
    /** A path stands out from the noise if it is this many deviations long. A round cloud gives about half of it. */
    private static final double CLEAR_LENGTH = 5.5;
    /** The least length of a loop, in deviations of the noise. */
    private static final double LEAST_LOOP = 8;

    /** The share of the variance that narrow noise makes up, at most. */
    static final double NARROW_NOISE = 0.15;

    private static final double FIRST_BACKGROUND = 0.1;

    final NoiseModel noise;
    final double freedom;
    // Zero for a graph that is not to be smoothed.
    private final double bandwidth;

    private PrincipalGraph(NoiseModel noise, double freedom, double bandwidth) {
        this.noise = noise;
        this.freedom = freedom;
        this.bandwidth = bandwidth;
    }

    /** A rough graph, not yet smoothed. */
    static PrincipalGraph from(Graph start, RowSample rows, Run run) {
        double spacing = start.length() / Math.max(LEAST_EDGES, 1.5 * start.edges.length);
        RowProjections projections = new RowProjections(start.evenlySpaced(spacing, start.spans()), rows, run);
        return new PrincipalGraph(new NoiseModel(projections, FIRST_BACKGROUND), start.nodes.length, spacing);
    }

    /** A graph that no iteration moves. */
    static PrincipalGraph fixed(Graph graph, double freedom, RowSample rows, Run run) {
        return new PrincipalGraph(new NoiseModel(new RowProjections(graph, rows, run), FIRST_BACKGROUND), freedom, 0);
    }

    /** This graph on other rows. */
    PrincipalGraph on(RowSample rows, Run run) {
        NoiseModel model = new NoiseModel(new RowProjections(graph(), rows, run), noise.background());
        return new PrincipalGraph(model, freedom, bandwidth);
    }

    /** This graph turned round, or with a branch more or less. */
    PrincipalGraph edited(Graph edited, Run run) {
        // A branch to a remote row may be far longer than all the rest.
        double spacing = Math.max(graph().length(), edited.length() / 2) / graph().edges.length;
        Graph even = edited.evenlySpaced(spacing, edited.spans());
        return new PrincipalGraph(new NoiseModel(new RowProjections(even, rows(), run), noise, 2), freedom, bandwidth);
    }

    PrincipalGraph after(int iterations, Run run) {
        return after(iterations, Smoothing.FIRM, run);
    }

    PrincipalGraph after(int iterations, Smoothing smoothing, Run run) {
        PrincipalGraph result = this;
        for (int done = 0; done < iterations && bandwidth > 0 && (done == 0 || run.mayContinue()); done++) {
            result = result.smoothed(smoothing, run);
        }
        return result;
    }

    private PrincipalGraph smoothed(Smoothing smoothing, Run run) {
        GraphSpline.Smooth smooth = new GraphSpline(noise, smoothing).best(bandwidth);
        Graph old = graph();
        Graph moved = widened(old.through(smooth.nodes()));
        double[][] spans = new double[old.branches.length][2];
        double length = 0;
        for (int b = 0; b < spans.length; b++) {
            for (int side = 0; side < 2; side++) {
                int edge = old.edgeAt(b, noise.spans[b][side]);
                spans[b][side] =
                        moved.edgeStart(edge) + old.shareOf(edge, noise.spans[b][side]) * moved.edgeLength(edge);
            }
            length += spans[b][1] - spans[b][0];
        }
        if (!(length > 0)) {
            return this;
        }
        double spacing = Math.max(SPACING * Math.max(smooth.bandwidth(), noise.deviation()), length / rows().size());
        Graph next = moved.evenlySpaced(Math.min(spacing, length / LEAST_EDGES), spans);
        NoiseModel model = new NoiseModel(new RowProjections(next, rows(), run), noise, 1);
        return new PrincipalGraph(model, smooth.freedom(), smooth.bandwidth());
    }

    /** Smoothing would shrink a loop in a round cloud to a point, which orders nothing. */
    private Graph widened(Graph graph) {
        double factor = LEAST_LOOP * noise.deviation() / graph.length();
        if (!graph.isLoop() || !(factor > 1 && factor < 1e6)) {
            return graph;
        }
        Measure nodes = Measure.of(graph.nodes);
        return graph.through(nodes.mapped(Vectors.scaled(nodes.mean(), 1 - 1 / factor), factor)
                .points());
    }

    Graph graph() {
        return noise.projections.graph;
    }

    /** Whether the graph is clearly longer than one through a round cloud of the same noise. */
    boolean standsOut() {
        return noise.length() > (graph().isLoop() ? 2 : 1) * CLEAR_LENGTH * noise.deviation();
    }

    /** Whether the noise is too narrow for iterations to wind the graph into it. They then only reach further into sparse ends. */
    boolean hasNarrowNoise() {
        return noise.unexplained() < NARROW_NOISE;
    }

    /** How well two graphs of one kind agree on the order of the same rows, from zero to one. */
    double agreement(PrincipalGraph other) {
        if (graph().branches.length > 1 || other.graph().branches.length > 1) {
            return graph().leaves() == other.graph().leaves() ? 0.9 : 0;
        }
        return noise.projections.agreement(other.noise.projections, noise.memberships);
    }

    RowSample rows() {
        return noise.projections.rows;
    }

    /**
     * The description length of a row, in nats: its place along the graph, its offset, and its share of the graph's own
     * description. A longer graph pays in the first for what it gains in the second. A price on turning
     * sends it straight through a crossing.
     *
     * @param counted the number of directions in which an offset is counted
     */
    double cost(double counted) {
        double directions = Math.max(1, counted);
        double count = Math.min(rows().count, MOST_EVIDENCE);
        double parameter = (directions + 1) * Math.log(count) / count;
        // The rows chose the graph, so they lie closer to it than new rows would.
        double optimism = -directions * Math.log(Math.max(1 - 2 * freedom / rows().count, 0.2 / freedom));
        return noise.cost(directions)
                + optimism
                + PARAMETER_PRICE * parameter * freedom
                + (LEAF_PRICE + parameter) * Math.max(0, graph().leaves() - 2)
                + LENGTH_PRICE * Math.log(noise.length() + 2.5 * noise.deviation())
                + graph().turning() / (1 / MOST_TURNING_PRICE + noise.length() / (TURNING_PRICE * noise.deviation()));
    }
}
