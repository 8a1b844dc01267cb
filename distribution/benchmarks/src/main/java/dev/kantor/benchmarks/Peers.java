package dev.kantor.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Runs the other tools, through the scripts in {@code peers}.
 *
 * @param installed the folder that {@code install-peers} filled, with an environment in each subfolder
 * @param limit the seconds after which a call or a process is stopped
 */
record Peers(Path scripts, Optional<Path> installed, Path folder, Stopwatch stopwatch, double limit) {
    private static final String PYTHON = "python/bin/python";
    private static final String ELPIGRAPH = "elpigraph/bin/python";
    private static final String RSCRIPT = "r/bin/Rscript";
    private static final double LONGEST_TRIAL = 20;

    /** One of a peer's settings, and the time that it took. */
    record TimedSetting(String setting, Measurement reading) {}

    Peers within(double seconds) {
        return new Peers(scripts, installed, folder, stopwatch, Math.min(limit, seconds));
    }

    /** Runs work a single time. */
    Peers once() {
        return new Peers(scripts, installed, folder, new Stopwatch(0), limit);
    }

    /** Times a call in {@code peers.py}, which keeps to the limit itself, so that its imports do not count. */
    Measurement python(String job, String setting, Object... inputs) {
        return call(PYTHON, job, setting, inputs);
    }

    /** Times ElPiGraph's tree, and writes the two ends of each edge. */
    Measurement elpigraph(Path edges, Path rows, int nodes) {
        return call(ELPIGRAPH, "elastic_tree", "defaults", edges, rows, nodes);
    }

    /** Installs Kantor's Python package, with the jars of this distribution, and returns the folder that holds it. */
    Path installPackage(Path home) {
        Path target = folder.resolve("packages");
        List<String> command = words(program(PYTHON), "-B", "-m", "pip", "install", "--target", target);
        command.addAll(words("--no-index", "--no-build-isolation", "--no-deps", "--no-cache-dir"));
        command.add(scripts.toAbsolutePath().resolve("../../python").normalize().toString());
        TimedProcess.run(
                command, Map.of("KANTOR_HOME", home.toAbsolutePath().toString()), Double.POSITIVE_INFINITY, folder);
        return target;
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
        return stopwatch.median(() -> rscript(limit, table, out, approxPoints));
    }

    String pythonVersions() {
        return call(PYTHON, "versions", "scikit-learn,faiss,POT,SciPy,NumPy").text("versions");
    }

    String elpigraphVersions() {
        return call(ELPIGRAPH, "versions", "elpigraph-python,Numba,NumPy").text("versions");
    }

    String rVersions() {
        return rscript(LONGEST_TRIAL).text("versions");
    }

    private Measurement call(String python, String job, String setting, Object... inputs) {
        List<String> command =
                words(program(python), "-B", scripts.resolve("peers.py"), stopwatch.budget(), limit, job, setting);
        command.addAll(words(inputs));
        Measurement reading = TimedProcess.run(
                command, Map.of("JAVA_HOME", KantorRunner.JAVA_HOME), Double.POSITIVE_INFINITY, folder);
        return reading.stopped() ? Measurement.stoppedAt(limit) : reading.ofTheCall();
    }

    private Measurement rscript(double seconds, Object... arguments) {
        List<String> command = words(program(RSCRIPT), scripts.resolve("princurve.R"));
        command.addAll(words(arguments));
        return TimedProcess.run(command, Map.of(), seconds, folder);
    }

    private Path program(String name) {
        return installed
                .map(root -> root.resolve(name))
                .filter(Files::isExecutable)
                .orElseThrow(() -> new IllegalStateException(
                        "There is no " + name + ". Run install-peers FOLDER, and pass --peers FOLDER."));
    }

    private static List<String> words(Object... values) {
        return new ArrayList<>(Stream.of(values).map(Object::toString).toList());
    }
}
