package dev.kantor.api;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * What it means for one measure to dominate another. Both arrive in the standard units of the upper one, whose
 * variance is one, or zero if it is a single point. Points may repeat, and masses may be zero.
 */
@ConsumerType
public interface DominanceRelation extends Plugin {
    /** What a fit under a relation optimises. */
    enum Objective {
        /** The greatest variance. */
        VARIANCE,
        /** The least squared Wasserstein distance to the data. */
        DISTANCE
    }

    default Objective objective() {
        return Objective.VARIANCE;
    }

    /** Searches for a proof that {@code upper} dominates {@code lower}, or that it does not. */
    Verdict test(Estimate lower, Measure upper, Run run);

    /**
     * Decides from a solver's coupling, whose marginals have been checked. A relation that a coupling proves should
     * read it and search no further.
     */
    default Verdict certify(Estimate lower, Measure upper, Coupling coupling, Run run) {
        return test(lower, upper, run);
    }
}
