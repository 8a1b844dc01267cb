package dev.kantor.solvers.penalized;

import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.Solver;
import dev.kantor.api.Stop;
import dev.kantor.kernels.paper.Alternation;
import dev.kantor.kernels.paper.Coupled;
import dev.kantor.kernels.paper.PaperSolver;
import dev.kantor.kernels.paper.Scope;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.osgi.service.component.annotations.Component;

/**
 * Supplement C of Hiew, Lim, Pass and Cruz de Souza for curvature: it alternates optimal transport with the {@link
 * DampedSteps} of a linearised penalty. The paper sets the penalty by hand; for a bound, it is searched here.
 */
@Component(service = Solver.class)
public final class PenalizedSolver extends PaperSolver {
    /** The range of penalties, from one that leaves a curve nearly straight to one that is hardly felt. */
    private static final double GREATEST_PENALTY = 100;

    private static final double LEAST_PENALTY = 1e-5;
    private static final int BISECTIONS = 7;

    public PenalizedSolver() {
        super(new Scope("bounded-curvature", List.of("kantorovich", "none"), 1_000, 2_000_000));
    }

    @Override
    public String id() {
        return "penalized";
    }

    @Override
    public String description() {
        return "The paper's alternation of transport and damped steps on a linearised curvature penalty.";
    }

    @Override
    public Solution solve(Problem problem, Run run) {
        Coupled line = Coupled.onPrincipalAxis(problem, run);
        OptionalDouble penalty = problem.shape().arguments().number("penalty");
        return penalty.isPresent()
                ? alternate(line, penalty.getAsDouble(), run).solution()
                : withinBound(line, problem.shape().arguments().number("bound").orElseThrow(), run);
    }

    /** The curvature jumps with the penalty, so a trial that bends too much may be the best once it is made feasible. */
    private static Solution withinBound(Coupled line, double bound, Run run) {
        double stiff = GREATEST_PENALTY;
        double slack = LEAST_PENALTY;
        Coupled start = line;
        List<Solution> answers = new ArrayList<>();
        for (int bisection = 0; bisection < BISECTIONS && slack < GREATEST_PENALTY / 10; bisection++) {
            run.report("searching the penalty", (double) bisection / BISECTIONS);
            double penalty = Math.sqrt(stiff * slack);
            Alternation trial = alternate(start, penalty, run);
            answers.add(trial.solution());
            if (trial.stop().reason() == Stop.Reason.TIME_LIMIT) {
                Solution best = widest(answers);
                return Solution.of(best.estimate(), best.coupling(), trial.stop());
            }
            if (Curvature.of(trial.best().atoms().points()).value() <= bound) {
                // A kink is a local optimum, so a trial never starts from a curve that bends too much.
                start = trial.best();
                stiff = penalty;
            } else {
                slack = penalty;
            }
        }
        return widest(answers);
    }

    private static Solution widest(List<Solution> answers) {
        return Collections.max(
                answers, Comparator.comparingDouble(answer -> answer.estimate().variance()));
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
