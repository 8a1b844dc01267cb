package dev.kantor.solvers.alternating;

import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Trait;
import dev.kantor.kernels.search.Descent;
import dev.kantor.kernels.search.Effort;
import dev.kantor.kernels.search.Fit;
import dev.kantor.kernels.search.Search;
import dev.kantor.kernels.search.Tightness;
import java.util.List;

/**
 * Kantorovich dominance on a shape that is not a cone.
 *
 * <p>The problem's Lagrangian is the distance to the rows dilated by some {@code s ≥ 1/2}. If a member minimises {@code
 * E|x|² − 2s E<x, y>} and has no slack, every dominated member scores at most {@code 1 − 2s} times its own variance, so
 * none has more variance. The search therefore fits the dilated rows, and moves {@code s} until the slack is gone.
 */
final class Dilation {
    private static final Effort ROUGH = new Effort(20, 1e-4);
    private static final double ROUGH_SLACK = 3e-3;
    private static final double FINE_SLACK = 1e-4;
    private static final int FEW_ROWS = 20_000;
    private static final long FEW_NUMBERS = 100L * FEW_ROWS;

    private Dilation() {}

    /** The fit to all the rows whose largest dominated contraction has the most variance. */
    static Fit fit(Problem problem, Run run) {
        Search search = new Search(problem, run);
        boolean anchored = problem.shape().traits().contains(Trait.ANCHORED);
        Descent coarsest = search.coarsest();
        double first = search.proposal()
                .map(sites -> Tightness.ofCoupling(coarsest, coarsest.from(sites, 1, Effort.ONE_TURN)))
                .map(Fit::dilation)
                .orElse(1.0);
        Fit fit = Tightness.ofDescent(coarsest, search.race(first, List.of()), ROUGH, ROUGH_SLACK, run);
        fit = refined(coarsest, search.relocate(fit), search, anchored, run);
        for (Measure level : search.finerLevels()) {
            run.report("refining", (double) level.size() / problem.data().size() / 2);
            fit = refined(new Descent(problem.shape(), level, run), fit, search, anchored, run);
        }
        return fit;
    }

    // An error in the dilation costs only its square once the last coupling is made tight, so many rows inherit theirs.
    private static Fit refined(Descent descent, Fit rough, Search search, boolean anchored, Run run) {
        Effort effort = search.effortOn(descent.rows());
        Fit fit = descent.resume(rough, rough.dilation(), effort);
        Measure rows = descent.rows();
        if (rows.size() > FEW_ROWS || (long) rows.size() * rows.dimension() > FEW_NUMBERS) {
            Fit tight = Tightness.ofCoupling(descent, fit);
            // Mass on an anchored atom can leave a coupling without slack at any dilation.
            if (!anchored || tight.largestMultiple() >= 1 - Run.TOLERANCE) {
                return tight;
            }
        }
        return Tightness.ofDescent(descent, fit, effort, FINE_SLACK, run);
    }
}
