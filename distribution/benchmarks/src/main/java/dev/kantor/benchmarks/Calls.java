package dev.kantor.benchmarks;

import dev.kantor.api.Measure;
import dev.kantor.api.Transport;
import dev.kantor.api.Verdict;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Denoiser;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Kantor;
import dev.kantor.orchestrator.Model;
import dev.kantor.tables.Source;
import dev.kantor.tables.Table;
import dev.kantor.tables.TableOptions;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/**
 * Times one call of the library in a JVM of its own, and prints what it found as {@code name=value} lines.
 *
 * <p>The arguments are the stopwatch's budget, one of these, and then any {@code --OPTION VALUE}:
 *
 * <ul>
 *   <li>{@code distance ATOMS ROWS} or {@code check ATOMS ROWS}
 *   <li>{@code fit ROWS}, or {@code fit ROWS ANSWER FILE} to save a {@link FitAnswer}
 *   <li>{@code arrays ROWS}, to fit an array of rows and then denoise it
 *   <li>{@code read TABLE}
 * </ul>
 */
public final class Calls {
    private final Stopwatch stopwatch;
    private final Job job;
    private final FitRequest request;

    private Calls(Stopwatch stopwatch, Job job, FitRequest request) {
        this.stopwatch = stopwatch;
        this.job = job;
        this.request = request;
    }

    public static void main(String[] words) {
        List<String> inputs = Arrays.stream(words)
                .skip(2)
                .takeWhile(word -> !word.startsWith("--"))
                .toList();
        FitRequest request = FitRequest.defaults();
        for (int at = 2 + inputs.size(); at < words.length; at += 2) {
            request = request.with(words[at].substring("--".length()), words[at + 1]);
        }
        try (Job job = Kantor.onClassPath().begin()) {
            Calls calls = new Calls(new Stopwatch(Double.parseDouble(words[0])), job, request);
            switch (words[1]) {
                case "distance" -> calls.distance(rows(inputs.get(0)), rows(inputs.get(1)));
                case "check" -> calls.check(rows(inputs.get(0)), rows(inputs.get(1)));
                case "fit" -> {
                    Fit fit = calls.fit(rows(inputs.get(0)));
                    if (inputs.size() > 1) {
                        save(fit, FitAnswer.valueOf(inputs.get(1)), Path.of(inputs.get(2)));
                    }
                }
                case "arrays" -> calls.arrays(rows(inputs.get(0)).points());
                case "read" -> calls.read(Path.of(inputs.get(0)));
                default -> throw new IllegalArgumentException("no call is named " + words[1]);
            }
        }
    }

    private static Measure rows(String file) {
        return RowFiles.readBinary(Path.of(file));
    }

    private void distance(Measure atoms, Measure rows) {
        Transport transport = timed(() -> job.distance(atoms, rows, request));
        report("cost", transport.cost());
        report("gap", 1 - IndependentChecks.dualBound(atoms, transport.potentials(), rows) / transport.cost());
    }

    private void check(Measure atoms, Measure rows) {
        Verdict verdict = timed(() -> job.check(atoms, rows, request));
        report("verdict", verdict.outcome().name().toLowerCase(Locale.ROOT));
        report("multiple", verdict.largestMultiple().orElse(Double.NaN));
        report("proved", IndependentChecks.proves(verdict, atoms, rows));
    }

    private Fit fit(Measure rows) {
        Fit fit = timed(() -> job.fit(Dataset.of(rows), request));
        report("explained", fit.model().explained());
        report("ending", fit.model().status().reason());
        return fit;
    }

    private static void save(Fit fit, FitAnswer answer, Path file) {
        RowFiles.writeBinary(Rows.of(answer.of(fit)), file);
        if (answer == FitAnswer.CENTRES) {
            int[] sizes = new int[fit.model().weights().length];
            for (int row = 0; row < fit.data().rows().size(); row++) {
                sizes[fit.denoise(row).atom().orElseThrow()]++;
            }
            IntSummaryStatistics range = Arrays.stream(sizes).summaryStatistics();
            report("smallest", range.getMin());
            report("largest", range.getMax());
        }
    }

    private void arrays(double[][] rows) {
        Model model = timed(() -> job.fit(Dataset.of(rows), request)).model();
        double[][] denoised = timed("denoising", () -> {
            Denoiser denoiser = Denoiser.of(model);
            double[][] points = new double[rows.length][];
            Arrays.parallelSetAll(points, j -> denoiser.denoise(rows[j]).point());
            return points;
        });
        report("explained", model.explained());
        report("moved", Math.pow(IndependentChecks.error(Measure.of(denoised), Measure.of(rows)), 2));
    }

    private void read(Path file) {
        Measure rows = timed(() -> {
            try (Table table = Table.read(Source.of(file), TableOptions.DEFAULTS)) {
                return table.measure();
            }
        });
        report("checksum", IndependentChecks.checksum(rows));
    }

    private <T> T timed(Supplier<T> call) {
        return timed("seconds", call);
    }

    private <T> T timed(String name, Supplier<T> call) {
        AtomicReference<T> last = new AtomicReference<>();
        Measurement median = stopwatch.warmMedian(() -> {
            // The heap is limited, and need not hold two answers.
            last.set(null);
            long start = System.nanoTime();
            last.set(call.get());
            return Measurement.of(TimedProcess.secondsSince(start), "");
        });
        report(name, median.seconds());
        if (median.facts().containsKey(Measurement.FIRST)) {
            report("first-" + name, median.number(Measurement.FIRST));
        }
        return Objects.requireNonNull(last.get());
    }

    private static void report(String name, Object value) {
        System.out.println(name + "=" + value);
    }
}
