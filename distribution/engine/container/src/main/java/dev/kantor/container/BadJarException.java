package dev.kantor.container;

/** A jar cannot be deployed. The message is a {@link JarProblem#cause()}. */
final class BadJarException extends Exception {
    private static final long serialVersionUID = 1L;

    /** Keeps no cause, whose classes and stack trace would keep the jar's class loader alive. */
    BadJarException(String cause) {
        super(cause.strip().replaceAll("\\s*\\R\\s*", " "), null, false, false);
    }
}
