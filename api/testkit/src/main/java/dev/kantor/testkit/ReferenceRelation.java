package dev.kantor.testkit;

import dev.kantor.api.Coupling;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Transport;
import dev.kantor.api.TransportProblem;
import dev.kantor.api.Verdict;

/**
 * Kantorovich dominance for tests, straight from its definition: some coupling costs no more than the difference of
 * the two second moments.
 */
public final class ReferenceRelation implements DominanceRelation {
    @Override
    public String id() {
        return "kantorovich";
    }

    @Override
    public String description() {
        return "Kantorovich dominance for small tests.";
    }

    @Override
    public Kind kind() {
        return Kind.KANTOROVICH;
    }

    @Override
    public Verdict test(Estimate lower, Measure upper, Run run) {
        Transport best = new ReferenceTransport().solve(TransportProblem.of(lower.atoms(), upper), run);
        return certify(lower, upper, best.coupling(), run);
    }

    @Override
    public Verdict certify(Estimate lower, Measure upper, Coupling coupling, Run run) {
        double[] centre = upper.mean();
        double gap = upper.momentAbout(centre) - lower.atoms().momentAbout(centre);
        double margin = (gap - Couplings.cost(coupling, lower.atoms(), upper)) / 2 - lower.hiddenVariance();
        return margin >= -run.tolerance()
                ? Verdict.of(Verdict.Outcome.HOLDS, margin, "The coupling is cheap enough.")
                        .withCoupling(coupling)
                : Verdict.of(Verdict.Outcome.FAILS, margin, "The coupling costs too much.");
    }
}
