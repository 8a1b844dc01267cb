package dev.kantor.domains.linear;

import java.util.Arrays;

/** A standard normal variable cut into consecutive intervals of given masses. Immutable. */
final class Slices {
    /** With more slices than this, the asymptotically best cuts need no refining. */
    private static final int FEW = 64;

    private static final int REFINEMENTS = 20;

    private final double[] masses;
    private final double[] means;

    /** The masses sum to one. */
    Slices(double[] masses) {
        this.masses = masses;
        means = new double[masses.length];
        double passed = 0;
        double lower = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < masses.length; i++) {
            passed += masses[i];
            double upper = i + 1 < masses.length ? Normal.quantile(passed) : Double.POSITIVE_INFINITY;
            double mean = (Normal.density(lower) - Normal.density(upper)) / masses[i];
            // The mean of a slice that is thinner than rounding is noise, until it is put back between the cuts.
            double between = Math.max(lower, Math.min(upper, mean));
            means[i] = Double.isFinite(between) ? between : 0;
            lower = upper;
        }
    }

    /** The slices that hide nearly the least variance: cut at the quantiles of N(0, 3), then refined as by Lloyd. */
    static Slices best(int count) {
        double[] cuts = new double[count - 1];
        Arrays.setAll(cuts, i -> Math.sqrt(3) * Normal.quantile((i + 1.0) / count));
        Slices slices = cutAt(cuts);
        for (int round = 0; round < REFINEMENTS && count <= FEW; round++) {
            double[] means = slices.means;
            Arrays.setAll(cuts, i -> (means[i] + means[i + 1]) / 2);
            slices = cutAt(cuts);
        }
        return slices;
    }

    private static Slices cutAt(double[] cuts) {
        double[] masses = new double[cuts.length + 1];
        double passed = 0;
        for (int i = 0; i < masses.length; i++) {
            double below = i < cuts.length ? Normal.below(cuts[i]) : 1;
            masses[i] = below - passed;
            passed = below;
        }
        return new Slices(masses);
    }

    int count() {
        return masses.length;
    }

    double mass(int slice) {
        return masses[slice];
    }

    double mean(int slice) {
        return means[slice];
    }

    /** The variance of the slices' means, which is the share of the variable's that they show. */
    double shownVariance() {
        double sum = 0;
        for (int i = 0; i < masses.length; i++) {
            sum += masses[i] * means[i] * means[i];
        }
        return sum;
    }
}
