package dev.kantor.benchmarks;

import dev.kantor.files.ModelJson;
import dev.kantor.files.TableFit;
import dev.kantor.orchestrator.Model;
import dev.kantor.tables.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs Kantor, as a whole process or as a call in a warm JVM.
 *
 * @param home the assembled distribution
 * @param heap as in {@code KANTOR_HEAP}, or empty for the launcher's choice
 */
record KantorRunner(Path home, Path folder, Stopwatch stopwatch, String heap) {
    private static final double LIMIT = 180;
    static final String JAVA_HOME = System.getProperty("java.home");

    KantorRunner inHeap(String size) {
        return new KantorRunner(home, folder, stopwatch, size);
    }

    /** Runs work a single time, with no warming up. */
    KantorRunner once() {
        return new KantorRunner(home, folder, new Stopwatch(0), heap);
    }

    /** Times {@code kantor fit TABLE --out OUT OPTIONS}. */
    Measurement fitFile(Path table, Path out, String options) {
        return fitFile(List.of(), table, out, options);
    }

    /** The same, with every thread of the process on one core. */
    Measurement fitFileOnOneCore(Path table, Path out, String options) {
        return fitFile(List.of("taskset", "--cpu-list", Machine.firstCore()), table, out, options);
    }

    private Measurement fitFile(List<String> prefix, Path table, Path out, String options) {
        List<String> command = new ArrayList<>(prefix);
        command.addAll(List.of(home.resolve("kantor").toString(), "fit", table.toString(), "--out", out.toString()));
        Measurement reading = stopwatch.median(() -> run(command, options));
        Model model = ModelJson.read(Source.of(out.resolve(TableFit.MODEL)));
        String choices = model.choices().stream()
                .map(choice -> "`--" + choice.option() + " " + choice.value() + "`")
                .collect(Collectors.joining(", "));
        return reading.with("explained", model.explained())
                .with("ending", model.status().reason())
                .with("choices", choices);
    }

    /** Times {@code distance} or {@code check}. */
    Measurement call(String name, Path atoms, Path rows, String options) {
        return inJvm(options, name, atoms, rows);
    }

    Measurement fit(Path rows, String options) {
        return inJvm(options, "fit", rows);
    }

    /** Times a fit, and then saves a part of it in {@code file}. */
    Measurement fit(FitAnswer answer, Path file, Path rows, String options) {
        return inJvm(options, "fit", rows, answer, file);
    }

    /** Times a fit of an array of rows, and reports the seconds of {@code denoising} them too. */
    Measurement onArrays(Path rows, String options) {
        return inJvm(options, "arrays", rows);
    }

    Measurement read(Path table) {
        return inJvm("", "read", table);
    }

    /** The JVM options that the distribution ships with. */
    List<String> jvmOptions() {
        return List.of(
                "@" + home.resolve("lib/jvm.options"), heap.isEmpty() ? "-XX:MaxRAMPercentage=75" : "-Xmx" + heap);
    }

    /** Times one of the {@link Calls}. */
    private Measurement inJvm(String options, Object... call) {
        List<String> command =
                new ArrayList<>(List.of(Path.of(JAVA_HOME, "bin", "java").toString()));
        command.addAll(jvmOptions());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Calls.class.getName()));
        command.add(Double.toString(stopwatch.budget()));
        Stream.of(call).map(Object::toString).forEach(command::add);
        return run(command, options).ofTheCall();
    }

    private Measurement run(List<String> command, String options) {
        List<String> words = new ArrayList<>(command);
        words.addAll(options.isEmpty() ? List.of() : List.of(options.split(" ", -1)));
        Measurement reading =
                TimedProcess.run(words, Map.of("JAVA_HOME", JAVA_HOME, "KANTOR_HEAP", heap), LIMIT, folder);
        if (reading.stopped()) {
            throw new IllegalStateException("Kantor was stopped after " + MarkdownTables.figure(LIMIT) + " s");
        }
        return reading;
    }
}
