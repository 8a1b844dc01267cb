package dev.kantor.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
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

    private static final String NEAREST = "nearest";
    private static final String SOFT_MINIMUM = "softMinimum";

    private final CaseContext bench;
    private final double arithmetic;
    private final double memory;

    private KernelCase(CaseContext bench) {
        this.bench = bench;
        arithmetic = limit(bench.peers().python("arithmetic", "float64", bench.size(2500)));
        memory = limit(bench.peers().python("memory", "none", bench.size(100_000_000)));
    }

    static void run(CaseContext bench) throws RunnerException {
        KernelCase kernels = new KernelCase(bench);
        kernels.wide();
        for (String pass : List.of(NEAREST, SOFT_MINIMUM)) {
            kernels.narrow(pass, 2);
            kernels.narrow(pass, 10);
        }
    }

    /** The pass screens in single precision and answers in double, so it is set against the BLAS in both. */
    private void wide() throws RunnerException {
        int count = bench.size(200_000);
        int columns = 128;
        int atoms = 256;
        double single = limit(bench.peers().python("arithmetic", "float32", bench.size(2500)));
        double seconds = seconds(NEAREST, count, columns, atoms);
        double operations = 2.0 * count * columns * atoms;
        Quality quality = Quality.of(
                true,
                "%,d labels checked; against single precision, %s",
                Math.min(count, KernelPasses.CHECKED_ROWS),
                share(operations / seconds, single, "GFLOP/s"));
        String work = "Nearest of " + atoms + " atoms, " + MarkdownTables.size(count, columns);
        bench.compare(work, Measurement.of(seconds, ""), quality)
                .faster("the products at the BLAS's rate", Measurement.of(operations / arithmetic, ""), 0.5);
    }

    private void narrow(String pass, int columns) throws RunnerException {
        int count = bench.size(1_000_000);
        int atoms = 100;
        boolean nearest = pass.equals(NEAREST);
        // A dot product and a comparison. The soft minimum adds a difference, an exponential, a sum and a share.
        int operations = 2 * columns + (nearest ? 1 : 4 + EXPONENTIAL);
        double seconds = seconds(pass, count, columns, atoms);
        double computed = (double) count * atoms * operations / seconds;
        double read = (double) count * (columns + 1) * Double.BYTES / seconds;
        String name = nearest ? "Nearest atom" : "Soft minimum";
        bench.sheet()
                .add(
                        KERNELS,
                        String.format(Locale.ROOT, "%s, %d × %,d, %d-D", name, atoms, count, columns),
                        MarkdownTables.figure(1000 * seconds) + " ms",
                        Integer.toString(operations),
                        share(computed, arithmetic, "GFLOP/s"),
                        share(read, memory, "GB/s"),
                        computed / arithmetic > read / memory ? "arithmetic" : "memory");
    }

    private static double limit(Measurement probe) {
        return probe.number("work") / probe.seconds();
    }

    private static String share(double rate, double limit, String unit) {
        return String.format(Locale.ROOT, "%.2f of %.1f %s: %.0f%%", rate / 1e9, limit / 1e9, unit, 100 * rate / limit);
    }

    private double seconds(String pass, int count, int columns, int atoms) throws RunnerException {
        TimeValue iteration = TimeValue.milliseconds(bench.small() ? 10 : 500);
        Options options = new OptionsBuilder()
                .include(KernelPasses.class.getName() + "." + pass)
                .param("count", Integer.toString(count))
                .param("columns", Integer.toString(columns))
                .param("centres", Integer.toString(atoms))
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .warmupIterations(3)
                .warmupTime(iteration)
                .measurementIterations(3)
                .measurementTime(iteration)
                .forks(1)
                .jvmArgs(bench.kantor().jvmOptions().toArray(String[]::new))
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build();
        return new Runner(options).runSingle().getPrimaryResult().getScore();
    }
}
