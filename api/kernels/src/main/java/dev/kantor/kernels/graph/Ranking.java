package dev.kantor.kernels.graph;

import dev.kantor.api.Run;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Graphs of one kind, cheapest first, found by successive halving: a few iterations from every start, and more from
 * ever fewer. Of graphs that take the same route only the cheapest goes on, so those that remain are true rivals.
 */
final class Ranking {
    private static final int FIRST_ITERATIONS = 2;
    /** For each round, the most graphs that go on, their iterations, and how many nats they may lie behind. */
    private static final int[] SURVIVORS = {6, 3};

    private static final int[] ITERATIONS = {3, 5};
    private static final double[] LAGS = {0.5, 0.2};
    /** Two graphs take the same route if their orders agree this well, and their lengths to a twentieth. */
    private static final double SAME_ROUTE = 0.998;
    /** A rival's order agrees less than this with the best. */
    private static final double OTHER_ROUTE = 0.85;

    private static final int EDITED = 2;

    private record RankedGraph(PrincipalGraph graph, double cost) {}

    private final List<RankedGraph> entries;

    private Ranking(List<RankedGraph> entries) {
        // Costs that differ by rounding alone keep their order, so that a rotated table gets the same answer.
        this.entries = entries.stream()
                .sorted(Comparator.comparingDouble(entry -> Math.rint(1e6 * entry.cost)))
                .toList();
    }

    static Ranking of(PrincipalGraph only) {
        return new Ranking(List.of(new RankedGraph(only, 0)));
    }

    static Ranking of(List<Graph> starts, RowSample rows, ToDoubleFunction<PrincipalGraph> cost, Run run) {
        return narrowed(started(starts, rows, run), cost, run);
    }

    /** Each start after its first iterations; only the first if the time is up. */
    static List<PrincipalGraph> started(List<Graph> starts, RowSample rows, Run run) {
        PrincipalGraph[] started =
                new PrincipalGraph[Math.min(starts.size(), run.mayContinue() ? Integer.MAX_VALUE : 1)];
        run.forEach(
                started.length,
                i -> started[i] = PrincipalGraph.from(starts.get(i), rows, run).after(FIRST_ITERATIONS, run));
        return List.of(started);
    }

    static Ranking narrowed(List<PrincipalGraph> started, ToDoubleFunction<PrincipalGraph> cost, Run run) {
        Ranking ranking = ranked(started, 0, cost, run);
        for (int round = 0; round < SURVIVORS.length; round++) {
            ranking = ranked(ranking.survivors(round), ITERATIONS[round], cost, run);
        }
        return ranking;
    }

    /** This ranking with those of the started graphs that come near its best, after as many iterations. */
    Ranking challenged(List<PrincipalGraph> started, ToDoubleFunction<PrincipalGraph> cost, Run run) {
        List<PrincipalGraph> near = started.stream()
                .filter(graph -> cost.applyAsDouble(graph) < entries.get(0).cost + LAGS[LAGS.length - 1])
                .toList();
        List<RankedGraph> all = new ArrayList<>(entries);
        all.addAll(ranked(near, ITERATIONS[ITERATIONS.length - 1], cost, run).entries);
        return new Ranking(all);
    }

    /** This ranking with another graph put first, as if it tied with the best. */
    Ranking ledBy(PrincipalGraph graph) {
        List<RankedGraph> all = new ArrayList<>(entries);
        all.add(0, new RankedGraph(graph, entries.get(0).cost));
        return new Ranking(all);
    }

    private static Ranking ranked(
            List<PrincipalGraph> graphs, int iterations, ToDoubleFunction<PrincipalGraph> cost, Run run) {
        RankedGraph[] entries = new RankedGraph[graphs.size()];
        run.forEach(entries.length, i -> {
            PrincipalGraph graph = graphs.get(i).after(iterations, run);
            entries[i] = new RankedGraph(graph, cost.applyAsDouble(graph));
        });
        return new Ranking(List.of(entries));
    }

    private List<PrincipalGraph> survivors(int round) {
        List<PrincipalGraph> survivors = new ArrayList<>(List.of(best()));
        for (RankedGraph entry : entries.subList(1, entries.size())) {
            if (survivors.size() < SURVIVORS[round]
                    && entry.cost < entries.get(0).cost + LAGS[round]
                    && survivors.stream().noneMatch(kept -> isSameRoute(kept, entry.graph))) {
                survivors.add(entry.graph);
            }
        }
        return survivors;
    }

    private static boolean isSameRoute(PrincipalGraph first, PrincipalGraph second) {
        return Math.abs(first.noise.length() / second.noise.length() - 1) < 0.05
                && first.agreement(second) > SAME_ROUTE;
    }

    /** The leading trees, each with the branches that suit it best. */
    Ranking edited(TreeEditing editing, Run run) {
        RankedGraph[] edited = new RankedGraph[Math.min(EDITED, entries.size())];
        run.forEach(edited.length, i -> {
            PrincipalGraph tree = editing.improved(entries.get(i).graph);
            edited[i] = new RankedGraph(tree, editing.cost(tree));
        });
        return new Ranking(List.of(edited));
    }

    PrincipalGraph best() {
        return entries.get(0).graph;
    }

    /** Whether the best graph stands out from the noise, and so does any that ties with it. */
    boolean standsOut() {
        return entries.stream()
                .takeWhile(entry -> entry.cost == entries.get(0).cost)
                .allMatch(entry -> entry.graph.standsOut());
    }

    /** Whether a graph with another order comes so close that another sample of rows might prefer it. */
    boolean hasRival() {
        double doubt = 1 / Math.sqrt(best().rows().count);
        return IntStream.range(1, entries.size())
                .mapToObj(entries::get)
                .anyMatch(entry ->
                        entry.cost < entries.get(0).cost + doubt && entry.graph.agreement(best()) < OTHER_ROUTE);
    }
}
