package dev.kantor.solvers.alternating;

import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Geometry;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Solution;
import dev.kantor.api.Solver;
import dev.kantor.api.Trait;
import dev.kantor.kernels.search.Relaxation;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** The default solver. It needs nothing of a domain but its projection, and nothing of a new relation but its test. */
@Component
public final class AlternatingSolver implements Solver {
    @Override
    public String id() {
        return "alternating";
    }

    @Override
    public String description() {
        return "Couples the rows with the atoms and projects on the domain by turns, from several starts.";
    }

    @Override
    public int priority() {
        return 10;
    }

    @Override
    public Optional<String> refusal(Problem problem) {
        Shape shape = problem.shape();
        DominanceRelation.Kind relation = problem.relation().kind();
        if (relation == DominanceRelation.Kind.CONVEX_ORDER) {
            return Optional.of("it does not search under convex order");
        }
        if (shape.massBounds().isPresent()) {
            return Optional.of("it cannot keep masses within bounds");
        }
        if (shape.traits().contains(Trait.CONTRACTIBLE) || shape.traits().contains(Trait.ANCHORED)) {
            return Optional.empty();
        }
        if (relation != DominanceRelation.Kind.NONE) {
            return Optional.of("it needs a domain whose members can be shrunk towards the mean");
        }
        return shape.geometry() == Geometry.POINTS
                ? Optional.of("it needs a curve, or a domain whose members can be shrunk towards the mean")
                : Optional.empty();
    }

    @Override
    public Solution solve(Problem problem, Run run) {
        return switch (problem.relation().kind()) {
            case NONE -> Relaxation.solve(problem, run);
            case KANTOROVICH -> KantorovichFit.solve(problem, run);
            default ->
                problem.shape().traits().contains(Trait.ANCHORED)
                        ? LargestContraction.ofNearest(problem, run)
                        : LargestMultiple.solve(problem, run);
        };
    }
}
