package dev.kantor.solvers.alternating;

import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.kernels.search.Descent;
import dev.kantor.kernels.search.Effort;
import dev.kantor.kernels.search.Fit;
import dev.kantor.kernels.search.Search;
import java.util.List;

/**
 * Kantorovich dominance on a shape that is not a cone.
 *
 * <p>The problem's Lagrangian is the distance to the rows dilated by some {@code s ≥ 1}. If a member minimises {@code
 * E|x|² − 2s E<x, y>} and has no slack, every dominated member scores at most {@code 1 − 2s} times its own variance, so
 * none has more variance. The search therefore fits the dilated rows, and moves {@code s} until the slack is gone.
 */
final class Dilation {
    private static final Effort ROUGH = new Effort(20, 1e-4);
    private static final double ROUGH_SLACK = 3e-3;
    private static final double FINE_SLACK = 1e-4;
    private static final double NO_SLACK = 1e-11;
    private static final int FEW_ROWS = 20_000;

    /** Up to this dilation, the start that was best for the rows themselves is taken to be best still. */
    private static final double SLIGHT = 1.1;

    private Dilation() {}

    /** The fit to all the rows whose largest dominated contraction has the most variance. */
    static Fit fit(Problem problem, Run run) {
        Search search = new Search(problem, run);
        Descent coarsest = search.coarsest();
        Fit fit = Tightness.closest(bracket(coarsest, search.race(1, List.of()), ROUGH, ROUGH_SLACK, run));
        if (fit.dilation() > SLIGHT) {
            fit = search.race(fit.dilation(), List.of(fit));
        }
        fit = refined(coarsest, search.relocate(fit), search, run);
        for (Measure level : search.finerLevels()) {
            run.report("refining", (double) level.size() / problem.data().size() / 2);
            fit = refined(new Descent(problem.shape(), level, run), fit, search, run);
        }
        return fit;
    }

    // An error in the dilation costs only its square once the last coupling is made tight, so many rows inherit theirs.
    private static Fit refined(Descent descent, Fit rough, Search search, Run run) {
        Effort effort = search.effortOn(descent.rows());
        Fit fit = descent.resume(rough, rough.dilation(), effort);
        List<Fit> ends =
                descent.rows().size() <= FEW_ROWS ? bracket(descent, fit, effort, FINE_SLACK, run) : List.of(fit);
        Fit best = tight(descent, ends.get(0));
        for (Fit end : ends.subList(1, ends.size())) {
            Fit other = tight(descent, end);
            best = dominatedMoment(other) > dominatedMoment(best) * (1 + 1e-9) ? other : best;
        }
        return best;
    }

    private static List<Fit> bracket(Descent descent, Fit fit, Effort effort, double tolerance, Run run) {
        run.report("spreading the fit", 0);
        return new Tightness((from, dilation) -> descent.resume(from, dilation, effort), tolerance, 12)
                .bracket(fit, run::mayContinue);
    }

    private static Fit tight(Descent descent, Fit fit) {
        List<Fit> ends = new Tightness(descent::redilated, NO_SLACK, 40).bracket(fit, () -> true);
        Fit last = ends.get(ends.size() - 1);
        return dominatedMoment(last) > dominatedMoment(ends.get(0)) ? last : ends.get(0);
    }

    private static double dominatedMoment(Fit fit) {
        double[][] atoms = fit.atoms();
        double factor = Math.min(1, KantorovichFit.largestMultiple(fit.sums(), atoms));
        return factor * factor * fit.sums().secondMoment(atoms);
    }
}
