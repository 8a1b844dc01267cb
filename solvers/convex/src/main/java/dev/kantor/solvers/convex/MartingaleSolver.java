package dev.kantor.solvers.convex;

import dev.kantor.api.DominanceRelation;
import dev.kantor.api.DominanceRelation.Kind;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Solution;
import dev.kantor.api.Solver;
import dev.kantor.api.Trait;
import dev.kantor.solvers.convex.fit.MartingaleFit;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** The default solver under convex order and the intermediate relations. It needs nothing of a domain but its projection and its membership test. */
@Component
public final class MartingaleSolver implements Solver {
    @Override
    public String id() {
        return "martingale";
    }

    @Override
    public String description() {
        return "An augmented Lagrangian for convex order, which ends on an exact martingale coupling.";
    }

    @Override
    public int priority() {
        // Above the other general solver, which explains less under a relation that neither knows.
        return 11;
    }

    @Override
    public Optional<String> refusal(Problem problem) {
        DominanceRelation relation = problem.relation();
        if (relation.objective() != DominanceRelation.Objective.VARIANCE || relation.kind() == Kind.KANTOROVICH) {
            return Optional.of("it searches under convex order, not under " + relation.id());
        }
        Shape shape = problem.shape();
        if (shape.massBounds().isPresent()) {
            return Optional.of("it cannot keep masses within bounds");
        }
        if (shape.traits().contains(Trait.ANCHORED)) {
            return relation.kind() == Kind.CONVEX_ORDER || relation.kind() == Kind.INTERMEDIATE
                    ? Optional.empty()
                    : Optional.of("it holds atoms in place only under convex order and the intermediate relations");
        }
        return shape.traits().contains(Trait.CONTRACTIBLE)
                ? Optional.empty()
                : Optional.of("it needs a domain whose members can be shrunk towards the mean");
    }

    @Override
    public Solution solve(Problem problem, Run run) {
        return MartingaleFit.solve(problem, run);
    }
}
