package dev.kantor.orchestrator;

import dev.kantor.orchestrator.graph.Branch;
import dev.kantor.orchestrator.graph.RootedGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A graph's lines in the {@link Summary}. They count from one, as the output files do. */
final class BranchSummary {
    private static final int MOST_BRANCHES = 40;
    private static final int MOST_COORDINATES = 6;

    private BranchSummary() {}

    /** Such as "3, with 3 ends; the root is atom 1, at (0.1, 2)". */
    static Summary.Line overview(RootedGraph graph, double[][] atoms) {
        int[] roots = graph.roots();
        long ends = IntStream.range(0, atoms.length).filter(graph::isEnd).count();
        double[] root = atoms[roots[0]];
        String place = root.length > MOST_COORDINATES
                ? ""
                : Arrays.stream(root).mapToObj(Numbers::brief).collect(Collectors.joining(", ", ", at (", ")"));
        return new Summary.Line(
                "Branches",
                graph.branches().size()
                        + (roots.length > 1 ? " in " + roots.length + " pieces" : "")
                        + ", with " + Numbers.count(ends, "end")
                        + (roots.length > 1 ? "; the first root" : "; the root")
                        + " is atom " + (roots[0] + 1) + place);
    }

    static List<Summary.Line> lines(RootedGraph graph, double[] shares) {
        List<Branch> branches = graph.branches();
        List<Summary.Line> lines = new ArrayList<>();
        for (int b = 0; b < Math.min(branches.size(), MOST_BRANCHES); b++) {
            Branch branch = branches.get(b);
            String origin = branch.parent().isPresent()
                    ? "branch " + (branch.parent().getAsInt() + 1)
                    : "the root" + (graph.roots().length > 1 ? " of piece " + (branch.piece() + 1) : "");
            lines.add(new Summary.Line(
                    "Branch " + (b + 1),
                    "from " + origin + ", length " + Numbers.brief(branch.length()) + ", " + Numbers.percent(shares[b])
                            + " of the rows"));
        }
        if (branches.size() > MOST_BRANCHES) {
            lines.add(new Summary.Line(
                    "Other branches", (branches.size() - MOST_BRANCHES) + " more, in the report and the model"));
        }
        return lines;
    }
}
