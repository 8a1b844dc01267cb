package dev.kantor.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What a call costs from the Python package, beyond the same call from Java. Both start from arrays of rows. */
final class PythonCase {
    private static final double OVERHEAD_ALLOWED = 0.5;
    private static final double ROUNDING = 1e-9;
    private static final int COLUMNS = 10;

    private final CaseContext bench;
    private final Path installed;
    private final int count;

    private PythonCase(CaseContext bench) {
        this.bench = bench;
        installed = bench.peers().installPackage(bench.kantor().home());
        count = bench.size(1_000_000);
    }

    static void run(CaseContext bench) {
        PythonCase python = new PythonCase(bench);
        python.compare("Subspace", "subspace", "--rank 3");
        python.compare("Clusters", "clusters", "--atoms 10");
        python.compare("Curve", "bounded-length", "--atoms 20 --bound 4");
    }

    private void compare(String estimator, String domain, String options) {
        Path rows = bench.tables().wave(count, COLUMNS);
        List<Object> inputs = new ArrayList<>(List.of(installed, rows));
        inputs.addAll(List.of(options.split(" ", -1)));
        Measurement python = bench.peers().python("package", estimator, inputs.toArray());
        Measurement java = bench.kantor().onArrays(rows, "--domain " + domain + " " + options);
        print(estimator + ".fit", "seconds", same("explained", "share explained", python, java), python, java);
        print(estimator + ".denoise", "denoising", same("moved", "mean squared move", python, java), python, java);
    }

    private static Quality same(String fact, String meaning, Measurement python, Measurement java) {
        double difference = Math.abs(python.number(fact) / java.number(fact) - 1);
        return Quality.of(difference <= ROUNDING, "the %s differs by %.0e", meaning, difference);
    }

    private void print(String call, String time, Quality quality, Measurement python, Measurement java) {
        String work = "`" + call + "` from Python, " + MarkdownTables.size(count, COLUMNS);
        bench.compare(work, Measurement.of(python.number(time), ""), quality)
                .longerBy(OVERHEAD_ALLOWED, "ours from Java", Measurement.of(java.number(time), ""));
    }
}
