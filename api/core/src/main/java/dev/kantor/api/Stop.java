package dev.kantor.api;

/**
 * Why a search ended.
 *
 * @param change the last measure of progress, zero for a closed form
 * @param threshold the change below which the search counts as converged
 */
public record Stop(Reason reason, int iterations, double change, double threshold) {
    /** An answer that needed no search. */
    public static final Stop CLOSED_FORM = new Stop(Reason.CLOSED_FORM, 0, 0, 0);

    /** The ways to end. */
    public enum Reason {
        CLOSED_FORM,
        CONVERGED,
        ITERATION_LIMIT,
        TIME_LIMIT
    }
}
