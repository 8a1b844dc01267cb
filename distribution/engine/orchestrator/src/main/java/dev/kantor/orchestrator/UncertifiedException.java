package dev.kantor.orchestrator;

/** A job has no certified answer: a plugin failed, or its answer did not pass the checks. The message is one line. */
public final class UncertifiedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UncertifiedException(String message) {
        super(message);
    }

    UncertifiedException(String message, Throwable cause) {
        super(message, cause);
    }
}
