package dev.kantor.orchestrator;

import dev.kantor.api.Arguments;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.DominanceRelation.Kind;
import dev.kantor.api.Run;
import java.util.Optional;

/** The radius of a relation between Kantorovich dominance and convex order, in requests and in models. */
final class Radii {
    private static final String RADIUS = "radius";

    private Radii() {}

    /** The radius as used, for a model; nothing under any other kind of relation. */
    static Arguments asUsed(Installed<DominanceRelation> relation, Run run) {
        return of(relation, run)
                .map(radius -> Arguments.NONE.with(RADIUS, radius.doubleValue()))
                .orElse(Arguments.NONE);
    }

    /** A run that gives the relation its arguments, which must have no unit. */
    static Run.Builder run(Installed<DominanceRelation> relation, FitRequest request) {
        return relation.plugin().kind() == Kind.INTERMEDIATE
                ? request.run().arguments(PluginOptions.given(relation.plugin().parameters(), request))
                : request.run();
    }

    /** The installed relation that is the same as this one at radius zero or one. It has methods of its own. */
    static Optional<Installed<DominanceRelation>> equivalent(
            Plugins plugins, Installed<DominanceRelation> relation, Run run) {
        return of(relation, run)
                .filter(radius -> radius == 0 || radius == 1)
                .flatMap(radius -> ofKind(plugins, radius == 0 ? Kind.KANTOROVICH : Kind.CONVEX_ORDER));
    }

    static Optional<Installed<DominanceRelation>> ofKind(Plugins plugins, Kind kind) {
        return plugins.ranked(DominanceRelation.class).stream()
                .filter(other -> other.plugin().kind() == kind)
                .findFirst();
    }

    private static Optional<Double> of(Installed<DominanceRelation> relation, Run run) {
        return relation.plugin().kind() == Kind.INTERMEDIATE
                ? PluginCall.of(relation, () -> relation.plugin().radius(run)).stream()
                        .boxed()
                        .findFirst()
                : Optional.empty();
    }
}
