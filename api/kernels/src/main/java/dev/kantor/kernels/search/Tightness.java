package dev.kantor.kernels.search;

import dev.kantor.api.Run;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Seeks the dilation at which a fit's slack, which falls as the dilation grows, is zero. It strides along the logarithm
 * of the dilation until the sign changes, then closes in by the Illinois form of regula falsi.
 */
public final class Tightness {
    /** No dilation is greater. A shape that is still slack here is slack at any. */
    public static final double GREATEST_DILATION = 1000;

    /**
     * The least dilation of an anchored shape, where a fit has the greatest margin that it can. Any other shape has slack
     * at one, or a smaller multiple would be nearer to the rows.
     */
    private static final double LEAST_ANCHORED_DILATION = 0.5;

    private static final double GREATEST_STRIDE = 6;

    private static final double NO_SLACK = 1e-11;

    /** Fits again, from a fit at another dilation. */
    private interface Refit {
        Fit at(Fit from, double dilation);
    }

    private final Refit refit;
    private final double tolerance;
    private final int mostFits;
    private final double leastDilation;

    private Tightness(Descent descent, Refit refit, double tolerance, int mostFits) {
        leastDilation = descent.isAnchored() ? LEAST_ANCHORED_DILATION : 1;
        this.refit = refit;
        this.tolerance = tolerance;
        this.mostFits = mostFits;
    }

    /** The atoms of greatest variance whose dominance the fit's own coupling proves. It costs no pass over the rows. */
    public static Fit ofCoupling(Descent descent, Fit fit) {
        return best(descent, new Tightness(descent, descent::redilated, NO_SLACK, 40).bracket(fit, () -> true));
    }

    /**
     * Descends at one dilation after another, until the slack is within {@code tolerance} times the second moment or
     * is seen to jump past zero. The last coupling is then made tight.
     */
    public static Fit ofDescent(Descent descent, Fit fit, Effort effort, double tolerance, Run run) {
        List<Fit> ends = new Tightness(
                        descent, (from, dilation) -> descent.resume(from, dilation, effort), tolerance, 12)
                .bracket(fit, run::mayContinue);
        return best(descent, ends.stream().map(end -> ofCoupling(descent, end)).toList());
    }

    private static Fit best(Descent descent, List<Fit> ends) {
        Fit last = ends.get(ends.size() - 1);
        Fit first = ends.get(0);
        if (descent.isAnchored() && Math.min(slack(first), slack(last)) < -NO_SLACK) {
            // No multiple can make up for a lack of slack.
            return slack(last) > slack(first) ? last : first;
        }
        return dominatedMoment(last) > dominatedMoment(first) * (1 + 1e-9) ? last : first;
    }

    private static double dominatedMoment(Fit fit) {
        double factor = Math.min(1, fit.largestMultiple());
        return factor * factor * fit.sums().secondMoment(fit.atoms());
    }

    /** One fit that is tight or at an end of the range; or, where the slack jumps past zero, one on each side. */
    private List<Fit> bracket(Fit start, BooleanSupplier mayContinue) {
        Fit fit = start;
        double stride = Math.min(1, 1.5 * slack(fit));
        for (int fits = 0; fits < mostFits && !isFinal(fit) && mayContinue.getAsBoolean(); fits++) {
            Fit next = refit.at(
                    fit, Math.max(leastDilation, Math.min(GREATEST_DILATION, fit.dilation() * Math.exp(stride))));
            if (!isFinal(next) && slack(next) * slack(fit) < 0) {
                return closeIn(fit, next, mostFits - fits - 1, mayContinue);
            }
            double remaining = slack(next) / (slack(fit) - slack(next));
            stride *= remaining > 0 ? Math.min(GREATEST_STRIDE, 1.2 * remaining) : GREATEST_STRIDE;
            fit = next;
        }
        return List.of(fit);
    }

    private List<Fit> closeIn(Fit first, Fit second, int fitsLeft, BooleanSupplier mayContinue) {
        Fit kept = first;
        Fit latest = second;
        double keptSlack = slack(kept);
        for (int fits = 0; fits < fitsLeft && mayContinue.getAsBoolean(); fits++) {
            double span = Math.log(kept.dilation() / latest.dilation());
            if (Math.abs(span) <= tolerance) {
                break;
            }
            double share = slack(latest) / (slack(latest) - keptSlack);
            Fit next = refit.at(share < 0.5 ? latest : kept, latest.dilation() * Math.exp(share * span));
            if (isFinal(next)) {
                return List.of(next);
            }
            if (slack(next) * slack(latest) < 0) {
                kept = latest;
                keptSlack = slack(latest);
            } else {
                keptSlack /= 2;
            }
            latest = next;
        }
        return List.of(kept, latest);
    }

    private boolean isFinal(Fit fit) {
        double slack = slack(fit);
        return Math.abs(slack) <= tolerance
                || (slack > 0 ? fit.dilation() >= GREATEST_DILATION : fit.dilation() <= leastDilation);
    }

    private static double slack(Fit fit) {
        return fit.largestMultiple() - 1;
    }
}
