package dev.kantor.solvers.alternating;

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
        String relation = problem.relation().id();
        if (relation.equals("convex")) {
            return Optional.of("it does not search under convex order");
        }
        if (shape.traits().contains(Trait.CONTRACTIBLE)) {
            return Optional.empty();
        }
        if (!relation.equals("none")) {
            return Optional.of("it needs a domain whose members can be shrunk towards the mean");
        }
        return shape.geometry() == Geometry.POINTS
                ? Optional.of("it needs a curve, or a domain whose members can be shrunk towards the mean")
                : Optional.empty();
    }

    @Override
    public Solution solve(Problem problem, Run run) {
        return switch (problem.relation().id()) {
            case "none" -> Relaxation.solve(problem, run);
            case "kantorovich" -> KantorovichFit.solve(problem, run);
            default -> LargestMultiple.solve(problem, run);
        };
    }
}
