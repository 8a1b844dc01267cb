package dev.kantor.kernels.graph;

import dev.kantor.api.Run;
import java.util.List;

/**
 * The search for the best forest, and its comparison with the path.
 *
 * <p>Two questions have different burdens of proof. To be <em>chosen</em> over a curve, a tree must be decisively
 * better, or the given start must lie inside the path. A tree that is <em>asked for</em> branches unless the rows
 * plainly do not.
 */
final class TreeSearch {
    /** By how many nats a row a tree must beat the path, beside the sampling error of the difference. */
    private static final double MARGIN = 0.02;
    /**
     * By how many nats a row branches may lose to the path, for each share of the variance that it leaves. In wide noise
     * a path describes a fork almost as briefly by swerving, but it puts the rows of one branch before the other's.
     */
    private static final double ALLOWANCE = 1.5;

    private static final String TWO_WAYS = "the rows run more than one way from the start";

    private final GraphSearch search;
    private final PathSearch paths;
    private final Run run;
    // A tree's root may lie anywhere on it, so a path that stands in for one need not begin at the guide's start.
    private final Ranking unguided;
    private final double guidedCost;
    private final double margin;

    TreeSearch(GraphSearch search) {
        this.search = search;
        paths = search.paths;
        run = search.run;
        unguided = paths.unguided();
        guidedCost = paths.cost(paths.ranking.best()) + paths.guide.straying(paths.ranking.best());
        margin = MARGIN + paths.samplingError();
    }

    Pilot best(int pieces) {
        List<Graph> starts = paths.starts.forests(pieces);
        if (pieces > 1) {
            starts.add(InitialGraphs.segments(paths.rows, pieces, run));
        }
        if (starts.isEmpty()) {
            return unbranched(unguided);
        }
        PrincipalGraph path = unguided.best();
        double allowance = pieces == 1 && path.standsOut() ? ALLOWANCE * path.noise.unexplained() : 0;
        TreeEditing editing = new TreeEditing(tree -> paths.cost(tree) - (isBranched(tree) ? allowance : 0), run);
        Ranking forests = Ranking.of(starts, paths.rows, paths::cost, run).edited(editing, run);
        double saving = paths.cost(path) - paths.cost(forests.best());
        if (pieces > 1 || (isBranched(forests.best()) && saving + allowance > margin)) {
            return branched(forests, pieces > 1 || saving > margin);
        }
        return unbranched(!isBranched(forests.best()) && saving > margin / 2 ? forests : unguided);
    }

    private static boolean isBranched(PrincipalGraph tree) {
        return tree.graph().leaves() > 2;
    }

    private Pilot branched(Ranking forests, boolean decisive) {
        double gain = guidedCost - paths.cost(forests.best()) - margin;
        double rooted = gainOfRoot(unguided.best());
        String reason = "the rows branch, with " + forests.best().graph().leaves() + " ends";
        List<String> doubts = decisive
                ? List.of()
                : List.of("A curve without branches describes the rows about as well, so the branches are uncertain.");
        return new Pilot(
                search, forests, Math.max(gain, rooted), rooted > Math.max(0, gain) ? TWO_WAYS : reason, doubts);
    }

    private Pilot unbranched(Ranking ranking) {
        return new Pilot(search, ranking, gainOfRoot(ranking.best()), TWO_WAYS, List.of());
    }

    /** What is saved if the guide's start is a root inside this path, and need not be an end. */
    private double gainOfRoot(PrincipalGraph path) {
        return paths.guide.startsInside(path) ? guidedCost - paths.cost(path) - MARGIN : -margin;
    }
}
