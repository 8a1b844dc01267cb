package dev.kantor.api;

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

    private Estimate(Measure atoms, @Nullable Factors factors, double hiddenVariance) {
        this.atoms = atoms;
        this.factors = factors;
        this.hiddenVariance = hiddenVariance;
    }

    public static Estimate of(Measure atoms) {
        return new Estimate(atoms, null, 0);
    }

    public static Estimate linear(Factors factors, Measure atoms, double hiddenVariance) {
        if (!(hiddenVariance >= 0) || Double.isInfinite(hiddenVariance)) {
            throw new IllegalArgumentException("a hidden variance of " + hiddenVariance);
        }
        return new Estimate(atoms, factors, hiddenVariance);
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
}
