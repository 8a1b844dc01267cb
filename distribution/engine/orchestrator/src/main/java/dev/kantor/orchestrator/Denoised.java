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
    private final OptionalInt branch;
    private final OptionalInt piece;
    private final boolean outlier;

    Denoised(double[] point, double residual, OptionalInt atom, OptionalDouble position, boolean clamped) {
        this(point, residual, atom, position, clamped, OptionalInt.empty(), OptionalInt.empty());
    }

    Denoised(
            double[] point,
            double residual,
            OptionalInt atom,
            OptionalDouble position,
            boolean clamped,
            OptionalInt branch,
            OptionalInt piece) {
        this(point, residual, atom, position, clamped, branch, piece, false);
    }

    private Denoised(
            double[] point,
            double residual,
            OptionalInt atom,
            OptionalDouble position,
            boolean clamped,
            OptionalInt branch,
            OptionalInt piece,
            boolean outlier) {
        this.outlier = outlier;
        this.branch = branch;
        this.piece = piece;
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

    /** The row's cluster, or the nearest atom of a curve or graph, counted from zero. A linear model has none. */
    public OptionalInt atom() {
        return atom;
    }

    /** The arc length to {@link #point()} from the start of a curve or the root of a graph, in the fitted units. */
    public OptionalDouble position() {
        return position;
    }

    /** On a graph, the branch that {@link #point()} lies on, counted from zero. */
    public OptionalInt branch() {
        return branch;
    }

    /** On a graph, the connected piece that {@link #point()} lies on, counted from zero. */
    public OptionalInt piece() {
        return piece;
    }

    /** Whether the row lies beyond an end of the curve or graph, and was put on that end. */
    public boolean clamped() {
        return clamped;
    }

    /** Whether the row is background by the rule of the model's {@link Model#outliers()}. It is placed all the same. */
    public boolean isOutlier() {
        return outlier;
    }

    Denoised asOutlier() {
        return new Denoised(point, residual, atom, position, clamped, branch, piece, true);
    }
}
