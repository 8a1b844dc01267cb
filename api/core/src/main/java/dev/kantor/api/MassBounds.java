package dev.kantor.api;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The least and the greatest mass of each atom of a {@link Shape}. Immutable. */
public final class MassBounds {
    private final double[] least;
    private final double[] greatest;

    private MassBounds(double[] least, double[] greatest) {
        this.least = least;
        this.greatest = greatest;
    }

    /**
     * One range for each atom.
     *
     * @throws IllegalArgumentException unless some masses within the ranges sum to one
     */
    public static MassBounds of(double[] least, double[] greatest) {
        if (least.length != greatest.length
                || !IntStream.range(0, least.length).allMatch(i -> 0 <= least[i] && least[i] <= greatest[i])) {
            throw new IllegalArgumentException("each atom needs a range with 0 <= least <= greatest");
        }
        if (Arrays.stream(least).sum() > 1 + Run.TOLERANCE
                || Arrays.stream(greatest).sum() < 1 - Run.TOLERANCE) {
            throw new IllegalArgumentException("no masses within these ranges sum to one");
        }
        return new MassBounds(least.clone(), greatest.clone());
    }

    /** The least mass of each atom. */
    public double[] least() {
        return least.clone();
    }

    /** The greatest mass of each atom. */
    public double[] greatest() {
        return greatest.clone();
    }

    /** Whether there is an atom for each range, and its mass lies in it up to {@link Run#TOLERANCE}. */
    public boolean admits(Measure atoms) {
        return atoms.size() == least.length
                && IntStream.range(0, least.length)
                        .allMatch(i -> atoms.mass(i) >= least[i] - Run.TOLERANCE
                                && atoms.mass(i) <= greatest[i] + Run.TOLERANCE);
    }
}
