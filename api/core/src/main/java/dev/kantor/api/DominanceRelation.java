package dev.kantor.api;

import java.util.OptionalDouble;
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

    /** The relations whose definition a solver may rely on, from the weakest to the strongest, and all the others. */
    enum Kind {
        /** Every pair is in the relation. Its objective is the least distance. */
        NONE,
        /** Kantorovich dominance: some coupling has {@code E<x, y> ≥ E|x|²}. */
        KANTOROVICH,
        /** Between Kantorovich dominance and convex order, at the place that {@link #radius} gives. */
        INTERMEDIATE,
        /** Convex order: some coupling is a martingale. */
        CONVEX_ORDER,
        /** A solver knows only what {@link #test} and {@link #certify} answer. */
        OTHER
    }

    /**
     * Which relation this is. Solvers choose their method by it, never by the id. A wrong claim cannot give a wrong fit,
     * as {@link #certify} still decides.
     *
     * <p>The default is {@link Kind#OTHER}, except for the three ids that had this meaning in release 1.0.0.
     */
    default Kind kind() {
        return switch (id()) {
            case "none" -> Kind.NONE;
            case "kantorovich" -> Kind.KANTOROVICH;
            case "convex" -> Kind.CONVEX_ORDER;
            default -> Kind.OTHER;
        };
    }

    /**
     * The relation's place between Kantorovich dominance, at zero, and convex order, at one; empty if it has none.
     *
     * <p>With {@code c} the mean of an atom's rows, radius {@code R} asks for a coupling with {@code E<x, c − x> ≥ R
     * √(E|x|² E|c − x|²)}. An {@link Kind#INTERMEDIATE} relation overrides this, and reads its parameter {@code radius}
     * from {@link Run#arguments()}.
     */
    default OptionalDouble radius(Run run) {
        return switch (kind()) {
            case KANTOROVICH -> OptionalDouble.of(0);
            case CONVEX_ORDER -> OptionalDouble.of(1);
            case NONE, INTERMEDIATE, OTHER -> OptionalDouble.empty();
        };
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
