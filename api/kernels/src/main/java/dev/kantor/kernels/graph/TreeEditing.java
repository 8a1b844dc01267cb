package dev.kantor.kernels.graph;

import dev.kantor.api.Run;
import dev.kantor.kernels.Vectors;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Local search over a tree's branches: drop the least useful end branch, or else grow one to the worst fitted rows. */
final class TreeEditing {
    private static final int MOST_MOVES = 24;
    private static final int MOST_CANDIDATES = 100;
    private static final int ITERATIONS = 3;
    /** A row counts as unfitted from this many typical distances, and no row counts as farther than twice that. */
    private static final double UNFITTED = 1.5;

    private final ToDoubleFunction<PrincipalGraph> cost;
    private final Run run;

    TreeEditing(ToDoubleFunction<PrincipalGraph> cost, Run run) {
        this.cost = cost;
        this.run = run;
    }

    double cost(PrincipalGraph tree) {
        return cost.applyAsDouble(tree);
    }

    PrincipalGraph improved(PrincipalGraph start) {
        PrincipalGraph best = start;
        for (int move = 0; move < MOST_MOVES && run.mayContinue(); move++) {
            PrincipalGraph next = pruned(best);
            if (!(cost(next) < cost(best))) {
                next = grown(best);
            }
            if (!(cost(next) < cost(best))) {
                break;
            }
            best = next;
        }
        return best;
    }

    private PrincipalGraph pruned(PrincipalGraph tree) {
        Graph graph = tree.graph();
        return IntStream.range(0, graph.branches.length)
                .filter(branch -> graph.leavesOf(branch) == 1)
                .mapToObj(branch -> tree.edited(graph.without(branch), run))
                .min(Comparator.comparingDouble(cost))
                .map(lesser -> lesser.after(ITERATIONS, run))
                .orElse(tree);
    }

    /** The tree with a new leaf at the row that would bring the other rows most nearer. */
    private PrincipalGraph grown(PrincipalGraph tree) {
        RowSample rows = tree.rows();
        double[] squares = tree.noise.squares;
        double least = Math.pow(UNFITTED * tree.noise.deviation(), 2) * tree.noise.directions;
        int[] unfitted =
                IntStream.range(0, rows.size()).filter(j -> squares[j] > least).toArray();
        int best = -1;
        double most = 0;
        for (int i = 0; i < unfitted.length; i += 1 + unfitted.length / MOST_CANDIDATES) {
            double[] leaf = rows.points[unfitted[i]];
            double gain = 0;
            for (int j : unfitted) {
                double nearer = Math.min(4 * least, squares[j]) - Vectors.squaredDistance(rows.points[j], leaf);
                gain += rows.masses[j] * Math.max(0, nearer);
            }
            if (gain > most * (1 + 1e-9)) {
                most = gain;
                best = unfitted[i];
            }
        }
        return best < 0
                ? tree
                : tree.edited(tree.graph().withLeaf(rows.points[best]), run).after(ITERATIONS + 1, run);
    }
}
