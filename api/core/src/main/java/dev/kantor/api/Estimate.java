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
    private final Measure atoms;
    private final @Nullable Factors factors;
    private final double hiddenVariance;
    private final int @Nullable [][] edges;

    private Estimate(Measure atoms, @Nullable Factors factors, double hiddenVariance, int @Nullable [][] edges) {
        this.edges = edges;
        this.atoms = atoms;
        this.factors = factors;
        this.hiddenVariance = hiddenVariance;
    }

    public static Estimate of(Measure atoms) {
        return new Estimate(atoms, null, 0, null);
    }

    public static Estimate linear(Factors factors, Measure atoms, double hiddenVariance) {
        if (!(hiddenVariance >= 0) || Double.isInfinite(hiddenVariance)) {
            throw new IllegalArgumentException("a hidden variance of " + hiddenVariance);
        }
        return new Estimate(atoms, factors, hiddenVariance, null);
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
                    || Math.max(pair[0], pair[1]) >= atoms.size()) {
                throw new IllegalArgumentException(
                        "the edge " + Arrays.toString(pair) + " does not join two of " + atoms.size() + " atoms");
            }
        }
        return new Estimate(atoms, factors, hiddenVariance, copy);
    }

    /** A copy of the edges, if the atoms form a graph. See {@link Shape#edges}. */
    public Optional<int[][]> edges() {
        return Optional.ofNullable(edges).map(Estimate::copy);
    }

    public Measure atoms() {
        return atoms;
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
        return atoms.variance() + hiddenVariance;
    }

    private static int[][] copy(int[][] pairs) {
        return Arrays.stream(pairs).map(int[]::clone).toArray(int[][]::new);
    }
}
