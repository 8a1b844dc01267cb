package dev.kantor.kernels.graph;

import dev.kantor.kernels.Vectors;

/**
 * Smooths the rows against their projections on a graph: least squares for the nodes, with a penalty on the second
 * differences along each branch. Branches meet at a fork at any angle.
 */
final class GraphSpline {
    /** The least bandwidth, in deviations of the local noise. Below one, iterating feeds a zigzag through the noise. */
    private static final double LEAST_BANDWIDTH = 1.15;

    private static final double BANDWIDTH_STEP = 1.35;
    /** Holds a node that has no rows where it is. */
    private static final double RIDGE = 1e-7;

    /**
     * How hard to smooth.
     *
     * @param tension the pull along the graph, in variances of the local noise. More rows project on a bend from outside
     *     than from inside, so without it every bend grows, and a fork slides up its trunk
     * @param caution how often a degree of freedom counts, as cross-validation overrates a graph that also chose the
     *     projections
     */
    record Smoothing(double tension, double caution) {
        /** Keeps a graph out of the noise while routes are compared, at the price of cutting bends a little. */
        static final Smoothing FIRM = new Smoothing(0.7, 2.5);
        /** For the last iterations, once the route is settled. */
        static final Smoothing LIGHT = new Smoothing(0, 1.5);
    }

    /** The smoothed nodes, with the bandwidth that gave them and their degrees of freedom. */
    @SuppressWarnings("ArrayRecordComponent")
    record Smooth(double[][] nodes, double bandwidth, double freedom, double error) {}

    private final Graph graph;
    private final NoiseModel noise;
    private final Smoothing smoothing;
    private final EnvelopeMatrix normal;
    // The right-hand side is for the nodes' moves, so that a tiny residual is not lost in rounding.
    private final double[][] pulls;
    // The rows' pulls together with the tension.
    private final double[][] forces;
    private final double[] diagonal;
    private final double[] offDiagonal;
    private final double count;
    private double residual;
    private double weight;

    GraphSpline(NoiseModel noise, Smoothing smoothing) {
        this.smoothing = smoothing;
        this.noise = noise;
        RowProjections projections = noise.projections;
        graph = projections.graph;
        RowSample rows = projections.rows;
        count = rows.count * (1 - noise.background());
        pulls = new double[graph.nodes.length][rows.dimension()];
        diagonal = new double[graph.nodes.length];
        offDiagonal = new double[graph.edges.length];
        double[] offset = new double[rows.dimension()];
        for (int row = 0; row < rows.size(); row++) {
            add(row, offset);
        }
        normal = new EnvelopeMatrix(graph);
        for (int node = 0; node < diagonal.length; node++) {
            normal.add(node, node, diagonal[node] + RIDGE / diagonal.length);
        }
        for (int edge = 0; edge < offDiagonal.length; edge++) {
            normal.add(graph.edges[edge][0], graph.edges[edge][1], offDiagonal[edge]);
        }
        forces = Vectors.copy(pulls);
        for (int node = 0; node < diagonal.length; node++) {
            if (!graph.isLeaf(node)) {
                addTension(node);
            }
        }
    }

    /** Draws a node towards each of its neighbours, equally hard however far they are. */
    private void addTension(int node) {
        double tension = smoothing.tension * noise.nodeVariances[node] * noise.nodeDensities[node];
        for (int edge : graph.incident[node]) {
            int neighbour = graph.edges[edge][0] + graph.edges[edge][1] - node;
            double spring = tension / Math.max(graph.edgeLength(edge), 1e-3 * noise.deviation());
            Vectors.addTo(forces[node], spring, graph.nodes[neighbour]);
            Vectors.addTo(forces[node], -spring, graph.nodes[node]);
            normal.add(node, node, spring / 2);
            normal.add(neighbour, neighbour, spring / 2);
            normal.add(node, neighbour, -spring / 2);
        }
    }

    private void add(int row, double[] offset) {
        RowProjections projections = noise.projections;
        double mass = projections.rows.masses[row] * noise.memberships[row] * noise.damping(row);
        int[] ends = graph.edges[projections.edges[row]];
        double share = projections.shares[row];
        projections.offset(row, offset);
        Vectors.addTo(pulls[ends[0]], mass * (1 - share), offset);
        Vectors.addTo(pulls[ends[1]], mass * share, offset);
        diagonal[ends[0]] += mass * (1 - share) * (1 - share);
        diagonal[ends[1]] += mass * share * share;
        offDiagonal[projections.edges[row]] += mass * share * (1 - share);
        residual += mass * projections.squares[row];
        weight += mass;
    }

    /** The fit at the bandwidth that generalised cross-validation prefers, found by walking from {@code guess}. */
    Smooth best(double guess) {
        double least = Math.max(LEAST_BANDWIDTH * noise.deviation() / 2, graph.length() / graph.edges.length / 2);
        Smooth best = at(Math.max(least, guess));
        for (double step : new double[] {BANDWIDTH_STEP, 1 / BANDWIDTH_STEP}) {
            Smooth from = best;
            for (double next = best.bandwidth * step; next >= least && next <= graph.length(); next *= step) {
                Smooth trial = at(next);
                if (!(trial.error < best.error * (step > 1 ? 1.0001 : 0.9999))) {
                    break;
                }
                best = trial;
            }
            if (best.bandwidth != from.bandwidth) {
                break;
            }
        }
        return best;
    }

    private Smooth at(double bandwidth) {
        EnvelopeMatrix matrix = new EnvelopeMatrix(normal);
        double[][] right = Vectors.copy(forces);
        double common = Math.pow(bandwidth, 4) * weight / graph.length();
        double freedom = graph.leaves() / 2.0 + (graph.branches.length - 1) / 2.0;
        for (int b = 0; b < graph.branches.length; b++) {
            int[] chain = graph.branches[b];
            double spacing = Math.max(graph.length(b) / (chain.length - 1), 1e-3 * bandwidth);
            for (int i = graph.isLoop() ? 0 : 1; i < chain.length - 1; i++) {
                double density = noise.nodeDensities[chain[i]];
                double least = LEAST_BANDWIDTH * LEAST_BANDWIDTH * noise.nodeVariances[chain[i]];
                double stiffness = Math.max(common, least * least * density);
                int before = chain[i == 0 ? chain.length - 2 : i - 1];
                penalise(matrix, right, before, chain[i], chain[i + 1], stiffness / (spacing * spacing * spacing));
                // Silverman's equivalent kernel has one degree of freedom in 2√2 local bandwidths.
                freedom += Math.min(1, spacing * Math.sqrt(Math.sqrt(density / stiffness) / 8));
            }
        }
        double[][] moves = matrix.solve(right);
        double left = Math.max(1 - smoothing.caution * freedom / count, 0.2 / freedom);
        double error = (residualAfter(moves) + 1e-3 * noise.deviation() * noise.deviation()) / (left * left);
        for (int node = 0; node < moves.length; node++) {
            Vectors.addTo(moves[node], 1, graph.nodes[node]);
        }
        return new Smooth(moves, bandwidth, freedom, error);
    }

    private void penalise(EnvelopeMatrix matrix, double[][] right, int a, int b, int c, double stiffness) {
        matrix.add(a, a, stiffness);
        matrix.add(b, b, 4 * stiffness);
        matrix.add(c, c, stiffness);
        matrix.add(a, b, -2 * stiffness);
        matrix.add(b, c, -2 * stiffness);
        matrix.add(a, c, stiffness);
        for (int k = 0; k < right[a].length; k++) {
            double force = stiffness * (graph.nodes[a][k] - 2 * graph.nodes[b][k] + graph.nodes[c][k]);
            right[a][k] -= force;
            right[b][k] += 2 * force;
            right[c][k] -= force;
        }
    }

    private double residualAfter(double[][] moves) {
        double after = residual;
        for (int node = 0; node < moves.length; node++) {
            after += diagonal[node] * Vectors.dot(moves[node], moves[node]) - 2 * Vectors.dot(moves[node], pulls[node]);
        }
        for (int edge = 0; edge < offDiagonal.length; edge++) {
            after += 2 * offDiagonal[edge] * Vectors.dot(moves[graph.edges[edge][0]], moves[graph.edges[edge][1]]);
        }
        return Math.max(0, after);
    }
}
