package dev.kantor.solvers.convex.fit;

import dev.kantor.api.Coupling;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.TransportProblem;
import dev.kantor.api.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Answers under a relation of which only the test is known. Most relations are weaker than convex order, so a multiple
 * of the convex answer passes, and often explains far more than any multiple of the nearest member.
 */
final class OtherRelation {
    private static final double JUST_INSIDE = 1 - 1e-9;
    private static final double FINEST_STEP = 5e-8;

    private OtherRelation() {}

    /** The best multiple of any of the members that the relation certifies, or else the point at the mean. */
    static Candidate best(Problem problem, List<Measure> members, Run run) {
        Candidate best = Candidate.point(problem.shape(), problem.data());
        for (Measure member : members) {
            Verdict verdict = problem.relation().test(Estimate.of(member), problem.data(), run);
            double claimed = verdict.largestMultiple().orElse(1);
            Measure largest = member.scaled(Candidate.largestMember(problem.shape(), member, claimed));
            best = best.orBetter(certified(problem, largest, run)
                    .or(() -> certified(problem, largest.scaled(JUST_INSIDE), run))
                    .or(() -> bisected(problem, largest, run)));
        }
        return best;
    }

    /** For a relation that does not tell its largest multiple. */
    private static Optional<Candidate> bisected(Problem problem, Measure tooLarge, Run run) {
        Optional<Candidate> best = Optional.empty();
        double passes = 0;
        for (double step = 0.5; step > FINEST_STEP && run.mayContinue(); step /= 2) {
            Optional<Candidate> trial = certified(problem, tooLarge.scaled(passes + step), run);
            if (trial.isPresent()) {
                best = trial;
                passes += step;
            }
        }
        return best;
    }

    private static Optional<Candidate> certified(Problem problem, Measure atoms, Run run) {
        Estimate estimate = Estimate.of(atoms);
        Verdict verdict = problem.relation().test(estimate, problem.data(), run);
        Supplier<Coupling> coupling =
                () -> verdict.coupling().orElseGet(() -> run.transport(TransportProblem.of(atoms, problem.data()))
                        .coupling());
        return verdict.holds() && problem.shape().contains(estimate)
                ? Optional.of(new Candidate(atoms, coupling, Candidate.merit(problem.shape(), atoms)))
                : Optional.empty();
    }
}
