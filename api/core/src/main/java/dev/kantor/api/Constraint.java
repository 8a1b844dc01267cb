package dev.kantor.api;

/**
 * One condition of membership, as measured.
 *
 * @param name what was measured, in plain words, such as "length"
 * @param bound the largest value allowed; infinite for a quantity that is only reported
 */
public record Constraint(String name, double value, double bound, Unit unit) {
    /** The rounding that a condition forgives: this share of its bound, and a thousandth of it absolutely. */
    public static final double TOLERANCE = 1e-9;

    /** Whether the value is within its bound. A value that is not finite never is. */
    public boolean holds() {
        return Double.isFinite(value) && value <= bound + TOLERANCE * (Math.abs(bound) + 1e-3);
    }
}
