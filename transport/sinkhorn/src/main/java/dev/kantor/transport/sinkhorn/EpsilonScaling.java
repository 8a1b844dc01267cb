package dev.kantor.transport.sinkhorn;

import dev.kantor.api.Run;
import java.util.Optional;

/** ε-scaling: solves at falling temperatures, each a start for the next. The higher ones use a sample of the rows. */
record EpsilonScaling(double temperature, double tolerance, Run run) {
    private static final double FACTOR = 4;
    private static final double ROUGH = 0.01;
    private static final int LEAST_SAMPLE = 2048;
    private static final int ROWS_FOR_AN_ATOM = 40;

    // As shares of the spread: where to begin with no potentials and with known ones, and how cold a sample stays
    // smooth.
    private static final double HOTTEST = 0.5;
    private static final double WARM = 0.004;
    private static final double COLDEST_SAMPLE = 0.002;

    SemiDual.Evaluation solve(CentredMeasures sides, Optional<double[]> known) {
        double[] duals = known.orElseGet(sides::firstDuals);
        double level = temperature;
        while (level * FACTOR <= (known.isPresent() ? WARM : HOTTEST) * sides.spread()) {
            level *= FACTOR;
        }
        long size = Math.max(LEAST_SAMPLE, (long) ROWS_FOR_AN_ATOM * duals.length);
        if (known.isEmpty() && 4 * size < sides.rows.size()) {
            CentredMeasures sample = sides.sampled((int) size, run.random("sinkhorn"));
            duals = settle(sample, level, duals, ROUGH).duals();
            while (level > temperature && level / FACTOR >= COLDEST_SAMPLE * sides.spread()) {
                level /= FACTOR;
                duals = settle(sample, level, duals, ROUGH).duals();
            }
        }
        for (; level > temperature && run.mayContinue(); level /= FACTOR) {
            duals = settle(sides, level, duals, enough(level / sides.spread())).duals();
        }
        return settle(sides, temperature, duals, tolerance);
    }

    // Misplaced mass means wrong potentials, and they must be within a few temperatures of right for the next level.
    private double enough(double coldness) {
        return Math.max(tolerance, Math.min(ROUGH, FACTOR * coldness));
    }

    private SemiDual.Evaluation settle(CentredMeasures sides, double level, double[] duals, double error) {
        return new NewtonAscent(new SemiDual(sides, level, run), run).from(duals, error);
    }
}
