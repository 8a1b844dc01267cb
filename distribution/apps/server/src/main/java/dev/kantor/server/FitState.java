package dev.kantor.server;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * The state of a fit at one moment. It is text, numbers and paths, so it keeps no plugin alive.
 *
 * @param notes how the table was read; or, if it failed, the one line that says why
 * @param files its outputs, once it is done
 * @param bytes the room that they take
 */
record FitState(Status status, String stage, double fraction, List<String> notes, List<Path> files, long bytes) {
    static final FitState QUEUED = new FitState(Status.QUEUED, "waiting", 0, List.of(), List.of(), 0);
    static final FitState CANCELLED = new FitState(Status.CANCELLED, "cancelled", 0, List.of(), List.of(), 0);

    enum Status {
        QUEUED,
        RUNNING,
        DONE,
        FAILED,
        CANCELLED;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A plugin may report any fraction, and JSON has no NaN. */
    static FitState running(String stage, double fraction) {
        return new FitState(Status.RUNNING, stage, fraction > 0 ? Math.min(1, fraction) : 0, List.of(), List.of(), 0);
    }

    static FitState done(List<String> notes, List<Path> files, long bytes) {
        return new FitState(Status.DONE, "done", 1, notes, files, bytes);
    }

    static FitState failed(String error) {
        return new FitState(Status.FAILED, "failed", 0, List.of(error), List.of(), 0);
    }

    boolean isFinished() {
        return status != Status.QUEUED && status != Status.RUNNING;
    }
}
