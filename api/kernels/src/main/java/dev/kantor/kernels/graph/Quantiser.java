package dev.kantor.kernels.graph;

import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Places atoms on a graph so that they quantise its rows well: their density goes as the cube root of the rows'
 * (Panter and Dite, 1951). A fork has an atom of its own, and the last atom lies half a cell inside a leaf.
 */
final class Quantiser {
    private final Graph graph;
    /** For each branch, the integral of the cube root of the density up to each of its nodes, within its span. */
    private final double[][] warps;

    private final double[][] arcs;

    Quantiser(NoiseModel noise) {
        graph = noise.projections.graph;
        warps = new double[graph.branches.length][];
        arcs = new double[graph.branches.length][];
        for (int b = 0; b < warps.length; b++) {
            int[] chain = graph.branches[b];
            double[] span = noise.spans[b];
            arcs[b] = Arrays.stream(graph.arcs[b])
                    .map(arc -> Math.max(span[0], Math.min(span[1], arc)))
                    .toArray();
            arcs[b][0] = span[0];
            arcs[b][chain.length - 1] = span[1];
            warps[b] = new double[chain.length];
            for (int i = 1; i < chain.length; i++) {
                double density = (noise.nodeDensities[chain[i - 1]] + noise.nodeDensities[chain[i]]) / 2;
                warps[b][i] = warps[b][i - 1] + Math.cbrt(density) * (arcs[b][i] - arcs[b][i - 1]);
            }
        }
    }

    /** The fewest atoms that keep every branch. */
    int leastAtoms() {
        return graph.isLoop()
                ? 3
                : (int) Arrays.stream(graph.incident)
                        .filter(edges -> edges.length != 2)
                        .count();
    }

    /** This many atoms, joined as the graph is. Those of a path or a loop are in order. */
    Estimate atoms(int count) {
        int[] cells = shared(Math.max(count, leastAtoms()));
        double[][] places = new double[cells.length][];
        for (int b = 0; b < places.length; b++) {
            int branch = b;
            double first = graph.isLeaf(graph.end(b, 0)) ? 0.5 : 0;
            places[b] = IntStream.rangeClosed(0, cells[b])
                    .mapToDouble(i -> arcAt(branch, (first + i) * width(branch, cells[branch])))
                    .toArray();
        }
        Graph placed = graph.resampled(places);
        return count < placed.nodes.length ? contracted(placed, count) : estimate(placed.nodes, placed.edges);
    }

    /** For each branch its number of edges. Each further atom goes where the cells are widest. */
    private int[] shared(int count) {
        int[] cells = new int[warps.length];
        Arrays.fill(cells, graph.isLoop() ? 3 : 1);
        for (int placed = leastAtoms(); placed < count; placed++) {
            int widest = 0;
            for (int b = 1; b < cells.length; b++) {
                widest = width(b, cells[b]) > width(widest, cells[widest]) * (1 + 1e-9) ? b : widest;
            }
            cells[widest]++;
        }
        return cells;
    }

    private double width(int branch, int edges) {
        return warps[branch][warps[branch].length - 1] / (edges + graph.leavesOf(branch) / 2.0);
    }

    private double arcAt(int branch, double warp) {
        double[] warped = warps[branch];
        int found = Arrays.binarySearch(warped, warp);
        int i = Math.max(0, Math.min(warped.length - 2, found >= 0 ? found : -found - 2));
        double step = warped[i + 1] - warped[i];
        return arcs[branch][i] + (step > 0 ? (warp - warped[i]) / step : 0) * (arcs[branch][i + 1] - arcs[branch][i]);
    }

    /** Fewer atoms than the branches need: the shortest edges are contracted. */
    private static Estimate contracted(Graph graph, int count) {
        int[] kept = IntStream.range(0, graph.nodes.length).toArray();
        IntStream.range(0, graph.edges.length)
                .boxed()
                .sorted(Comparator.comparingDouble(edge -> (float) graph.edgeLength(edge)))
                .limit(graph.nodes.length - count)
                .forEachOrdered(edge -> {
                    int lower = Math.min(kept[graph.edges[edge][0]], kept[graph.edges[edge][1]]);
                    int upper = Math.max(kept[graph.edges[edge][0]], kept[graph.edges[edge][1]]);
                    Arrays.setAll(kept, node -> kept[node] == upper ? lower : kept[node]);
                });
        int[] survivors = Arrays.stream(kept).distinct().sorted().toArray();
        List<int[]> edges = new ArrayList<>();
        for (int[] edge : graph.edges) {
            if (kept[edge[0]] != kept[edge[1]]) {
                edges.add(Arrays.stream(edge)
                        .map(node -> Arrays.binarySearch(survivors, kept[node]))
                        .toArray());
            }
        }
        double[][] points =
                Arrays.stream(survivors).mapToObj(node -> graph.nodes[node]).toArray(double[][]::new);
        return estimate(points, edges.toArray(int[][]::new));
    }

    static Estimate estimate(double[][] points, int[][] edges) {
        return Estimate.of(Measure.of(points)).withEdges(edges);
    }
}
