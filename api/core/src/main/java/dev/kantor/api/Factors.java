package dev.kantor.api;

import java.util.Arrays;

/** The vectors that span a linear answer, which passes through the data's mean. Immutable. */
public final class Factors {
    /** What the vectors mean. */
    public enum Kind {
        /** Orthonormal vectors: the answer is the data projected on their span. */
        BASIS,
        /** The answer is the Gaussian {@code Σ_k z_k vectors[k]}, with {@code z} standard normal. */
        LOADINGS
    }

    private final Kind kind;
    private final double[][] vectors;

    private Factors(Kind kind, double[][] vectors) {
        this.kind = kind;
        this.vectors = vectors;
    }

    public static Factors of(Kind kind, double[][] vectors) {
        return new Factors(kind, copy(vectors));
    }

    public Kind kind() {
        return kind;
    }

    /** A copy of the vectors, one row each. */
    public double[][] vectors() {
        return copy(vectors);
    }

    private static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }
}
