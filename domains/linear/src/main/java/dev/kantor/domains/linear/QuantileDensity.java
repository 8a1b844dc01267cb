package dev.kantor.domains.linear;

import java.util.Arrays;

/**
 * The normal density at the quantile of a share, fast enough to be asked for every row: a Taylor series about the
 * nearest of 128 tabulated shares in each power of two. Its error is that of rounding.
 */
final class QuantileDensity {
    private static final double LEAST_TABULATED = 0x1p-24;

    /** The bits of a share that do not choose its entry. */
    private static final int SHIFT = 52 - 7;

    private static final long FIRST = Double.doubleToRawLongBits(LEAST_TABULATED) >> SHIFT;
    private static final double[] QUANTILES = new double[entry(0.5) + 1];
    private static final double[] DENSITIES = new double[QUANTILES.length];

    static {
        Arrays.setAll(QUANTILES, entry -> Normal.quantile(share(entry)));
        Arrays.setAll(DENSITIES, entry -> Normal.density(QUANTILES[entry]));
    }

    private QuantileDensity() {}

    static double at(double share) {
        double tail = share < 0.5 ? share : 1 - share;
        if (tail < LEAST_TABULATED) {
            return Normal.density(Normal.quantile(tail));
        }
        int entry = entry(tail);
        double x = QUANTILES[entry];
        double t = (tail - share(entry)) / DENSITIES[entry];
        double rest = x / 6 + t * (1 + 2 * x * x + t * x * (1.4 + 1.2 * x * x)) / 24;
        return DENSITIES[entry] * (1 - t * (x + t * (0.5 + t * rest)));
    }

    private static int entry(double share) {
        return (int) (((Double.doubleToRawLongBits(share) + (1L << (SHIFT - 1))) >> SHIFT) - FIRST);
    }

    private static double share(int entry) {
        return Double.longBitsToDouble((FIRST + entry) << SHIFT);
    }
}
