package dev.kantor.solvers.socp;

import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.Solver;
import dev.kantor.kernels.paper.Alternation;
import dev.kantor.kernels.paper.Coupled;
import dev.kantor.kernels.paper.PaperSolver;
import dev.kantor.kernels.paper.Scope;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/**
 * Supplement C of Hiew, Lim, Pass and Cruz de Souza for a bounded ratio of length to standard deviation: it alternates
 * optimal transport with a {@link ConeProgram}. A step factors dense matrices of order atoms × (columns + 1), so this is
 * a reference for small problems.
 */
@Component(service = Solver.class)
public final class ConeProgramSolver extends PaperSolver {
    public ConeProgramSolver() {
        super(new Scope("length-ratio", List.of("kantorovich", "none"), 300, 2_000_000));
    }

    @Override
    public String id() {
        return "socp";
    }

    @Override
    public String description() {
        return "The paper's alternation of transport and a second-order cone program, on JOptimizer.";
    }

    @Override
    public Solution solve(Problem problem, Run run) {
        double bound = problem.shape().arguments().number("bound").orElseThrow();
        Coupled start = Coupled.onPrincipalAxis(problem, run);
        return Alternation.from(
                        start, current -> ConeProgram.solve(current.sums(), bound, run), Coupled::correlation, run)
                .solution();
    }
}
