package dev.kantor.server;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.UncertifiedException;
import dev.kantor.tables.FileErrors;
import java.io.IOException;

/** Says in one line why a fit or a request failed. */
final class Failures {
    private Failures() {}

    static String inWords(Throwable failure) {
        if (failure instanceof InputException
                || failure instanceof UncertifiedException
                || failure instanceof Refusal) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof OutOfMemoryError) {
            return "This needs more than the "
                    + ServerLimits.inWords(Runtime.getRuntime().maxMemory())
                    + " of memory that the server may use. Use fewer rows or atoms, or restart it with a larger"
                    + " KANTOR_HEAP.";
        }
        if (failure instanceof IOException unusable) {
            return "The server could not store the data: " + FileErrors.reason(unusable) + ".";
        }
        return "Internal error: " + failure;
    }
}
