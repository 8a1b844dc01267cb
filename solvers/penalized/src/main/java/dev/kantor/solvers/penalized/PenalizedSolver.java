package dev.kantor.solvers.penalized;

import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.Solver;
import dev.kantor.api.Stop;
import dev.kantor.kernels.paper.Alternation;
import dev.kantor.kernels.paper.Coupled;
import dev.kantor.kernels.paper.Scope;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.osgi.service.component.annotations.Component;

/**
 * Supplement C of Hiew, Lim, Pass and Cruz de Souza for curvature: it alternates optimal transport with the {@link
 * DampedSteps} of a linearised penalty. The paper sets the penalty by hand; for a bound, it is searched here.
 */
@Component
public final class PenalizedSolver implements Solver {
    private static final Scope SCOPE = new Scope("bounded-curvature", List.of("kantorovich", "none"), 1_000, 2_000_000);

    /** The range of penalties, from one that leaves a curve nearly straight to one that is hardly felt. */
    private static final double GREATEST_PENALTY = 100;

    private static final double LEAST_PENALTY = 1e-5;
    private static final int BISECTIONS = 10;

    @Override
    public String id() {
        return "penalized";
    }

    @Override
    public String description() {
        return "The paper's alternation of transport and damped steps on a linearised curvature penalty.";
    }

    @Override
    public int priority() {
        return -100;
    }

    @Override
    public Optional<String> refusal(Problem problem) {
        return SCOPE.refusal(problem);
    }

    @Override
    public Solution solve(Problem problem, Run run) {
        Coupled line = Coupled.onPrincipalAxis(problem, run);
        OptionalDouble penalty = problem.shape().arguments().number("penalty");
        Alternation end = penalty.isPresent()
                ? alternate(line, penalty.getAsDouble(), run)
                : withinBound(line, problem.shape().arguments().number("bound").orElseThrow(), run);
        return end.solution();
    }

    /** The curve of the least penalty found to meet the bound; failing that, the stiffest, for the shape to mend. */
    private static Alternation withinBound(Coupled line, double bound, Run run) {
        double stiff = GREATEST_PENALTY;
        double slack = LEAST_PENALTY;
        Alternation kept = null;
        for (int bisection = 1; ; bisection++) {
            double penalty = Math.sqrt(stiff * slack);
            // A kink is a local optimum, so a trial never starts from a curve that bends too much.
            Alternation trial = alternate(kept == null ? line : kept.best(), penalty, run);
            if (Curvature.of(trial.best().atoms().points()).value() <= bound) {
                kept = trial;
                stiff = penalty;
            } else {
                slack = penalty;
            }
            Alternation answer = kept == null ? trial : kept;
            if (trial.stop().reason() == Stop.Reason.TIME_LIMIT) {
                return new Alternation(answer.best(), trial.stop());
            }
            if (bisection == BISECTIONS || (kept == null && slack > GREATEST_PENALTY / 10)) {
                return answer;
            }
            run.report("searching the penalty", (double) bisection / BISECTIONS);
        }
    }

    private static Alternation alternate(Coupled start, double penalty, Run run) {
        return Alternation.from(
                start,
                current -> new DampedSteps(current.sums(), penalty)
                        .from(current.atoms().points(), run),
                current -> new DampedSteps(current.sums(), penalty)
                        .score(current.atoms().points()),
                run);
    }
}
