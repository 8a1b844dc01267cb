package dev.kantor.solvers.alternating;

import dev.kantor.api.Coupling;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.Trait;
import dev.kantor.api.TransportProblem;
import dev.kantor.api.Verdict;
import dev.kantor.kernels.search.Relaxation;
import java.util.Optional;

/**
 * The answer under a relation of which only the test is known: the largest multiple of the nearest member that passes
 * it. That is feasible, but a solver made for the relation may explain more.
 */
final class LargestMultiple {
    private static final int BISECTIONS = 24;
    private static final double JUST_INSIDE = 1 - 1e-9;

    private final Problem problem;
    private final Solution nearest;
    private final Run run;

    private LargestMultiple(Problem problem, Solution nearest, Run run) {
        this.problem = problem;
        this.nearest = nearest;
        this.run = run;
    }

    static Solution solve(Problem problem, Run run) {
        LargestMultiple search = new LargestMultiple(problem, Relaxation.solve(problem, run), run);
        Solution best = search.largest();
        for (Measure start : problem.starts()) {
            if (search.seeksVariance() && start.variance() > best.estimate().variance()) {
                Measure atoms = KantorovichFit.withoutSpareAtoms(problem.shape(), start);
                best = search.ifDominated(atoms).orElse(best);
            }
        }
        return best;
    }

    private Solution largest() {
        Verdict whole = test(nearest.estimate().atoms());
        double limit = seeksVariance() && problem.shape().traits().contains(Trait.CONE) ? Double.MAX_VALUE : 1;
        double claimed = Math.min(limit, whole.largestMultiple().orElse(1));
        Optional<Solution> found =
                claimed == 1 ? Optional.empty() : times(claimed).or(() -> times(claimed * JUST_INSIDE));
        return found.or(() -> answer(nearest.estimate().atoms(), whole)).orElseGet(this::bisected);
    }

    private Solution bisected() {
        Optional<Solution> best = Optional.empty();
        double low = 0;
        double high = 1;
        for (int step = 0; step < BISECTIONS && (run.mayContinue() || best.isEmpty()); step++) {
            run.report("shrinking the fit", (double) step / BISECTIONS);
            double factor = (low + high) / 2;
            Optional<Solution> found = times(factor);
            if (found.isPresent()) {
                best = found;
                low = factor;
            } else {
                high = factor;
            }
        }
        return best.or(() -> times(0))
                .orElseGet(() -> Solution.of(
                        Estimate.of(nearest.estimate().atoms().scaled(0)), nearest.coupling(), nearest.stop()));
    }

    private Optional<Solution> times(double factor) {
        Measure atoms = nearest.estimate().atoms().scaled(factor);
        return answer(atoms, test(atoms));
    }

    private Optional<Solution> answer(Measure atoms, Verdict verdict) {
        return verdict.holds()
                ? Optional.of(
                        Solution.of(Estimate.of(atoms), verdict.coupling().orElse(nearest.coupling()), nearest.stop()))
                : Optional.empty();
    }

    private Optional<Solution> ifDominated(Measure atoms) {
        Verdict verdict = test(atoms);
        if (!verdict.holds() || !problem.shape().contains(Estimate.of(atoms))) {
            return Optional.empty();
        }
        Coupling coupling = verdict.coupling().orElseGet(() -> run.transport(TransportProblem.of(atoms, problem.data()))
                .coupling());
        return Optional.of(Solution.of(Estimate.of(atoms), coupling, nearest.stop()));
    }

    private Verdict test(Measure atoms) {
        return problem.relation().test(Estimate.of(atoms), problem.data(), run);
    }

    private boolean seeksVariance() {
        return problem.relation().objective() == DominanceRelation.Objective.VARIANCE;
    }
}
