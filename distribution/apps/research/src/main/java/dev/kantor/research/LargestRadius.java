package dev.kantor.research;

import dev.kantor.api.InputException;
import dev.kantor.api.Verdict;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Role;
import dev.kantor.orchestrator.UncertifiedException;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * How near a pair is to convex order: the largest radius at which the intermediate relation holds.
 *
 * @param shown a coupling proves this radius
 * @param bound no greater radius holds
 */
public record LargestRadius(double shown, double bound) {
    /** The relation's id. */
    public static final String RELATION = "intermediate";

    /** Its option. */
    public static final String RADIUS = "radius";

    public static final LargestRadius CONVEX_ORDER = new LargestRadius(1, 1);

    /** A narrower bracket is written as one number. */
    private static final double CLOSED = 1e-4;

    /** What a verdict under the intermediate relation says. */
    public static Optional<LargestRadius> of(Verdict verdict) {
        return verdict.largestRadius().stream()
                .mapToObj(
                        shown -> new LargestRadius(shown, verdict.radiusBound().orElse(1)))
                .findFirst();
    }

    /**
     * Measures it. Empty if not even Kantorovich dominance is shown, or if the relation is not installed or cannot take the pair.
     *
     * @param check tests the pair under a request
     * @param plain a request with no relation's options
     */
    public static Optional<LargestRadius> measured(Function<FitRequest, Verdict> check, FitRequest plain) {
        try {
            return of(check.apply(plain.with(Role.RELATION.option(), RELATION).with(RADIUS, 0)));
        } catch (InputException | UncertifiedException untested) {
            return Optional.empty();
        }
    }

    /** With the knowledge that {@code radius} holds. */
    public LargestRadius atLeast(double radius) {
        return new LargestRadius(Math.max(shown, radius), Math.max(bound, radius));
    }

    /** Four decimals, or both ends if the search was cut short. Only convex order reads as one. */
    public String text() {
        return bound - shown <= CLOSED ? decimals(shown) : decimals(shown) + " to " + decimals(bound);
    }

    private static String decimals(double radius) {
        return String.format(Locale.ROOT, "%.4f", radius < 1 ? Math.min(radius, 0.9999) : 1);
    }
}
