package dev.kantor.api;

/** The user's data or options cannot be used. The message is one line: the place, the cause and the way out. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
