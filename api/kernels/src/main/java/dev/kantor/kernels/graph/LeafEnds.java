package dev.kantor.kernels.graph;

/** Finds where the rows end along each branch that has a leaf. */
final class LeafEnds {
    /** The half-width of the strip along a branch whose rows count, in deviations of the noise. */
    private static final double WIDTH = 2;
    /** A branch goes on while its strip holds this many times the rows that the background would put there. */
    private static final double CONTRAST = 4.5;
    /** Nor does it go on where its rows are sparser than this share of the graph's mean. */
    private static final double LEAST_DENSITY = 0.02;
    /** The mean square of the distance that noise carries rows past a sharp end, over its variance. */
    private static final double OVERSHOOT = 0.55;

    /** The greatest share of a branch's rows that may lie beyond an end. A round cloud would else shrink to a point. */
    private static final double DEEPEST_CUT = 0.12;

    private LeafEnds() {}

    /** For each branch, the arc lengths at which it should start and finish. Only leaves move. */
    static double[][] spans(RowProjections projections, double[] variances, double directions, double background) {
        Graph graph = projections.graph;
        double[][] spans = graph.spans();
        for (int branch = 0; branch < spans.length; branch++) {
            for (int side = 0; side < 2; side++) {
                if (graph.isLeaf(graph.end(branch, side))) {
                    spans[branch][side] = end(projections, branch, side, variances, directions, background);
                }
            }
            double shortfall = 0.1 * graph.length(branch) - (spans[branch][1] - spans[branch][0]);
            if (shortfall > 0) {
                int side = graph.isLeaf(graph.end(branch, 1)) ? 1 : 0;
                spans[branch][side] += (2 * side - 1) * shortfall;
            }
        }
        return spans;
    }

    /** The mass for a unit of length below which a strip may hold only background, of this density. */
    static double leastDensity(double background, double variance, double directions) {
        double radius = (Math.sqrt(directions) + WIDTH) * Math.sqrt(variance);
        return CONTRAST * background * Math.exp(NoiseDensity.logBallVolume(radius, directions));
    }

    private static double end(
            RowProjections projections,
            int branch,
            int side,
            double[] variances,
            double directions,
            double background) {
        int[] order = projections.order[branch];
        double sign = 2 * side - 1;
        double radius = Math.sqrt(directions) + WIDTH;
        // The strip's rows from the inside outwards, up to where they last outnumber what could be background.
        int[] strip = new int[order.length];
        int size = 0;
        int kept = 0;
        double surplus = 0;
        double greatest = Double.NEGATIVE_INFINITY;
        double variance = 0;
        double price = 0;
        for (int i = 0; i < order.length; i++) {
            int row = order[side == 1 ? i : order.length - 1 - i];
            if (projections.squares[row] > radius * radius * variances[row]) {
                continue;
            }
            if (variances[row] != variance) {
                variance = variances[row];
                price = leastDensity(background, variance, directions) + LEAST_DENSITY / projections.graph.length();
            }
            double step = size == 0 ? 0 : sign * (projections.arcs[row] - projections.arcs[strip[size - 1]]);
            surplus += projections.rows.masses[row] - price * step;
            strip[size++] = row;
            if (surplus > greatest) {
                greatest = surplus;
                kept = size;
            }
        }
        kept = Math.max(kept, (int) (0.8 * size));
        return kept < 2
                ? side * projections.graph.length(branch)
                : sign * innermostEdge(projections, strip, kept, sign, OVERSHOOT * variances[strip[kept - 1]]);
    }

    /** The innermost place beyond which the rows reach no further than noise would carry them, outwards positive. */
    private static double innermostEdge(RowProjections projections, int[] strip, int size, double sign, double square) {
        double last = sign * projections.arcs[strip[size - 1]];
        double mass = 0;
        double sum = 0;
        double squares = 0;
        double edge = last;
        for (int i = size - 1; i > 0 && i >= (1 - DEEPEST_CUT) * (size - 1); i--) {
            double place = sign * projections.arcs[strip[i]] - last;
            double weight = projections.rows.masses[strip[i]];
            mass += weight;
            sum += weight * place;
            squares += weight * place * place;
            double mean = sum / mass;
            double room = square - (squares / mass - mean * mean);
            if (room > 0 && mean - Math.sqrt(room) <= place) {
                edge = Math.max(last + mean - Math.sqrt(room), sign * projections.arcs[strip[i - 1]]);
            }
        }
        return edge;
    }
}
