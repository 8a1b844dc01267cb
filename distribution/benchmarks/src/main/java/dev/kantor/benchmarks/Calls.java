package dev.kantor.benchmarks;

import dev.kantor.api.Measure;
import dev.kantor.api.Transport;
import dev.kantor.api.Verdict;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Kantor;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/**
 * Times one call of the library in a JVM of its own, and prints what it found as {@code name=value} lines.
 *
 * <p>The arguments are {@code BUDGET distance|check|fit ATOMS ROWS [--OPTION VALUE]...}. A fit writes the file of
 * atoms, and the others read it.
 */
public final class Calls {
    private final Stopwatch stopwatch;
    private final Job job;
    private final Measure rows;
    private final FitRequest request;

    private Calls(Stopwatch stopwatch, Job job, Measure rows, FitRequest request) {
        this.stopwatch = stopwatch;
        this.job = job;
        this.rows = rows;
        this.request = request;
    }

    public static void main(String[] words) {
        FitRequest request = FitRequest.defaults();
        for (int at = 4; at < words.length; at += 2) {
            request = request.with(words[at].substring("--".length()), words[at + 1]);
        }
        Path atoms = Path.of(words[2]);
        Stopwatch stopwatch = new Stopwatch(Double.parseDouble(words[0]));
        try (Job job = Kantor.onClassPath().begin()) {
            Calls calls = new Calls(stopwatch, job, RowFiles.readBinary(Path.of(words[3])), request);
            switch (words[1]) {
                case "distance" -> calls.distance(RowFiles.readBinary(atoms));
                case "check" -> calls.check(RowFiles.readBinary(atoms));
                case "fit" -> calls.fit(atoms);
                default -> throw new IllegalArgumentException("no call is named " + words[1]);
            }
        }
    }

    private void distance(Measure atoms) {
        Transport transport = timed(() -> job.distance(atoms, rows, request));
        report("cost", transport.cost());
        report("gap", 1 - IndependentChecks.dualBound(atoms, transport.potentials(), rows) / transport.cost());
    }

    private void check(Measure atoms) {
        Verdict verdict = timed(() -> job.check(atoms, rows, request));
        report("verdict", verdict.outcome().name().toLowerCase(Locale.ROOT));
        report("multiple", verdict.largestMultiple().orElse(Double.NaN));
        report("proved", IndependentChecks.proves(verdict, atoms, rows));
    }

    private void fit(Path atoms) {
        Fit fit = timed(() -> job.fit(Dataset.of(rows), request));
        RowFiles.writeBinary(Rows.of(fit.model().atoms()), atoms);
        report("explained", fit.model().explained());
        report("ending", fit.model().status().reason());
        report("imbalance", IndependentChecks.imbalance(fit.coupling()));
    }

    private <T> T timed(Supplier<T> call) {
        AtomicReference<T> last = new AtomicReference<>();
        Measurement median = stopwatch.warmMedian(() -> {
            // The heap is limited, and need not hold two answers.
            last.set(null);
            long start = System.nanoTime();
            last.set(call.get());
            return Measurement.of(TimedProcess.secondsSince(start), "");
        });
        report("seconds", median.seconds());
        return Objects.requireNonNull(last.get());
    }

    private static void report(String name, Object value) {
        System.out.println(name + "=" + value);
    }
}
