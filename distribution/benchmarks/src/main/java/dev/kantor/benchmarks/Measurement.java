package dev.kantor.benchmarks;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * How long some work took, and what it found.
 *
 * @param stopped whether it was stopped at a limit, so that it needs at least {@code seconds} and found nothing
 */
record Measurement(double seconds, boolean stopped, Map<String, String> facts) {
    /** The fact that holds the seconds of the first of several calls. */
    static final String FIRST = "first-seconds";

    static Measurement stoppedAt(double limit) {
        return new Measurement(limit, true, Map.of());
    }

    /** Takes the facts from the lines of the form {@code name=value}. */
    static Measurement of(double seconds, String printed) {
        Map<String, String> facts = new HashMap<>();
        printed.lines()
                .map(line -> line.split("=", 2))
                .filter(parts -> parts.length == 2)
                .forEach(parts -> facts.put(parts[0], parts[1]));
        return new Measurement(seconds, false, facts);
    }

    /** The same facts with the time that the process measured itself, which leaves out its start and its input. */
    Measurement ofTheCall() {
        return stopped ? this : new Measurement(number("seconds"), false, facts);
    }

    /** This work followed by another. */
    Measurement then(Measurement next) {
        return new Measurement(seconds + next.seconds, stopped || next.stopped, next.facts);
    }

    Measurement with(String name, Object value) {
        Map<String, String> more = new HashMap<>(facts);
        more.put(name, value.toString());
        return new Measurement(seconds, stopped, more);
    }

    String text(String name) {
        return Objects.requireNonNull(facts.get(name), () -> "no " + name + " was reported");
    }

    double number(String name) {
        return Double.parseDouble(text(name));
    }

    String time() {
        return (stopped ? "at least " : "") + MarkdownTables.figure(seconds) + " s";
    }

    /** The time, and that of the first call if it is known. */
    String times() {
        return facts.containsKey(FIRST)
                ? time() + " (first call " + MarkdownTables.figure(number(FIRST)) + " s)"
                : time();
    }
}
