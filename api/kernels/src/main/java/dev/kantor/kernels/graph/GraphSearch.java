package dev.kantor.kernels.graph;

import dev.kantor.api.Guide;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The search for the path, the loop and the tree that describe a table's rows most briefly.
 *
 * <p>Each kind starts from many rough graphs, on one sample of the rows in their leading principal axes. All are
 * smoothed as principal graphs and ranked by one description length, so kinds can be compared too. A kind is searched
 * when it is first asked for. The result depends on the rows, the guide and the seed alone.
 */
public final class GraphSearch {
    /** By how many nats a row a loop may lose to the path, which can always imitate it and has free ends besides. */
    private static final double LOOP_ALLOWANCE = 0.17;
    /** What a loop pays, in nats a row, for each row that is missing from its widest gap beyond chance. */
    private static final double GAP_PRICE = 0.01;
    /** A gap at which the loop must also turn back, as at the mouth of a hairpin, counts this many times more. */
    private static final double REVERSAL_WEIGHT = 20;

    private static final double CHANCE_GAP = 3;
    private static final double FEW_ROWS = 100;

    final Measure data;
    final Run run;
    final PathSearch paths;
    private @Nullable Pilot path;
    private @Nullable Pilot loop;
    private @Nullable ColumnNoise columnNoise;
    private final Map<Integer, Pilot> trees = new HashMap<>();

    private GraphSearch(Measure data, Guide guide, Run run) {
        this.data = data;
        this.run = run;
        run.report("choosing the curve", 0);
        paths = new PathSearch(RowSample.capped(data), guide, run);
    }

    /** The search for a task's rows, which all the domains that are asked about them share. */
    public static GraphSearch of(Task task, Run run) {
        GraphSearch shared = task.shared(GraphSearch.class, () -> new GraphSearch(task.data(), task.guide(), run));
        return shared.run.seed() == run.seed() ? shared : new GraphSearch(task.data(), task.guide(), run);
    }

    /** The best open curve. It runs the way that the guide asks. */
    public synchronized Pilot path() {
        if (path == null) {
            path = new Pilot(this, paths.ranking, 0, "the rows lie along one open curve");
        }
        return path;
    }

    /** The best closed curve. */
    public synchronized Pilot loop() {
        if (loop == null) {
            List<Graph> starts = new ArrayList<>(List.of(InitialGraphs.ellipse(paths.rows)));
            starts.add(Graph.loop(paths.ranking.best().graph().nodes));
            starts.addAll(paths.starts.loops());
            Ranking ranking = Ranking.of(starts, paths.rows, paths::cost, run);
            loop = new Pilot(this, ranking, loopGain(ranking.best()), "the rows close into a loop");
        }
        return loop;
    }

    private double loopGain(PrincipalGraph closed) {
        // Any thick cloud holds a loop, so the allowance is for one that explains the rows, and enough of them.
        double clarity = Math.max(0, 1 - 2 * closed.noise.unexplained()) * Math.min(1, paths.rows.count / FEW_ROWS);
        double price = 0;
        for (Gaps.Gap gap : Gaps.of(closed.noise)) {
            double weight = 1 + REVERSAL_WEIGHT * Math.pow(Gaps.reversal(closed.noise, gap), 4);
            price = Math.max(price, GAP_PRICE * weight * (gap.missing() - CHANCE_GAP));
        }
        double gain = paths.cost(paths.ranking.best()) - paths.cost(closed) + clarity * LOOP_ALLOWANCE - price;
        return closed.standsOut() ? gain : Math.min(gain, -LOOP_ALLOWANCE);
    }

    /** The best forest of this many trees. One tree is a path where the rows plainly do not branch. */
    public synchronized Pilot tree(int pieces) {
        return trees.computeIfAbsent(pieces, count -> new TreeSearch(this).best(count));
    }

    /**
     * Appraises a graph that a domain found by its own means, such as a circle, on the scale of the others.
     *
     * @param graph in standard units, with edges short enough to follow its bends
     * @param parameters how many numbers were fitted to place it
     * @param reason see {@link dev.kantor.api.Appraisal#reason}
     */
    public Pilot appraise(Graph graph, int parameters, String reason) {
        double freedom = (double) parameters / data.dimension();
        PrincipalGraph fixed = PrincipalGraph.fixed(paths.reduction.reduced(graph), freedom, paths.rows, run);
        double gain = graph.isLoop() ? loopGain(fixed) : paths.cost(paths.ranking.best()) - paths.cost(fixed);
        return new Pilot(this, Ranking.of(fixed), gain, reason);
    }

    synchronized ColumnNoise columnNoise() {
        if (columnNoise == null) {
            columnNoise = new ColumnNoise(path().noise(), run);
        }
        return columnNoise;
    }
}
