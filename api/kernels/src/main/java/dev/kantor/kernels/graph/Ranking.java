package dev.kantor.kernels.graph;

import dev.kantor.api.Run;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Graphs of one kind, cheapest first, found by successive halving: a few iterations from every start, and more from
 * ever fewer. Of graphs that take the same route only the cheapest goes on, so those that remain are true rivals.
 *
 * <p>An iteration need not lower the cost: in wide noise a graph first finds its route, and then slowly winds into the
 * noise. There a start is ranked by its cheapest iterate.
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

    /**
     * The iterate that stands for a start, and the latest one.
     *
     * @param credit by how many nats it may lose to another, and still rank above it
     */
    private record RankedGraph(PrincipalGraph graph, double cost, double credit, PrincipalGraph latest) {
        static RankedGraph of(PrincipalGraph graph, double credit, ToDoubleFunction<PrincipalGraph> costs) {
            return new RankedGraph(graph, costs.applyAsDouble(graph), credit, graph);
        }

        RankedGraph after(int iterations, ToDoubleFunction<PrincipalGraph> costs, Run run) {
            RankedGraph kept = this;
            for (int done = 0; done < iterations && run.mayContinue(); done++) {
                RankedGraph next = of(kept.latest.after(1, run), credit, costs);
                boolean better = next.cost < kept.cost + 1e-6 || next.graph.hasNarrowNoise();
                kept = better ? next : new RankedGraph(kept.graph, kept.cost, credit, next.graph);
            }
            return kept;
        }
    }

    private final List<RankedGraph> entries;

    private Ranking(List<RankedGraph> entries) {
        // Costs that differ by rounding alone keep their order, so that a rotated table gets the same answer.
        this.entries = entries.stream()
                .sorted(Comparator.comparingDouble(entry -> Math.rint(1e6 * (entry.cost - entry.credit))))
                .toList();
    }

    static Ranking of(PrincipalGraph only) {
        return new Ranking(List.of(new RankedGraph(only, 0, 0, only)));
    }

    static Ranking of(List<Graph> starts, RowSample rows, ToDoubleFunction<PrincipalGraph> cost, Run run) {
        return narrowed(started(starts, rows, run), null, cost, run);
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

    /** @param favoured one of the started graphs that another must beat by more than chance */
    static Ranking narrowed(
            List<PrincipalGraph> started,
            @Nullable PrincipalGraph favoured,
            ToDoubleFunction<PrincipalGraph> cost,
            Run run) {
        Ranking ranking =
                mapped(started, graph -> RankedGraph.of(graph, graph.equals(favoured) ? doubt(graph) : 0, cost), run);
        for (int round = 0; round < SURVIVORS.length; round++) {
            int iterations = ITERATIONS[round];
            ranking = mapped(ranking.survivors(round), entry -> entry.after(iterations, cost, run), run);
        }
        return ranking;
    }

    /** This ranking with those of the started graphs that come near its best, after as many iterations. */
    Ranking challenged(List<PrincipalGraph> started, ToDoubleFunction<PrincipalGraph> cost, Run run) {
        List<RankedGraph> near = started.stream()
                .map(graph -> RankedGraph.of(graph, 0, cost))
                .filter(entry -> entry.cost < entries.get(0).cost + LAGS[LAGS.length - 1])
                .toList();
        List<RankedGraph> all = new ArrayList<>(entries);
        all.addAll(mapped(near, entry -> entry.after(ITERATIONS[ITERATIONS.length - 1], cost, run), run).entries);
        return new Ranking(all);
    }

    private static <T> Ranking mapped(List<T> items, Function<T, RankedGraph> work, Run run) {
        RankedGraph[] entries = new RankedGraph[items.size()];
        run.forEach(entries.length, i -> entries[i] = work.apply(items.get(i)));
        return new Ranking(List.of(entries));
    }

    private List<RankedGraph> survivors(int round) {
        List<RankedGraph> survivors = new ArrayList<>(entries.subList(0, 1));
        for (RankedGraph entry : entries.subList(1, entries.size())) {
            if (survivors.size() < SURVIVORS[round]
                    && entry.cost < entries.get(0).cost + LAGS[round]
                    && survivors.stream().noneMatch(kept -> isSameRoute(kept.graph, entry.graph))) {
                survivors.add(entry);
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
        return mapped(
                entries.subList(0, Math.min(EDITED, entries.size())),
                entry -> RankedGraph.of(editing.improved(entry.graph), 0, editing::cost),
                run);
    }

    PrincipalGraph best() {
        return entries.get(0).graph;
    }

    /** The difference of costs, in nats a row, that another sample of rows might reverse. */
    private static double doubt(PrincipalGraph graph) {
        return 1 / Math.sqrt(graph.rows().count);
    }

    /** Whether a graph with another order comes so close that another sample of rows might prefer it. */
    boolean hasRival() {
        double doubt = doubt(best());
        return IntStream.range(1, entries.size())
                .mapToObj(entries::get)
                .anyMatch(entry ->
                        entry.cost < entries.get(0).cost + doubt && entry.graph.agreement(best()) < OTHER_ROUTE);
    }
}
