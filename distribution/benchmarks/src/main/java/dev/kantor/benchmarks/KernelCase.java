package dev.kantor.benchmarks;

import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The two inner passes, as shares of what the machine's BLAS reaches in arithmetic and in reading memory. */
final class KernelCase {
    private static final MarkdownTables.Heading KERNELS = MarkdownTables.Heading.of(
            "The passes against the machine's limits",
            "Pass",
            "Time (JMH)",
            "Operations a pair",
            "Arithmetic",
            "Memory",
            "Nearer limit");
    /** A clamp, a scaling, a polynomial of degree eight and six squarings. */
    private static final int EXPONENTIAL = 24;

    private KernelCase() {}

    static void run(CaseContext bench) throws RunnerException {
        int count = bench.size(1_000_000);
        double arithmetic = limit(bench.peers().python("arithmetic", "none", bench.size(2500)));
        double memory = limit(bench.peers().python("memory", "none", bench.size(100_000_000)));
        for (RunResult result : new Runner(options(bench, count)).run()) {
            boolean nearest = result.getParams().getBenchmark().endsWith("nearest");
            int columns = Integer.parseInt(result.getParams().getParam("columns"));
            // A dot product and a comparison. The soft minimum adds a difference, an exponential, a sum and a share.
            int operations = 2 * columns + (nearest ? 1 : 4 + EXPONENTIAL);
            double seconds = result.getPrimaryResult().getScore();
            double computed = (double) count * KernelPasses.ATOMS * operations / seconds;
            double read = (double) count * (columns + 1) * Double.BYTES / seconds;
            String pass = nearest ? "Nearest atom" : "Soft minimum";
            bench.sheet()
                    .add(
                            KERNELS,
                            String.format(Locale.ROOT, "%s, %d × %,d, %d-D", pass, KernelPasses.ATOMS, count, columns),
                            MarkdownTables.figure(1000 * seconds) + " ms",
                            Integer.toString(operations),
                            share(computed, arithmetic, "GFLOP/s"),
                            share(read, memory, "GB/s"),
                            computed / arithmetic > read / memory ? "arithmetic" : "memory");
        }
    }

    private static double limit(Measurement probe) {
        return probe.number("work") / probe.seconds();
    }

    private static String share(double rate, double limit, String unit) {
        return String.format(Locale.ROOT, "%.2f of %.1f %s: %.0f%%", rate / 1e9, limit / 1e9, unit, 100 * rate / limit);
    }

    private static Options options(CaseContext bench, int count) {
        TimeValue iteration = TimeValue.milliseconds(bench.small() ? 100 : 800);
        return new OptionsBuilder()
                .include(KernelPasses.class.getName())
                .param("count", Integer.toString(count))
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .warmupIterations(3)
                .warmupTime(iteration)
                .measurementIterations(5)
                .measurementTime(iteration)
                .forks(1)
                .jvmArgs(bench.kantor().jvmOptions().toArray(String[]::new))
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build();
    }
}
