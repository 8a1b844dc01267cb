package dev.kantor.kernels.graph;

import dev.kantor.api.Support;
import java.util.ArrayList;
import java.util.List;

/** Covers the tube about a graph with balls. */
final class SupportBalls {
    /** Where the noise is very thin, the balls are widened so that about this many are enough. */
    private static final int MOST_BALLS = 4000;
    /** The distance between centres, in radii. */
    private static final double SPACING = 0.7;

    private SupportBalls() {}

    static Support around(NoiseModel noise) {
        Graph graph = noise.projections.graph;
        List<double[]> centres = new ArrayList<>();
        List<Double> radii = new ArrayList<>();
        for (int branch = 0; branch < graph.branches.length; branch++) {
            double last = noise.spans[branch][1];
            for (double arc = noise.spans[branch][0]; ; ) {
                int[] edge = graph.edges[graph.edgeAt(branch, arc)];
                double radius = Math.max(noise.radius(edge[0]), noise.radius(edge[1]));
                double step = Math.max(SPACING * radius, noise.length() / MOST_BALLS);
                centres.add(graph.at(branch, arc));
                radii.add(Math.hypot(radius, step / 2));
                if (!(arc < last)) {
                    break;
                }
                arc = Math.min(last, arc + step);
            }
        }
        return Support.of(
                centres.toArray(double[][]::new),
                radii.stream().mapToDouble(Double::doubleValue).toArray());
    }
}
