package dev.kantor.orchestrator;

import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Estimate;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Verdict;
import java.util.Optional;

/**
 * Tests a relation between Kantorovich dominance and convex order. Convex order implies it at every radius, and its own test
 * finds a martingale on the very boundary, where a search by radius can only come near.
 */
final class RadiusCheck {
    private RadiusCheck() {}

    static Verdict of(Plugins plugins, Installed<DominanceRelation> relation, Estimate lower, Measure upper, Run run) {
        boolean atEnd = relation.plugin().radius(run).orElse(0) == 1;
        Optional<Verdict> convex = atEnd ? convexOrder(plugins, lower, upper, run) : Optional.empty();
        if (convex.filter(Verdict::holds).isPresent()) {
            return byMartingale(convex.get());
        }
        Verdict own = PluginCall.of(relation, () -> relation.plugin().test(lower, upper, run));
        boolean undecided = own.outcome() == Verdict.Outcome.UNDECIDED;
        if (atEnd) {
            return convex.filter(verdict -> undecided)
                    .map(verdict -> own.largestRadius().isEmpty()
                            ? verdict
                            : verdict.withLargestRadius(
                                    own.largestRadius().getAsDouble(),
                                    own.radiusBound().orElse(1)))
                    .orElse(own);
        }
        if (own.radiusBound().orElse(0) < 1 || own.largestRadius().orElse(0) == 1) {
            return own;
        }
        return convexOrder(plugins, lower, upper, run)
                .filter(Verdict::holds)
                .map(verdict -> undecided ? byMartingale(verdict) : own.withLargestRadius(1, 1))
                .orElse(own);
    }

    /** A martingale has no drift, and so leaves no margin at any radius. */
    private static Verdict byMartingale(Verdict convex) {
        Verdict verdict = Verdict.of(Verdict.Outcome.HOLDS, 0, "Convex order holds, and with it every radius.")
                .withLargestRadius(1, 1);
        return convex.coupling().map(verdict::withCoupling).orElse(verdict);
    }

    private static Optional<Verdict> convexOrder(Plugins plugins, Estimate lower, Measure upper, Run run) {
        try {
            return Radii.ofKind(plugins, DominanceRelation.Kind.CONVEX_ORDER)
                    .map(convex -> PluginCall.of(convex, () -> convex.plugin().test(lower, upper, run)));
        } catch (InputException tooLarge) {
            return Optional.empty();
        }
    }
}
