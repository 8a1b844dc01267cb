package dev.kantor.api;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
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
    private final Evidence evidence;

    /** The optional parts. An instance is changed only before a verdict is made of it. */
    private static final class Evidence {
        private OptionalDouble largestMultiple = OptionalDouble.empty();
        private OptionalDouble largestRadius = OptionalDouble.empty();
        private OptionalDouble radiusBound = OptionalDouble.empty();
        private @Nullable Coupling coupling;
        private @Nullable ConvexFunction function;
        private @Nullable Measure measure;
    }

    private Verdict(Outcome outcome, double margin, String reason, Evidence evidence) {
        this.outcome = outcome;
        this.margin = margin;
        this.reason = reason;
        this.evidence = evidence;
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
        return new Verdict(outcome, margin, reason, new Evidence());
    }

    public Verdict withLargestMultiple(double multiple) {
        return with(more -> more.largestMultiple = OptionalDouble.of(multiple));
    }

    public Verdict withCoupling(Coupling witness) {
        return with(more -> more.coupling = witness);
    }

    public Verdict withFunction(ConvexFunction witness) {
        return with(more -> more.function = witness);
    }

    /** This verdict with a measure as its witness. */
    public Verdict withMeasure(Measure witness) {
        return with(more -> more.measure = witness);
    }

    /** Adds the {@link #largestRadius()} and the {@link #radiusBound()}. */
    public Verdict withLargestRadius(double shown, double bound) {
        return with(more -> {
            more.largestRadius = OptionalDouble.of(shown);
            more.radiusBound = OptionalDouble.of(bound);
        });
    }

    /** The same answer and witnesses, in other words. */
    public Verdict withReason(String sentence) {
        return new Verdict(outcome, margin, sentence, evidence);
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
        return evidence.largestMultiple;
    }

    /**
     * The greatest {@link DominanceRelation#radius} at which the pair was shown to be in the relation. Empty when it was not
     * sought, or when not even zero was shown.
     */
    public OptionalDouble largestRadius() {
        return evidence.largestRadius;
    }

    /** No greater radius holds. It is present with the {@link #largestRadius()}, and near it unless the search was cut short. */
    public OptionalDouble radiusBound() {
        return evidence.radiusBound;
    }

    /** A coupling of the lower measure's atoms with the upper one's rows that proves the relation. */
    public Optional<Coupling> coupling() {
        return Optional.ofNullable(evidence.coupling);
    }

    /** A convex function that refutes the relation, in the way that {@link #reason()} says. */
    public Optional<ConvexFunction> function() {
        return Optional.ofNullable(evidence.function);
    }

    /** A third measure that refutes the relation, in the way that {@link #reason()} says. */
    public Optional<Measure> measure() {
        return Optional.ofNullable(evidence.measure);
    }

    private Verdict with(Consumer<Evidence> change) {
        Evidence copy = new Evidence();
        copy.largestMultiple = evidence.largestMultiple;
        copy.largestRadius = evidence.largestRadius;
        copy.radiusBound = evidence.radiusBound;
        copy.coupling = evidence.coupling;
        copy.function = evidence.function;
        copy.measure = evidence.measure;
        change.accept(copy);
        return new Verdict(outcome, margin, reason, copy);
    }
}
