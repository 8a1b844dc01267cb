package dev.kantor.kernels.search;

/**
 * How long a descent goes on.
 *
 * @param steps the most steps
 * @param tolerance the gain of a step, as a share of the loss, at which it has converged
 */
public record Effort(int steps, double tolerance) {
    /** One coupling and one projection. */
    public static final Effort ONE_TURN = new Effort(1, 0);
}
