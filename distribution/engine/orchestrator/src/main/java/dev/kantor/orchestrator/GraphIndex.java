package dev.kantor.orchestrator;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.orchestrator.geometry.Points;
import dev.kantor.orchestrator.geometry.SegmentIndex;
import dev.kantor.orchestrator.graph.Branch;
import dev.kantor.orchestrator.graph.RootedGraph;
import java.util.ArrayList;
import java.util.List;

/** Finds the nearest point on a graph's edges, with its branch and its distance from the root. */
final class GraphIndex {
    /**
     * The nearest point, which lies the share {@code along} of the way from one atom to another.
     *
     * @param atom the nearest atom, which need not be one of those two
     * @param clamped whether the row lies beyond an end
     */
    record Place(
            int from,
            int to,
            double along,
            double distance,
            int atom,
            double position,
            int branch,
            int piece,
            boolean clamped) {}

    /** An edge of a branch, and whether each of its atoms coincides with an end of the graph. */
    private record Edge(int from, int to, double length, int branch, boolean fromEnd, boolean toEnd) {}

    private final RootedGraph graph;
    private final List<Branch> branches;
    private final List<Edge> edges = new ArrayList<>();
    private final SegmentIndex segments;

    /** The atoms are in the units of the graph's lengths. */
    GraphIndex(double[][] atoms, RootedGraph graph) {
        this.graph = graph;
        branches = graph.branches();
        for (int branch = 0; branch < branches.size(); branch++) {
            addEdges(atoms, branch);
        }
        segments = new SegmentIndex(
                atoms,
                edges.stream().map(edge -> new int[] {edge.from(), edge.to()}).toArray(int[][]::new),
                false);
    }

    Place nearest(double[] point) {
        SegmentIndex.SegmentProjection projection = segments.nearest(point);
        Edge edge = edges.get(projection.segment());
        double along = projection.along();
        // On a cycle the shorter way to the root may lead through either atom.
        double position = Math.min(
                graph.position(edge.from()) + along * edge.length(),
                graph.position(edge.to()) + (1 - along) * edge.length());
        // Several branches meet at a fork, and rounding must not choose among them.
        int branch = along == 0 ? graph.branchOf(edge.from()) : along == 1 ? graph.branchOf(edge.to()) : edge.branch();
        boolean atAnEnd = (along == 0 && edge.fromEnd()) || (along == 1 && edge.toEnd());
        return new Place(
                edge.from(),
                edge.to(),
                along,
                projection.distance(),
                projection.vertex(),
                position,
                branch,
                branches.get(branch).piece(),
                atAnEnd && projection.distance() > 1e-12 * segments.length());
    }

    /** The mass of the rows that fall on each branch. */
    double[] shares(Measure rows, Run run) {
        int[] labels = new int[rows.size()];
        int block = 4096;
        run.forEach((labels.length + block - 1) / block, part -> {
            for (int j = part * block; j < Math.min(labels.length, (part + 1) * block); j++) {
                labels[j] = nearest(rows.point(j)).branch();
            }
        });
        double[] shares = new double[branches.size()];
        for (int j = 0; j < labels.length; j++) {
            shares[labels[j]] += rows.mass(j);
        }
        return shares;
    }

    private void addEdges(double[][] atoms, int branch) {
        int[] run = branches.get(branch).atoms();
        for (int i = 0; i < Math.max(1, run.length - 1); i++) {
            int from = run[i];
            int to = run[Math.min(i + 1, run.length - 1)];
            edges.add(new Edge(
                    from,
                    to,
                    Points.distance(atoms[from], atoms[to]),
                    branch,
                    isAtAnEnd(atoms, from, run),
                    isAtAnEnd(atoms, to, run)));
        }
    }

    private boolean isAtAnEnd(double[][] atoms, int atom, int[] run) {
        for (int tip : new int[] {run[0], run[run.length - 1]}) {
            if (graph.isEnd(tip) && Points.squaredDistance(atoms[atom], atoms[tip]) == 0) {
                return true;
            }
        }
        return false;
    }
}
