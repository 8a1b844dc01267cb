package dev.kantor.orchestrator.scale;

import dev.kantor.api.Measure;
import java.util.stream.IntStream;

/** The divisors of {@code --scale noise}. */
public final class NoiseDivisors {
    /** A column without noise counts as having this share of its deviation, so that its weight stays finite. */
    private static final double LEAST_NOISE = 1e-6;

    private NoiseDivisors() {}

    /**
     * Each column's noise in the data's units, and one for a constant column.
     *
     * @param noise the deviations in the standard units of {@code rows}
     * @param spread the length of one standard unit
     */
    public static double[] of(double[] noise, Measure rows, double spread) {
        double[] variances = rows.momentsAbout(rows.mean());
        return IntStream.range(0, variances.length)
                .mapToDouble(
                        k -> variances[k] == 0 ? 1 : spread * Math.max(noise[k], LEAST_NOISE * Math.sqrt(variances[k])))
                .toArray();
    }
}
