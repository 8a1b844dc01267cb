package dev.kantor.domains.clusters;

import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Geometry;
import dev.kantor.api.Parameter;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Solution;
import dev.kantor.api.Solver;
import dev.kantor.api.Trait;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/**
 * Places atoms that no constraint binds at the means of their cells.
 *
 * <p>Such atoms are below the rows in convex order, and their variance is the rows' less the mean squared distance. So
 * one answer serves convex order, Kantorovich dominance and the least distance alike.
 */
@Component
public final class KMeansSolver implements Solver {
    private static final String STARTS = "starts";

    @Override
    public String id() {
        return "k-means";
    }

    @Override
    public String description() {
        return "Lloyd's iteration with local search, for clusters of free, fixed or bounded masses.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.integer(
                STARTS, "How many starts to try; by default up to eight, and fewer on a large problem.", 1, 10_000));
    }

    @Override
    public int priority() {
        return 20;
    }

    @Override
    public Optional<String> refusal(Problem problem) {
        Shape shape = problem.shape();
        if (!shape.traits().contains(Trait.UNCONSTRAINED) || shape.geometry() != Geometry.POINTS) {
            return Optional.of("it places only separate points that no constraint binds");
        }
        if (shape.traits().contains(Trait.STABLE_ATOMS) || shape.traits().contains(Trait.TRUSTED_START)) {
            return Optional.of("it renumbers and relocates atoms, which this domain forbids");
        }
        if (problem.relation().kind() == DominanceRelation.Kind.OTHER) {
            return Optional.of("it solves only for kantorovich, convex, the relations between them, and none");
        }
        return Optional.empty();
    }

    @Override
    public Solution solve(Problem problem, Run run) {
        Shape shape = problem.shape();
        Sizing sizing = shape.fixedMasses()
                .<Sizing>map(masses -> new FixedMasses(masses, run))
                .or(() -> shape.massBounds().map(bounds -> new BoundedMasses(bounds, run)))
                .orElseGet(() -> new FreeMasses(shape.atoms(), run));
        ClusterSearch search = new ClusterSearch(problem.data(), sizing, run);
        LloydIteration best = search.best(
                run.arguments().integer(STARTS).orElseGet(search::affordableStarts),
                Stream.concat(problem.starts().stream(), shape.starts().stream())
                        .toList());
        Solution solution = best.partition().solution(problem.data(), best.stop());
        int placed = solution.estimate().atoms().size();
        return placed == shape.atoms()
                ? solution
                : solution.withNote("The rows fill only " + placed + " of the " + shape.atoms() + " clusters.");
    }
}
