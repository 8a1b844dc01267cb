package dev.kantor.domains.linear;

/** A standard normal variable between two of its quantiles, which are given as shares of its mass. Immutable. */
final class NormalInterval {
    static final NormalInterval WHOLE = new NormalInterval(0, 1, 0, 0);

    /** Between closer quantiles, the difference of the densities is mostly rounding. */
    private static final double THIN = 1e-10;

    private final double from;
    private final double to;
    private final double fromDensity;
    private final double toDensity;

    private NormalInterval(double from, double to, double fromDensity, double toDensity) {
        this.from = from;
        this.to = to;
        this.fromDensity = fromDensity;
        this.toDensity = toDensity;
    }

    /** The lower part that has this share of the interval's mass. */
    NormalInterval lower(double share) {
        double cut = Math.min(to, from + share * (to - from));
        return new NormalInterval(from, cut, fromDensity, QuantileDensity.at(cut));
    }

    /** What is left above one of the interval's {@link #lower} parts. */
    NormalInterval above(NormalInterval lower) {
        return new NormalInterval(lower.to, to, lower.toDensity, toDensity);
    }

    double mean() {
        return to - from > THIN
                ? (fromDensity - toDensity) / (to - from)
                : Normal.quantile(Math.max(THIN / 2, Math.min(1 - THIN / 2, (from + to) / 2)));
    }

    /** The distance between the means of the interval's halves. */
    double gap() {
        return to - from > THIN
                ? 2 * (2 * QuantileDensity.at((from + to) / 2) - fromDensity - toDensity) / (to - from)
                : 0;
    }
}
