package dev.kantor.kernels.search;

import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/** The shortest tree that joins a few points, by Prim's method in O(points²). Its paths follow a winding cloud. */
final class SpanningTree {
    private final double[][] points;
    private final int[] parents;
    private final double[] depths;

    SpanningTree(double[][] points, int root) {
        this.points = points;
        parents = new int[points.length];
        depths = new double[points.length];
        double[] closeness = new double[points.length];
        boolean[] joined = new boolean[points.length];
        Arrays.fill(closeness, -Double.MAX_VALUE);
        closeness[root] = 0;
        parents[root] = root;
        for (int count = 0; count < points.length; count++) {
            int next = Chains.greatest(closeness);
            depths[next] = depths[parents[next]] - closeness[next];
            joined[next] = true;
            closeness[next] = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < points.length; i++) {
                double distance = Vectors.distance(points[next], points[i]);
                if (!joined[i] && distance + Chains.TIE < -closeness[i]) {
                    closeness[i] = -distance;
                    parents[i] = next;
                }
            }
        }
    }

    /** The longest path in the tree over these points. */
    static double[][] longestPath(double[][] points) {
        SpanningTree tree = new SpanningTree(points, new SpanningTree(points, 0).deepest());
        return tree.pathTo(tree.deepest());
    }

    int deepest() {
        return Chains.greatest(depths);
    }

    /** The path from the root. */
    double[][] pathTo(int end) {
        double[][] path = {points[end]};
        for (int at = end; parents[at] != at; at = parents[at]) {
            path = Chains.with(path, 0, points[parents[at]]);
        }
        return path;
    }
}
