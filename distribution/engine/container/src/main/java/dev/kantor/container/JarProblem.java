package dev.kantor.container;

/**
 * A jar that is not in use, or that still runs on an outdated library.
 *
 * @param jar the file's name
 * @param cause a sentence that says why, and what to do
 */
public record JarProblem(String jar, String cause) {
    @Override
    public String toString() {
        return jar + ": " + cause;
    }
}
