package dev.kantor.api;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A candidate for the structure behind the data. Immutable.
 *
 * <p>Most are just atoms. A linear one also has {@link Factors}, and its atoms then serve as evidence: the projected
 * rows, or the means of the cells into which a continuous measure is cut. The variance inside such cells is the
 * {@link #hiddenVariance()}.
 */
public final class Estimate {
    // The atoms, or their coordinates if they are spanned.
    private final Measure points;
    private final @Nullable SpannedAtoms spanned;
    private final @Nullable Factors factors;
    private final double hiddenVariance;
    private final int @Nullable [][] edges;
    // A certificate asks twice: for the coupling's cost, and for the relation.
    private volatile @Nullable Correlation lastCorrelation;

    private Estimate(
            Measure points,
            @Nullable SpannedAtoms spanned,
            @Nullable Factors factors,
            double hiddenVariance,
            int @Nullable [][] edges) {
        if (!(hiddenVariance >= 0) || Double.isInfinite(hiddenVariance)) {
            throw new IllegalArgumentException("a hidden variance of " + hiddenVariance);
        }
        this.edges = edges;
        this.points = points;
        this.spanned = spanned;
        this.factors = factors;
        this.hiddenVariance = hiddenVariance;
    }

    public static Estimate of(Measure atoms) {
        return new Estimate(atoms, null, null, 0, null);
    }

    public static Estimate linear(Factors factors, Measure atoms, double hiddenVariance) {
        return new Estimate(atoms, null, factors, hiddenVariance, null);
    }

    /**
     * A linear estimate whose atom {@code i} is {@code Σ_k coordinates[i][k] vectors[k]}, for the factors' vectors. It is
     * certified from its moments, so an atom for each row costs no copy of the rows.
     */
    public static Estimate spanned(Factors factors, Measure coordinates, double hiddenVariance) {
        return new Estimate(
                coordinates, new SpannedAtoms(coordinates, factors.vectors()), factors, hiddenVariance, null);
    }

    /**
     * The same atoms as the vertices of a graph.
     *
     * @param pairs each edge as the indices, from zero, of two different atoms
     */
    public Estimate withEdges(int[][] pairs) {
        int[][] copy = copy(pairs);
        for (int[] pair : copy) {
            if (pair.length != 2
                    || pair[0] == pair[1]
                    || Math.min(pair[0], pair[1]) < 0
                    || Math.max(pair[0], pair[1]) >= points.size()) {
                throw new IllegalArgumentException(
                        "the edge " + Arrays.toString(pair) + " does not join two of " + points.size() + " atoms");
            }
        }
        return new Estimate(points, spanned, factors, hiddenVariance, copy);
    }

    /** A copy of the edges, if the atoms form a graph. See {@link Shape#edges}. */
    public Optional<int[][]> edges() {
        return Optional.ofNullable(edges).map(Estimate::copy);
    }

    /** The atoms. Those of a {@link #spanned} estimate are written out at the first call. */
    public Measure atoms() {
        return spanned == null ? points : spanned.atoms();
    }

    /** The atoms' masses on their coordinates along the factors, if the estimate is {@link #spanned}. */
    public Optional<Measure> coordinates() {
        return Optional.ofNullable(spanned).map(SpannedAtoms::coordinates);
    }

    public Optional<Factors> factors() {
        return Optional.ofNullable(factors);
    }

    /** The variance that the atoms do not show. Zero for a discrete measure. */
    public double hiddenVariance() {
        return hiddenVariance;
    }

    /** The total variance, the hidden part included. */
    public double variance() {
        return (spanned == null ? points.variance() : spanned.variance()) + hiddenVariance;
    }

    public double[] mean() {
        return spanned == null ? points.mean() : spanned.mean();
    }

    /** {@code E<x, y>} under a coupling of the atoms {@code x} with the rows {@code y}. */
    public double correlation(Coupling coupling, Measure rows, Run run) {
        Correlation last = lastCorrelation;
        if (last == null || !last.isOf(coupling, rows)) {
            last = spanned == null
                    ? Correlation.of(points, coupling, rows, run)
                    : Correlation.of(spanned, coupling, rows, run);
            lastCorrelation = last;
        }
        return last.value();
    }

    private static int[][] copy(int[][] pairs) {
        return Arrays.stream(pairs).map(int[]::clone).toArray(int[][]::new);
    }
}
