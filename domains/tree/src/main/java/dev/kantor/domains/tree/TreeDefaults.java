package dev.kantor.domains.tree;

import dev.kantor.api.Estimate;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.kernels.graph.GraphSearch;
import dev.kantor.kernels.graph.ParameterSearch;
import dev.kantor.kernels.graph.Pilot;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Chooses a tree's edges, its start and its bound from the forest of a {@link GraphSearch}. */
final class TreeDefaults {
    /** A forest among the rows, a bound that suits it, and sentences on how far to trust it. */
    @SuppressWarnings("ArrayRecordComponent")
    record Start(double[][] atoms, int[][] edges, double bound, List<String> notes) {}

    private TreeDefaults() {}

    /**
     * A forest of so many pieces, and of exactly the {@code atoms} if they are given. Given the number that it chose,
     * it chooses the same edges. There are at least as many atoms and rows as pieces.
     */
    static Start choose(Task task, OptionalInt atoms, int pieces, Run run) {
        Pilot pilot = GraphSearch.of(task, run).tree(pieces);
        ParameterSearch.Choice choice = ParameterSearch.choose(
                pilot, TreeDefaults::shape, atoms, task.arguments().number(Tree.BOUND), run);
        Estimate start = choice.start();
        return new Start(start.atoms().points(), start.edges().orElseThrow(), choice.bound(), pilot.notes());
    }

    private static Shape shape(Estimate start, double bound) {
        return new TreeShape(
                start.atoms().points(), start.edges().orElseThrow(), bound, Optional.empty(), List.of(), 1);
    }
}
