package dev.kantor.solvers.convex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Domain;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.Task;
import dev.kantor.domains.curves.BoundedLength;
import dev.kantor.testkit.Fixtures;

/** ConvexFits under convex order, and checks each answer from its coupling's entries alone. */
final class ConvexFits {
    private ConvexFits() {}

    static Problem problem(Domain domain, Arguments arguments, Measure rows) {
        return Problem.of(domain, Task.of(Fixtures.standard(rows), new ConvexOrder(), arguments), Witnesses.RUN);
    }

    /** A curve of bounded length, with the bound in standard units. */
    static Problem curve(int atoms, double bound, Measure rows) {
        return problem(new BoundedLength(), atoms(atoms).with("bound", bound), rows);
    }

    static Arguments atoms(int count) {
        return Arguments.NONE.with("atoms", count);
    }

    static Solution solved(Problem problem, Run run) {
        Solution solution = new MartingaleSolver().solve(problem, run);
        assertThat(problem.shape().membership(solution.estimate())).allMatch(Constraint::holds);
        assertThat(Witnesses.defect(solution.coupling(), solution.estimate().atoms(), problem.data()))
                .isLessThan(1e-9);
        return solution;
    }

    /** The share of the variance that the answer explains. */
    static double explained(Problem problem) {
        return solved(problem, Witnesses.RUN).estimate().variance();
    }
}
