package dev.kantor.domains.linear;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.Stop;
import java.util.function.Function;

/**
 * Alternates two steps from the principal axes: couple the factors with the rows, and take the loadings of that
 * coupling. Every step is a feasible {@link GaussianFit}. Budgets count arithmetic, never time.
 */
final class GaussianSearch {
    private static final int LEAST_STEPS = 10;
    private static final int MOST_STEPS = 200;
    private static final int MOST_TRANSPORTS = 8;
    private static final double ROWS_TO_MATCH = 1e7;
    private static final double PAIRS_TO_TRANSPORT = 3e7;
    private static final double SORTING_TOLERANCE = 1e-12;
    private static final double GRID_TOLERANCE = 1e-6;
    private static final double TRANSPORT_TOLERANCE = 1e-4;

    private final GaussianShape shape;
    private final Measure rows;
    private final Run run;
    private final Grid grid;

    GaussianSearch(GaussianShape shape, Measure rows, Run run) {
        this.shape = shape;
        this.rows = rows;
        this.run = run;
        grid = Grid.best(shape.slices());
    }

    Solution solve() {
        Summit matched = matchQuantiles(NoiseFigures.principalLoadings(shape, 0));
        Summit best = shape.rank() == 1 ? matched : transport(matched);
        return Solution.of(best.fit().estimate(), best.fit().coupling(), best.stop());
    }

    private record Summit(GaussianFit fit, Stop stop) {}

    /** Quantiles couple optimally only factors that are independent in the rows, so transport goes on from there. */
    private Summit transport(Summit matched) {
        int transports = (int) Math.min(MOST_TRANSPORTS, PAIRS_TO_TRANSPORT / rows.size() / grid.cells());
        return transports == 0 || matched.fit().variance() < GRID_TOLERANCE
                ? matched
                : climb(matched, at -> GaussianFit.byTransport(grid, at, rows, run), transports, TRANSPORT_TOLERANCE);
    }

    private Summit matchQuantiles(double[][] start) {
        boolean sliceForEachRow = shape.rank() == 1 && shape.atoms() == rows.size();
        Function<double[][], GaussianFit> step = sliceForEachRow
                ? at -> GaussianFit.bySorting(at[0], rows, run)
                : at -> GaussianFit.byQuantiles(grid, at, rows, run);
        int steps = (int) Math.max(LEAST_STEPS, Math.min(MOST_STEPS, ROWS_TO_MATCH / rows.size()));
        Summit first = new Summit(step.apply(start), new Stop(Stop.Reason.ITERATION_LIMIT, 1, 1, 0));
        return climb(first, step, steps, sliceForEachRow ? SORTING_TOLERANCE : GRID_TOLERANCE);
    }

    private Summit climb(Summit start, Function<double[][], GaussianFit> step, int mostSteps, double tolerance) {
        GaussianFit best = start.fit();
        double gain = 1;
        int steps = 0;
        for (; gain > tolerance && steps < mostSteps && run.mayContinue(); steps++) {
            run.report("coupling the factors", Math.max(0, Math.log(gain) / Math.log(tolerance)));
            GaussianFit next = step.apply(best.loadings());
            gain = Math.max(0, next.variance() - best.variance());
            best = gain > 0 ? next : best;
        }
        Stop.Reason limit = steps < mostSteps ? Stop.Reason.TIME_LIMIT : Stop.Reason.ITERATION_LIMIT;
        Stop.Reason reason = gain > tolerance ? limit : Stop.Reason.CONVERGED;
        return new Summit(best, new Stop(reason, start.stop().iterations() + steps, gain, tolerance));
    }
}
