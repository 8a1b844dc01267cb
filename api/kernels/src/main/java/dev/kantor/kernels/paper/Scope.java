package dev.kantor.kernels.paper;

import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Problem;
import dev.kantor.api.Trait;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The problems that one of the paper's algorithms takes.
 *
 * @param relations "none", "kantorovich" and "convex" stand for every relation of that {@link DominanceRelation.Kind}
 * @param mostCoordinates the limit on atoms × columns
 * @param mostPairs the limit on atoms × rows, which it transports at every step
 */
public record Scope(String domain, List<String> relations, int mostCoordinates, int mostPairs) {
    /** Why the problem is outside the scope, as a clause; or nothing. */
    public Optional<String> refusal(Problem problem) {
        if (!problem.domainId().equals(domain) || !relations.contains(nameOf(problem.relation()))) {
            return Optional.of("it takes only " + domain + " under " + String.join(" or ", relations));
        }
        if (problem.shape().traits().contains(Trait.STABLE_ATOMS)
                || problem.shape().traits().contains(Trait.ANCHORED)
                || problem.shape().massBounds().isPresent()) {
            return Optional.of("it cannot pin atoms or bound their masses");
        }
        long atoms = problem.shape().atoms();
        if (atoms < 2) {
            return Optional.of("it needs at least 2 atoms");
        }
        return tooMany("columns", atoms * problem.data().dimension(), mostCoordinates)
                .or(() -> tooMany("rows", atoms * problem.data().size(), mostPairs));
    }

    private static Optional<String> tooMany(String what, long count, int most) {
        return count > most
                ? Optional.of(
                        String.format(Locale.ROOT, "it takes atoms times %s up to %,d, not %,d", what, most, count))
                : Optional.empty();
    }

    private static String nameOf(DominanceRelation relation) {
        return switch (relation.kind()) {
            case NONE -> "none";
            case KANTOROVICH -> "kantorovich";
            case CONVEX_ORDER -> "convex";
            case INTERMEDIATE, OTHER -> relation.id();
        };
    }
}
