package dev.kantor.orchestrator;

import dev.kantor.orchestrator.graph.RootedGraph;
import dev.kantor.orchestrator.stream.SummaryPass;
import java.util.Arrays;

/** The branch of a graph that each streamed row falls on. */
final class BranchLabels implements SummaryPass.Labels {
    private static final long serialVersionUID = 1L;

    // As offsets from the origin, over the divisors.
    private final double[][] atoms;
    private final double[] origin;
    private final double[] divisors;
    private final int[][] edges;
    private final int[] roots;
    private final transient RootedGraph graph;
    private final transient GraphIndex index;

    private BranchLabels(double[][] atoms, double[] origin, double[] divisors, int[][] edges, int[] roots) {
        this.atoms = atoms;
        this.origin = origin;
        this.divisors = divisors;
        this.edges = edges;
        this.roots = roots;
        graph = RootedGraph.of(atoms, edges, roots);
        index = new GraphIndex(atoms, graph);
    }

    static BranchLabels of(Model model, RootedGraph graph, double[] origin) {
        double[] divisors = model.divisors();
        double[][] atoms = model.atoms();
        for (double[] atom : atoms) {
            Arrays.setAll(atom, k -> (atom[k] - origin[k]) / divisors[k]);
        }
        return new BranchLabels(atoms, origin, divisors, graph.edges(), graph.roots());
    }

    @Override
    public int count() {
        return graph.branches().size();
    }

    @Override
    public int of(double[] row) {
        double[] point = new double[row.length];
        Arrays.setAll(point, k -> (row[k] - origin[k]) / divisors[k]);
        return index.nearest(point).branch();
    }

    private Object readResolve() {
        return new BranchLabels(atoms, origin, divisors, edges, roots);
    }
}
