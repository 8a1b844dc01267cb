package dev.kantor.transport.sinkhorn;

import dev.kantor.api.Run;
import java.util.Optional;

/** Reaches a low temperature through higher ones, each a start for the next, and the warm ones on a sample of the rows. */
record Cooling(double temperature, double tolerance, Run run) {
    private static final double FACTOR = 4;
    private static final double ROUGH = 0.01;
    private static final int LEAST_SAMPLE = 2048;
    private static final int ROWS_FOR_AN_ATOM = 40;

    // As shares of the spread: where to begin with no tolls and with known ones, and how cold a sample stays smooth.
    private static final double HOTTEST = 0.5;
    private static final double WARM = 0.004;
    private static final double COLDEST_SAMPLE = 0.002;

    Dual.Point solve(Sides sides, Optional<double[]> known) {
        double[] tolls = known.orElseGet(sides::firstTolls);
        double level = temperature;
        while (level * FACTOR <= (known.isPresent() ? WARM : HOTTEST) * sides.spread()) {
            level *= FACTOR;
        }
        long size = Math.max(LEAST_SAMPLE, (long) ROWS_FOR_AN_ATOM * tolls.length);
        if (known.isEmpty() && 4 * size < sides.rows.size()) {
            Sides sample = sides.sampled((int) size, run.random("sinkhorn"));
            tolls = settle(sample, level, tolls, ROUGH).tolls();
            while (level > temperature && level / FACTOR >= COLDEST_SAMPLE * sides.spread()) {
                level /= FACTOR;
                tolls = settle(sample, level, tolls, ROUGH).tolls();
            }
        }
        for (; level > temperature && run.mayContinue(); level /= FACTOR) {
            tolls = settle(sides, level, tolls, enough(level / sides.spread())).tolls();
        }
        return settle(sides, temperature, tolls, tolerance);
    }

    // Misplaced mass means wrong tolls, and they must be within a few temperatures of right for the next level.
    private double enough(double coldness) {
        return Math.max(tolerance, Math.min(ROUGH, FACTOR * coldness));
    }

    private Dual.Point settle(Sides sides, double level, double[] tolls, double error) {
        return new Ascent(new Dual(sides, level, run), run).from(tolls, error);
    }
}
