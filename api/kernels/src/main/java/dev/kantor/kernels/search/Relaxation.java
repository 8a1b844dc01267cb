package dev.kantor.kernels.search;

import dev.kantor.api.Coupling;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Solution;
import dev.kantor.api.Stop;
import dev.kantor.api.Transport;
import dev.kantor.kernels.Vectors;
import java.util.List;

/** The problem without its relation: the member of a shape that is nearest to the rows in Wasserstein distance. */
public final class Relaxation {
    private static final double SHARP = 1e-4;

    private Relaxation() {}

    /**
     * The best local optimum that a {@link Search} finds. It is no farther from the rows than any of the problem's
     * starts, and with free masses each of its atoms has some, unless they are stable.
     */
    public static Solution solve(Problem problem, Run run) {
        Fit fit = fit(problem, run);
        Solution best = solution(problem, fit, 1, run);
        double least = fit.loss();
        Shape shape = problem.shape();
        for (Measure start : problem.starts()) {
            AssignmentStep assignment = new AssignmentStep(shape, problem.data(), run);
            Cells cells = assignment.couple(start.points(), null, SHARP);
            double loss = cells.sums.costAt(cells.sites, 1) + shape.penalty(cells.sites);
            if (loss < least - 1e-13) {
                Solution kept = solution(problem, new Fit(cells.sites, cells, 1, loss, fit.stop()), 1, run);
                if (shape.contains(kept.estimate())) {
                    best = kept;
                    least = loss;
                }
            }
        }
        return best;
    }

    /** The search alone, without the comparison with the problem's starts. */
    public static Fit fit(Problem problem, Run run) {
        Search search = new Search(problem, run);
        Descent coarsest = search.coarsest();
        Fit fit = coarsest.resume(search.relocate(search.race(1, List.of())), 1, search.effortOn(coarsest.rows()));
        for (Measure level : search.finerLevels()) {
            run.report("refining", (double) level.size() / problem.data().size() / 2);
            fit = new Descent(problem.shape(), level, run).resume(fit, 1, search.effortOn(level));
        }
        return fit;
    }

    /** A fit to all of the rows as an answer, with its atoms multiplied by {@code factor}. */
    public static Solution solution(Problem problem, Fit fit, double factor, Run run) {
        double[][] atoms = Vectors.scaled(fit.atoms(), factor);
        double[] masses = problem.shape().fixedMasses().orElse(fit.sums().masses());
        Estimate estimate = Estimate.of(Measure.of(atoms, masses));
        Stop last = fit.stop();
        Stop stop = run.mayContinue()
                ? last
                : new Stop(Stop.Reason.TIME_LIMIT, last.iterations(), last.change(), last.threshold());
        if (fit.cells().transport == null) {
            return Solution.of(estimate, fit.coupling(), stop);
        }
        // The last coupling preceded the last projection, so its potentials belong to other atoms.
        Cells cells =
                new AssignmentStep(problem.shape(), problem.data(), run).couple(atoms, fit.cells(), fit.cells().blur);
        boolean closer = cells.sums.correlation(atoms) >= fit.sums().correlation(atoms);
        Coupling coupling = closer ? cells.coupling() : fit.coupling();
        Transport transport = cells.transport;
        Solution solution = Solution.of(estimate, coupling, stop);
        return transport == null ? solution : solution.withPotentials(transport.potentials());
    }
}
