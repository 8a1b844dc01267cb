package dev.kantor.kernels.graph;

import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A few points that summarise the rows, with their distances, and the forests that join them. */
final class Centres {
    final double[][] points;
    final double[][] distances;
    // Every pair, shortest first: the distance's bits as a float, above the pair's number.
    private final long[] pairs;

    Centres(double[][] points) {
        this.points = points;
        int count = points.length;
        distances = new double[count][count];
        pairs = new long[count * (count - 1) / 2];
        int size = 0;
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < i; j++) {
                distances[i][j] = Vectors.distance(points[i], points[j]);
                distances[j][i] = distances[i][j];
                pairs[size++] = (long) Float.floatToRawIntBits((float) distances[i][j]) << 32 | (i * count + j);
            }
        }
        Arrays.sort(pairs);
    }

    /** For each point, the nearest others. */
    int[][] neighbours(int most) {
        int[][] neighbours = new int[points.length][Math.min(most, points.length - 1)];
        int[] sizes = new int[points.length];
        for (long pair : pairs) {
            int i = (int) pair / points.length;
            int j = (int) pair % points.length;
            if (sizes[i] < neighbours[i].length) {
                neighbours[i][sizes[i]++] = j;
            }
            if (sizes[j] < neighbours[j].length) {
                neighbours[j][sizes[j]++] = i;
            }
        }
        return neighbours;
    }

    /** The typical distance between neighbours along a curve. */
    double spacing() {
        return distance(pairs[Math.min(pairs.length - 1, points.length / 2)]);
    }

    private double distance(long pair) {
        return distances[(int) pair / points.length][(int) pair % points.length];
    }

    /** Kruskal's method: up to {@code count} edges, shortest first, that close no cycle and pass no node's degree. */
    int[][] join(int count, IntUnaryOperator mostDegree) {
        int[] roots = new int[points.length];
        Arrays.setAll(roots, i -> i);
        int[] degrees = new int[points.length];
        List<int[]> edges = new ArrayList<>();
        for (int at = 0; at < pairs.length && edges.size() < count; at++) {
            int i = (int) pairs[at] / points.length;
            int j = (int) pairs[at] % points.length;
            if (root(roots, i) != root(roots, j)
                    && degrees[i] < mostDegree.applyAsInt(i)
                    && degrees[j] < mostDegree.applyAsInt(j)) {
                roots[root(roots, i)] = root(roots, j);
                degrees[i]++;
                degrees[j]++;
                edges.add(new int[] {i, j});
            }
        }
        return edges.toArray(new int[0][]);
    }

    private static int root(int[] roots, int point) {
        int node = point;
        while (roots[node] != node) {
            roots[node] = roots[roots[node]];
            node = roots[node];
        }
        return node;
    }

    /** The minimum spanning forest with this many trees, less any that is a single point. */
    Graph forest(int pieces) {
        return Graph.forest(points, join(Math.max(1, points.length - pieces), node -> points.length));
    }

    /**
     * The forest with one more fork, inside the corner where that adds the least length, or saves the most. Three
     * groups at the corners of a triangle are so joined by a star, which no spanning tree offers.
     */
    static Optional<Graph> withSteinerPoint(Graph forest) {
        return IntStream.range(0, forest.nodes.length)
                .filter(node -> forest.incident[node].length == 2)
                .mapToObj(node -> withSteinerPoint(forest, node))
                .min(Comparator.comparingDouble(forked -> (float) forked.length()));
    }

    /** A node and its two neighbours are joined to their mean, in place of each other. */
    private static Graph withSteinerPoint(Graph forest, int corner) {
        int fork = forest.nodes.length;
        double[][] points = Arrays.copyOf(forest.nodes, fork + 1);
        int[][] edges = Arrays.copyOf(forest.edges, forest.edges.length + 1);
        points[fork] = Vectors.scaled(points[corner], 1.0 / 3);
        edges[forest.edges.length] = new int[] {corner, fork};
        for (int edge : forest.incident[corner]) {
            int neighbour = edges[edge][0] + edges[edge][1] - corner;
            Vectors.addTo(points[fork], 1.0 / 3, points[neighbour]);
            edges[edge] = new int[] {neighbour, fork};
        }
        return Graph.forest(points, edges);
    }

    /** The forest less its shortest end branches, while they are no longer than {@code least} or there are too many. */
    static Graph pruned(Graph forest, double least, int mostLeaves) {
        for (Graph graph = forest; ; ) {
            int shortest = -1;
            for (int b = 0; b < graph.branches.length; b++) {
                if (graph.leavesOf(b) == 1 && (shortest < 0 || graph.length(b) < graph.length(shortest))) {
                    shortest = b;
                }
            }
            if (shortest < 0 || (graph.length(shortest) > least && graph.leaves() <= mostLeaves)) {
                return graph;
            }
            graph = graph.without(shortest);
        }
    }
}
