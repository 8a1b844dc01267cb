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

    private OtherRelation() {}

    /** The best multiple of any of the members that the relation certifies, or else the point at the mean. */
    static Candidate best(Problem problem, List<Measure> members, Run run) {
        Candidate best = Candidate.point(problem.shape(), problem.data());
        for (Measure member : members) {
            Verdict verdict = problem.relation().test(Estimate.of(member), problem.data(), run);
            double largest = verdict.largestMultiple().orElse(verdict.holds() ? 1 : 0);
            double multiple = Candidate.largestMember(problem.shape(), member, largest);
            best = best.orBetter(certified(problem, member.scaled(multiple), run)
                    .or(() -> certified(problem, member.scaled(multiple * JUST_INSIDE), run)));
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
