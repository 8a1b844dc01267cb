package dev.kantor.orchestrator;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Where a model puts one row. Immutable. */
public final class Denoised {
    private final double[] point;
    private final double residual;
    private final OptionalInt atom;
    private final OptionalDouble position;
    private final boolean clamped;

    Denoised(double[] point, double residual, OptionalInt atom, OptionalDouble position, boolean clamped) {
        this.point = point;
        this.residual = residual;
        this.atom = atom;
        this.position = position;
        this.clamped = clamped;
    }

    /** The denoised row, in the data's units. */
    public double[] point() {
        return point.clone();
    }

    /** The distance from the row to {@link #point()}, in the fitted units. */
    public double residual() {
        return residual;
    }

    /** The row's cluster, or the nearest atom of a curve, counted from zero. A linear model has none. */
    public OptionalInt atom() {
        return atom;
    }

    /** On a curve, the arc length to {@link #point()}, in the fitted units. */
    public OptionalDouble position() {
        return position;
    }

    /** Whether the row lies beyond an end of the curve, and was put on that end. */
    public boolean clamped() {
        return clamped;
    }
}
