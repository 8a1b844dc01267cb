package dev.kantor.benchmarks;

import java.util.Locale;

/** Whether our answer is as good as the one that it is timed against, and the evidence in words. */
record Quality(boolean good, String evidence) {
    static final Quality UNKNOWN = new Quality(false, "the peer was stopped before it had an answer");

    private static final double PROVED = 1e-9;

    static Quality of(boolean good, String format, Object... values) {
        return new Quality(good, String.format(Locale.ROOT, format, values));
    }

    /** A transport whose cost meets the lower bound that its potentials give. */
    static Quality optimal(Measurement transport) {
        double gap = Math.abs(transport.number("gap"));
        return of(gap <= PROVED, "duality gap %.0e", gap);
    }

    /** An entropic transport whose cost lies within {@code blur} of that bound. */
    static Quality nearlyOptimal(Measurement transport, double blur) {
        double excess = transport.number("gap") * transport.number("cost");
        return of(excess <= blur, "within %.1e of the least cost, where the blur allows %.1e", excess, blur);
    }

    static Quality sameCost(Measurement ours, Measurement theirs, double tolerance) {
        double difference = Math.abs(ours.number("cost") / theirs.number("cost") - 1);
        return of(difference <= tolerance, "costs differ by %.0e", difference);
    }

    static Quality noLarger(String measure, double ours, double theirs, double factorAllowed) {
        return of(ours <= factorAllowed * theirs, "%s %.7g, against %.7g", measure, ours, theirs);
    }

    /** A fit that no limit cut short. */
    static Quality converged(Measurement fit) {
        String ending = fit.text("ending").toLowerCase(Locale.ROOT).replace('_', ' ');
        return of(!ending.endsWith("limit"), "%s, explaining %s", ending, share(fit));
    }

    /** A fit that no limit cut short, and that explains at most {@code shortfall} less than another. */
    static Quality explainsAsMuch(Measurement fit, Measurement other, double shortfall) {
        Quality own = converged(fit);
        boolean enough = fit.number("explained") >= other.number("explained") - shortfall;
        return of(own.good && enough, "%s, against %s", own.evidence, share(other));
    }

    /** The share of the variance that a fit explains. */
    static String share(Measurement fit) {
        return String.format(Locale.ROOT, "%.5f", fit.number("explained"));
    }

    Quality noting(String remark) {
        return equals(UNKNOWN) ? this : new Quality(good, evidence + ", " + remark);
    }

    Quality and(Quality other) {
        return new Quality(good && other.good, evidence + "; " + other.evidence);
    }
}
