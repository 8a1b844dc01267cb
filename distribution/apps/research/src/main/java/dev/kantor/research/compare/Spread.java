package dev.kantor.research.compare;

import dev.kantor.orchestrator.Model;
import java.util.Arrays;
import java.util.List;

/**
 * How far a setting's answer moves when the rows are resampled.
 *
 * @param models the fit of each resample that had one
 * @param distance the mean Wasserstein distance between two of them, in the fitted units
 * @param lowExplained the 5th percentile of the variance explained
 * @param highExplained the 95th
 */
public record Spread(List<Model> models, double distance, double lowExplained, double highExplained) {
    public Spread {
        models = List.copyOf(models);
    }

    /** The value below which a share of the values lie, interpolated. */
    static double quantile(double[] values, double share) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        double place = share * (sorted.length - 1);
        int below = (int) place;
        return sorted[below] + (place - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }
}
