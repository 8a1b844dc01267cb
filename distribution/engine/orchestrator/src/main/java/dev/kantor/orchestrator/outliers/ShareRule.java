package dev.kantor.orchestrator.outliers;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.Arrays;

/** Widens or narrows a rule by one factor, until it sets aside a given share of the weight. */
public final class ShareRule {
    /** The least gap in excess between a kept row and one set aside, so that rounding decides no row. */
    private static final double GAP = 1e-9;

    private ShareRule() {}

    /** The rule that sets aside as much of {@code share} as it can without passing it, or parting rows that tie. */
    public static OutlierRule of(OutlierRule rule, double share, Measure rows, Run run) {
        double[] excesses = rule.excesses(rows, run);
        double lastKept = WeightedQuantile.of(excesses, rows.masses(), 1 - share) * (1 + GAP);
        double firstOut = Arrays.stream(excesses)
                .filter(excess -> excess > lastKept && Double.isFinite(excess))
                .min()
                .orElse(Math.max(1, lastKept));
        return rule.widened((lastKept + firstOut) / 2);
    }
}
