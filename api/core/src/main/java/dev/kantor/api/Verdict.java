package dev.kantor.api;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A relation's answer, with a witness that can be checked without it. Immutable. */
public final class Verdict {
    /** The three answers. */
    public enum Outcome {
        HOLDS,
        FAILS,
        UNDECIDED
    }

    private final Outcome outcome;
    private final double margin;
    private final String reason;
    private final OptionalDouble largestMultiple;
    private final @Nullable Coupling coupling;
    private final @Nullable ConvexFunction function;

    private Verdict(
            Outcome outcome,
            double margin,
            String reason,
            OptionalDouble largestMultiple,
            @Nullable Coupling coupling,
            @Nullable ConvexFunction function) {
        this.outcome = outcome;
        this.margin = margin;
        this.reason = reason;
        this.largestMultiple = largestMultiple;
        this.coupling = coupling;
        this.function = function;
    }

    /**
     * An answer with no witness yet.
     *
     * @param margin finite; see {@link #margin()}
     * @param reason one sentence in plain words
     */
    public static Verdict of(Outcome outcome, double margin, String reason) {
        if (!Double.isFinite(margin)) {
            throw new IllegalArgumentException("a margin of " + margin);
        }
        return new Verdict(outcome, margin, reason, OptionalDouble.empty(), null, null);
    }

    public Verdict withLargestMultiple(double multiple) {
        return new Verdict(outcome, margin, reason, OptionalDouble.of(multiple), coupling, function);
    }

    public Verdict withCoupling(Coupling witness) {
        return new Verdict(outcome, margin, reason, largestMultiple, witness, function);
    }

    public Verdict withFunction(ConvexFunction witness) {
        return new Verdict(outcome, margin, reason, largestMultiple, coupling, witness);
    }

    public Outcome outcome() {
        return outcome;
    }

    public boolean holds() {
        return outcome == Outcome.HOLDS;
    }

    /**
     * The room to spare, in standard units: positive inside the relation, zero on its boundary, negative outside.
     * Each relation says what it measures.
     */
    public double margin() {
        return margin;
    }

    public String reason() {
        return reason;
    }

    /**
     * The greatest factor by which the lower measure, scaled about the upper one's mean, was shown to be dominated.
     * Empty when it was not sought, or when every factor or none will do.
     */
    public OptionalDouble largestMultiple() {
        return largestMultiple;
    }

    /** A coupling of the lower measure's atoms with the upper one's rows that proves the relation. */
    public Optional<Coupling> coupling() {
        return Optional.ofNullable(coupling);
    }

    /** A convex function that refutes the relation, in the way that {@link #reason()} says. */
    public Optional<ConvexFunction> function() {
        return Optional.ofNullable(function);
    }
}
