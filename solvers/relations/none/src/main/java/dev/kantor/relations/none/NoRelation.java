package dev.kantor.relations.none;

import dev.kantor.api.Coupling;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Verdict;
import org.osgi.service.component.annotations.Component;

/** The relation that every pair is in. A fit under it is the member of the domain nearest to the data. */
@Component
public final class NoRelation implements DominanceRelation {
    @Override
    public String id() {
        return "none";
    }

    @Override
    public String description() {
        return "No dominance is required: the fit is the nearest to the data in Wasserstein distance.";
    }

    @Override
    public Objective objective() {
        return Objective.DISTANCE;
    }

    @Override
    public Kind kind() {
        return Kind.NONE;
    }

    @Override
    public Verdict test(Estimate lower, Measure upper, Run run) {
        return Verdict.of(Verdict.Outcome.HOLDS, 0, "No dominance is required.");
    }

    @Override
    public Verdict certify(Estimate lower, Measure upper, Coupling coupling, Run run) {
        return test(lower, upper, run).withCoupling(coupling);
    }
}
