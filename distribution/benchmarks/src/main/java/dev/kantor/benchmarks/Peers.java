package dev.kantor.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Runs the other tools, through the scripts in {@code peers}.
 *
 * @param limit the seconds after which a call or a process is stopped
 */
record Peers(Path scripts, Path folder, Stopwatch stopwatch, double limit) {
    /** Debian's packages are for this Python, which need not be the first on the path. */
    private static final String PYTHON = System.getenv().getOrDefault("KANTOR_PYTHON", "/usr/bin/python3");

    private static final double LONGEST_TRIAL = 20;

    /** One of a peer's settings, and the time that it took. */
    record TimedSetting(String setting, Measurement reading) {}

    Peers within(double seconds) {
        return new Peers(scripts, folder, stopwatch, Math.min(limit, seconds));
    }

    /** Runs work a single time. */
    Peers once() {
        return new Peers(scripts, folder, new Stopwatch(0), limit);
    }

    /** Times a call in {@code peers.py}, which keeps to the limit itself, so that its imports do not count. */
    Measurement python(String job, String setting, Object... inputs) {
        List<String> command = words(PYTHON, scripts.resolve("peers.py"), stopwatch.budget(), limit, job, setting);
        command.addAll(words(inputs));
        Measurement reading = TimedProcess.run(command, Map.of(), Double.POSITIVE_INFINITY, folder);
        return reading.stopped() ? Measurement.stoppedAt(limit) : reading.ofTheCall();
    }

    /** Tries each setting once, for no longer than the best so far. One that does not converge cannot win. */
    TimedSetting fastest(String job, List<String> settings, Object... inputs) {
        TimedSetting best = new TimedSetting(settings.get(0), Measurement.stoppedAt(Math.min(limit, LONGEST_TRIAL)));
        for (String setting : settings) {
            double record = best.reading().seconds();
            Measurement reading = once().within(record).python(job, setting, inputs);
            if (!reading.stopped() && reading.seconds() < record && converged(reading)) {
                best = new TimedSetting(setting, reading);
            }
        }
        return best;
    }

    static boolean converged(Measurement reading) {
        return !"False".equals(reading.facts().get("converged"));
    }

    /** Times the whole process of {@code princurve.R}; with no points to approximate by, at princurve's defaults. */
    Measurement princurve(Path table, Path out, int approxPoints) {
        return stopwatch.median(() -> rscript(table, out, approxPoints));
    }

    String pythonVersions() {
        return python("versions", "none").text("versions");
    }

    String rVersions() {
        return new Peers(scripts, folder, stopwatch, LONGEST_TRIAL).rscript().text("versions");
    }

    private Measurement rscript(Object... arguments) {
        List<String> command = words("Rscript", scripts.resolve("princurve.R"));
        command.addAll(words(arguments));
        return TimedProcess.run(command, Map.of(), limit, folder);
    }

    private static List<String> words(Object... values) {
        return new ArrayList<>(Stream.of(values).map(Object::toString).toList());
    }
}
