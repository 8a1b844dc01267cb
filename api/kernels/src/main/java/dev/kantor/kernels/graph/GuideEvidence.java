package dev.kantor.kernels.graph;

import dev.kantor.api.Guide;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.Vectors;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the user's guide says for or against a path, in the axes of the search. */
final class GuideEvidence {
    /** What it costs, in nats a row, to put the whole path on the wrong side of a given end. */
    private static final double STRAYING_PRICE = 1;
    /** A given end is often the middle of the first group of rows, so a path may pass it by this many deviations. */
    private static final double NEAR_END = 2;
    /** A start lies inside a path if this share of the rows lies on each side of it. */
    private static final double INSIDE = 0.2;

    private static final double LEAST_DISORDER = 1e-3;

    final double @Nullable [] start;
    final double @Nullable [] end;
    private final @Nullable RowSample ordered;
    private final Run run;

    GuideEvidence(Guide guide, Reduction reduction, Run run) {
        this.run = run;
        start = guide.start().map(reduction::reduced).orElse(null);
        end = guide.end().map(reduction::reduced).orElse(null);
        ordered = guide.orderedRows().or(guide::course).map(reduction::reduced).orElse(null);
    }

    boolean hasEnds() {
        return start != null || end != null;
    }

    /** The path through the means of this many consecutive runs of the ordered rows, or of as many as there are. */
    Optional<Graph> course(int count) {
        if (ordered == null || ordered.size() < 2) {
            return Optional.empty();
        }
        double[][] means = new double[Math.min(count, ordered.size())][];
        for (int i = 0; i < means.length; i++) {
            Measure.Builder rows = Measure.builder(ordered.dimension());
            for (int j = i * ordered.size() / means.length; j < (i + 1) * ordered.size() / means.length; j++) {
                rows.add(ordered.points[j], 1);
            }
            means[i] = rows.build().mean();
        }
        return Optional.of(Graph.path(means));
    }

    /** The price of the rows that lie before the given start or after the given end, whichever way the path runs. */
    double straying(PrincipalGraph path) {
        double free = NEAR_END * path.noise.deviation() / (path.graph().length() + Double.MIN_NORMAL);
        return STRAYING_PRICE * Math.min(outside(path, start, end, free), outside(path, end, start, free));
    }

    boolean startsInside(PrincipalGraph path) {
        return start != null && Math.abs(shareBefore(path, start) - 0.5) < 0.5 - INSIDE;
    }

    /** The mutual information, in nats, of a row's known rank and its position, as if the two were jointly normal. */
    double information(PrincipalGraph path) {
        double correlation = correlation(path.graph());
        return -Math.log(Math.max(LEAST_DISORDER, 1 - correlation * correlation)) / 2;
    }

    boolean runsBackwards(PrincipalGraph path) {
        return hasEnds() ? outside(path, end, start, 0) < outside(path, start, end, 0) : correlation(path.graph()) < 0;
    }

    /** The shares of the path before one point and after another, each less a share that is free. */
    private static double outside(
            PrincipalGraph path, double @Nullable [] first, double @Nullable [] last, double free) {
        return (first == null ? 0 : Math.max(0, shareBefore(path, first) - free))
                + (last == null ? 0 : Math.max(0, 1 - shareBefore(path, last) - free));
    }

    private static double shareBefore(PrincipalGraph path, double[] point) {
        Graph graph = path.graph();
        int node = RowSample.nearest(graph.nodes, point);
        int edge = graph.incident[node][0];
        double arc = graph.edgeStart(edge) + (graph.edges[edge][0] == node ? 0 : graph.edgeLength(edge));
        return Math.min(1, arc / (graph.length() + Double.MIN_NORMAL));
    }

    /** Spearman's correlation of the known order with the order along the path; zero if none is known. */
    private double correlation(Graph path) {
        if (ordered == null || ordered.size() < 2) {
            return 0;
        }
        int[] order = new RowProjections(path, ordered, run).order[0];
        double[] known = new double[order.length];
        double[] found = new double[order.length];
        for (int rank = 0; rank < order.length; rank++) {
            known[rank] = order[rank] - (order.length - 1) / 2.0;
            found[rank] = rank - (order.length - 1) / 2.0;
        }
        return Vectors.dot(known, found) / Vectors.dot(found, found);
    }
}
