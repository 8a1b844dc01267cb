package dev.kantor.solvers.lagrangian;

import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.Solver;
import dev.kantor.api.Stop;
import dev.kantor.kernels.Vectors;
import dev.kantor.kernels.paper.Coupled;
import dev.kantor.kernels.paper.PaperSolver;
import dev.kantor.kernels.paper.Scope;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/**
 * Supplement B of Hiew, Lim, Pass and Cruz de Souza: {@link SaddleSteps} on the Lagrangian of a bounded length under
 * Kantorovich dominance, with one optimal transport a step. The steps are in general infeasible, so each is judged by
 * its largest feasible multiple, and the best of those is the answer.
 */
@Component(service = Solver.class)
public final class LagrangianSolver extends PaperSolver {
    private static final int STEPS_PER_LAP = 200;
    private static final int MOST_STEPS = 3000;
    private static final double SETTLED = 1e-5;

    public LagrangianSolver() {
        super(new Scope("bounded-length", List.of("kantorovich"), 2_000, 500_000));
    }

    @Override
    public String id() {
        return "lagrangian";
    }

    @Override
    public String description() {
        return "The paper's gradient ascent on the Lagrangian of a bounded length and Kantorovich dominance.";
    }

    @Override
    public Solution solve(Problem problem, Run run) {
        double bound = problem.shape().arguments().number("bound").orElseThrow();
        Coupled line = Coupled.onPrincipalAxis(problem, run);
        Coupled current =
                line.movedTo(line.atoms().scaled(feasibleMultiple(line, bound)).points());
        Coupled best = current;
        SaddleSteps steps = new SaddleSteps(bound);
        double change = 1;
        double lapBest = 0;
        double lastLapBest = -1;
        int step = 0;
        while (change >= SETTLED && step < MOST_STEPS && run.mayContinue()) {
            current = steps.after(current);
            double variance = feasibleVariance(current, bound);
            best = variance > feasibleVariance(best, bound) ? current : best;
            lapBest = Math.max(lapBest, variance);
            if (++step % STEPS_PER_LAP == 0) {
                change = Math.abs(lapBest - lastLapBest);
                lastLapBest = lapBest;
                lapBest = 0;
                run.report("climbing the Lagrangian", (double) step / MOST_STEPS);
            }
        }
        return best.madeFeasible(feasibleMultiple(best, bound), new Stop(reason(change, step), step, change, SETTLED));
    }

    private static Stop.Reason reason(double change, int steps) {
        if (change < SETTLED) {
            return Stop.Reason.CONVERGED;
        }
        return steps == MOST_STEPS ? Stop.Reason.ITERATION_LIMIT : Stop.Reason.TIME_LIMIT;
    }

    private static double feasibleMultiple(Coupled curve, double bound) {
        double length = Vectors.pathLength(curve.atoms().points());
        return length > 0 ? Math.min(curve.largestMultiple(), bound / length) : 0;
    }

    private static double feasibleVariance(Coupled curve, double bound) {
        double multiple = feasibleMultiple(curve, bound);
        return multiple * multiple * curve.atoms().variance();
    }
}
