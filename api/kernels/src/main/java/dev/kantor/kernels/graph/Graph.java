package dev.kantor.kernels.graph;

import dev.kantor.kernels.Vectors;
import dev.kantor.kernels.search.Chains;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Points joined by straight edges: a path, a loop, a tree or several trees. Immutable.
 *
 * <p>A <em>branch</em> is a chain of edges between two nodes that are leaves or forks, or a whole loop. Edges are
 * numbered branch by branch, in the order of each chain.
 */
public final class Graph {
    final double[][] nodes;
    /** The nodes of each branch in order. A loop lists its first node again at the end. */
    final int[][] branches;
    /** For each branch, the arc length at each of its nodes. */
    final double[][] arcs;
    /** The two nodes of each edge. */
    final int[][] edges;
    /** The edges that meet at each node. */
    final int[][] incident;

    final int[] branchOfEdge;
    final int[] firstEdge;
    private final double length;
    private final int leaves;
    // Found when first asked for, as most graphs are only passed through.
    private volatile double turning = Double.NaN;

    private Graph(double[][] nodes, int[][] branches) {
        this.nodes = nodes;
        this.branches = branches;
        arcs = new double[branches.length][];
        firstEdge = new int[branches.length + 1];
        for (int b = 0; b < branches.length; b++) {
            firstEdge[b + 1] = firstEdge[b] + branches[b].length - 1;
        }
        edges = new int[firstEdge[branches.length]][];
        branchOfEdge = new int[edges.length];
        double total = 0;
        for (int b = 0; b < branches.length; b++) {
            int[] chain = branches[b];
            arcs[b] = new double[chain.length];
            for (int i = 1; i < chain.length; i++) {
                edges[firstEdge[b] + i - 1] = new int[] {chain[i - 1], chain[i]};
                branchOfEdge[firstEdge[b] + i - 1] = b;
                arcs[b][i] = arcs[b][i - 1] + Vectors.distance(nodes[chain[i - 1]], nodes[chain[i]]);
            }
            total += length(b);
        }
        length = total;
        incident = incidence(nodes.length, edges);
        int ends = 0;
        for (int[] meeting : incident) {
            ends += meeting.length == 1 ? 1 : 0;
        }
        leaves = ends;
    }

    /** The path through two or more points. */
    public static Graph path(double[][] points) {
        return new Graph(Vectors.copy(points), new int[][] {chain(points.length, points.length)});
    }

    /** The path through two or more points, and back to the first. */
    public static Graph loop(double[][] points) {
        return new Graph(Vectors.copy(points), new int[][] {chain(points.length + 1, points.length)});
    }

    /** Trees with these edges, of which there is at least one. Points that no edge joins are left out. */
    public static Graph forest(double[][] points, int[][] edges) {
        int[][] incident = incidence(points.length, edges);
        int[] numbers = new int[points.length];
        List<double[]> joined = new ArrayList<>();
        for (int i = 0; i < points.length; i++) {
            numbers[i] = joined.size();
            if (incident[i].length > 0) {
                joined.add(points[i].clone());
            }
        }
        boolean[] walked = new boolean[edges.length];
        List<int[]> branches = new ArrayList<>();
        int[] chain = new int[edges.length + 1];
        for (int start = 0; start < points.length; start++) {
            for (int first : incident[start]) {
                if (incident[start].length == 2 || walked[first]) {
                    continue;
                }
                int size = 0;
                chain[size++] = numbers[start];
                for (int node = start, edge = first; !walked[edge]; ) {
                    walked[edge] = true;
                    node = edges[edge][0] + edges[edge][1] - node;
                    chain[size++] = numbers[node];
                    edge = incident[node].length == 2 ? incident[node][0] + incident[node][1] - edge : edge;
                }
                branches.add(Arrays.copyOf(chain, size));
            }
        }
        return new Graph(joined.toArray(new double[0][]), branches.toArray(new int[0][]));
    }

    /** The points. Those of a path or a loop are in order. */
    public double[][] nodes() {
        return Vectors.copy(nodes);
    }

    /** The pairs of nodes that are joined, counted from zero. */
    public int[][] edges() {
        return Arrays.stream(edges).map(int[]::clone).toArray(int[][]::new);
    }

    /** The sum of the edges' lengths. */
    public double length() {
        return length;
    }

    /** The number of free ends. */
    public int leaves() {
        return leaves;
    }

    double length(int branch) {
        return arcs[branch][arcs[branch].length - 1];
    }

    double edgeLength(int edge) {
        int branch = branchOfEdge[edge];
        return arcs[branch][edge - firstEdge[branch] + 1] - edgeStart(edge);
    }

    /** The arc length along its branch at which an edge begins. */
    double edgeStart(int edge) {
        int branch = branchOfEdge[edge];
        return arcs[branch][edge - firstEdge[branch]];
    }

    boolean isLeaf(int node) {
        return incident[node].length == 1;
    }

    boolean isPath() {
        return branches.length == 1 && !isLoop();
    }

    /** The number of parts that no edge joins. */
    int pieces() {
        return isLoop() ? 1 : nodes.length - edges.length;
    }

    /** A path, from its other end. */
    Graph reversed() {
        return path(Chains.reversed(
                Arrays.stream(branches[0]).mapToObj(node -> nodes[node]).toArray(double[][]::new)));
    }

    boolean isLoop() {
        return end(0, 0) == end(0, 1);
    }

    /** The node at the start (side 0) or the finish (side 1) of a branch. */
    int end(int branch, int side) {
        return branches[branch][side * (branches[branch].length - 1)];
    }

    /** How many of a branch's two ends are leaves. */
    int leavesOf(int branch) {
        return (isLeaf(end(branch, 0)) ? 1 : 0) + (isLeaf(end(branch, 1)) ? 1 : 0);
    }

    /** The same edges between other points. */
    Graph through(double[][] points) {
        return new Graph(points, branches);
    }

    /** The edge of a branch that holds an arc length, or the one nearest to it. */
    int edgeAt(int branch, double arc) {
        int found = Arrays.binarySearch(arcs[branch], arc);
        return firstEdge[branch] + Math.max(0, Math.min(arcs[branch].length - 2, found >= 0 ? found : -found - 2));
    }

    /** How far along an edge an arc length lies: zero at its first node, and one at its second. */
    double shareOf(int edge, double arc) {
        double span = edgeLength(edge);
        return span > 0 ? (arc - edgeStart(edge)) / span : 0;
    }

    /** The point at an arc length along a branch. The first and last edges run on beyond the ends. */
    double[] at(int branch, double arc) {
        int edge = edgeAt(branch, arc);
        double share = shareOf(edge, arc);
        double[] point = Vectors.scaled(nodes[edges[edge][0]], 1 - share);
        Vectors.addTo(point, share, nodes[edges[edge][1]]);
        return point;
    }

    /** The graph with new nodes at these arc lengths of each branch. The first and the last stand for its ends. */
    Graph resampled(double[][] places) {
        List<double[]> points = new ArrayList<>();
        int[] numbers = new int[nodes.length];
        Arrays.fill(numbers, -1);
        int[][] chains = new int[branches.length][];
        for (int b = 0; b < branches.length; b++) {
            chains[b] = new int[places[b].length];
            for (int i = 0; i < chains[b].length; i++) {
                int end = i == 0 ? end(b, 0) : i == chains[b].length - 1 ? end(b, 1) : -1;
                if (end >= 0 && numbers[end] >= 0) {
                    chains[b][i] = numbers[end];
                    continue;
                }
                chains[b][i] = points.size();
                points.add(at(b, places[b][i]));
                if (end >= 0) {
                    numbers[end] = chains[b][i];
                }
            }
        }
        return new Graph(points.toArray(new double[0][]), chains);
    }

    /** The graph with nodes about {@code spacing} apart, and each branch cut or extended to a span of arc lengths. */
    Graph evenlySpaced(double spacing, double[][] spans) {
        double[][] places = new double[branches.length][];
        for (int b = 0; b < places.length; b++) {
            double span = spans[b][1] - spans[b][0];
            places[b] = new double[1 + (int) Math.max(isLoop() ? 3 : 1, Math.round(span / spacing))];
            for (int i = 0; i < places[b].length; i++) {
                places[b][i] = spans[b][0] + span * i / (places[b].length - 1);
            }
        }
        return resampled(places);
    }

    /** For each branch, zero and its length. */
    double[][] spans() {
        double[][] spans = new double[branches.length][];
        for (int b = 0; b < spans.length; b++) {
            spans[b] = new double[] {0, length(b)};
        }
        return spans;
    }

    /** The forest less one of several branches. */
    Graph without(int branch) {
        return forest(
                nodes,
                IntStream.range(0, edges.length)
                        .filter(edge -> branchOfEdge[edge] != branch)
                        .mapToObj(edge -> edges[edge])
                        .toArray(int[][]::new));
    }

    /** The forest with one more leaf, joined to the nearest node. */
    Graph withLeaf(double[] point) {
        double[][] points = Arrays.copyOf(nodes, nodes.length + 1);
        points[nodes.length] = point;
        int[][] joined = Arrays.copyOf(edges, edges.length + 1);
        joined[edges.length] = new int[] {RowSample.nearest(nodes, point), nodes.length};
        return forest(points, joined);
    }

    /** The sum of the angles by which the branches turn, in radians. */
    double turning() {
        if (Double.isNaN(turning)) {
            turning = summedAngles();
        }
        return turning;
    }

    private double summedAngles() {
        double sum = 0;
        for (int[] chain : branches) {
            for (int i = isLoop() ? 0 : 1; i < chain.length - 1; i++) {
                double[] before = nodes[chain[i == 0 ? chain.length - 2 : i - 1]];
                double[] here = nodes[chain[i]];
                double[] after = nodes[chain[i + 1]];
                sum += Math.acos(cosine(
                        Vectors.distance(before, here),
                        Vectors.distance(here, after),
                        Vectors.distance(before, after)));
            }
        }
        return sum;
    }

    /** The cosine of the turn between two steps, from their lengths and the distance that they cover together. */
    static double cosine(double first, double second, double across) {
        double cosine = (across * across - first * first - second * second) / (2 * first * second);
        return cosine < -1 ? -1 : cosine < 1 ? cosine : 1;
    }

    private static int[] chain(int size, int period) {
        int[] chain = new int[size];
        for (int i = 0; i < size; i++) {
            chain[i] = i % period;
        }
        return chain;
    }

    static int[][] incidence(int count, int[][] edges) {
        int[] degrees = new int[count];
        for (int[] edge : edges) {
            degrees[edge[0]]++;
            degrees[edge[1]]++;
        }
        int[][] incident = new int[count][];
        for (int node = 0; node < count; node++) {
            incident[node] = new int[degrees[node]];
        }
        for (int edge = edges.length - 1; edge >= 0; edge--) {
            for (int node : edges[edge]) {
                incident[node][--degrees[node]] = edge;
            }
        }
        return incident;
    }
}
