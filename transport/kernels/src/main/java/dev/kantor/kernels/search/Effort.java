package dev.kantor.kernels.search;

/**
 * How long a descent goes on.
 *
 * @param steps the most steps
 * @param tolerance the gain of a step, as a share of the loss, at which it has converged
 */
public record Effort(int steps, double tolerance) {}
