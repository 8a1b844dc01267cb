package dev.kantor.benchmarks;

import static dev.kantor.research.KnownCurve.PARABOLA;

import dev.kantor.api.Measure;
import dev.kantor.files.TableFit;
import java.nio.file.Path;

/** Curves from file to files, as whole processes. */
final class CurveCases {
    private static final MarkdownTables.Heading SCALING = MarkdownTables.Heading.of(
            "The default curve as the rows grow", "Rows", "Heap", "Time", "For a million rows", "Peak memory", "Atoms");

    private CurveCases() {}

    static void againstPrincurve(CaseContext bench) {
        int count = bench.size(500_000);
        Path table = bench.csv(PARABOLA, count, 1);
        Path out = bench.folder().resolve("out");
        Path theirFile = bench.folder().resolve("princurve.csv");
        Measure clean = Rows.behind(PARABOLA, count, 1).measure();

        Measurement ours = bench.kantor().fitFile(table, out, "");
        Measurement theirs = bench.peers().within(120).princurve(table, theirFile, 100);

        double error = error(out.resolve(TableFit.DENOISED), clean);
        Quality quality =
                theirs.stopped() ? Quality.UNKNOWN : Quality.noLarger("error", error, error(theirFile, clean), 1);
        bench.compare("Default curve, " + MarkdownTables.count(count) + " × 2, whole process", ours, quality)
                .faster("`principal_curve`", theirs, 4);
    }

    private static double error(Path denoised, Measure clean) {
        return IndependentChecks.error(RowFiles.readDenoised(denoised, PARABOLA.columns()), clean);
    }

    static void parabola(CaseContext bench) {
        Path table = bench.csv(PARABOLA, 2000, 1);
        Measurement ours = bench.kantor().fitFile(table, bench.folder().resolve("out"), "--atoms 10 --bound 2");
        bench.compare("The paper's parabola, 2,000 rows, 10 atoms, whole process", ours, Quality.converged(ours))
                .within(1.5);
    }

    static void scaling(CaseContext bench) {
        for (int full = 10_000; full <= 10_000_000; full *= 10) {
            int count = bench.size(full);
            Path table = bench.csv(PARABOLA, count, 1);
            measure(bench, table, count, "");
            if (full == 1_000_000) {
                measure(bench, table, count, "1g");
            }
        }
    }

    private static void measure(CaseContext bench, Path table, int count, String heap) {
        Measurement ours =
                bench.kantor().inHeap(heap).fitFile(table, bench.folder().resolve("out"), "");
        bench.sheet()
                .add(
                        SCALING,
                        MarkdownTables.count(count),
                        heap.isEmpty() ? "default" : "`KANTOR_HEAP=" + heap + "`",
                        ours.time(),
                        MarkdownTables.figure(ours.seconds() * 1e6 / count) + " s",
                        MarkdownTables.figure(ours.number(TimedProcess.PEAK)) + " MB",
                        ours.text("atoms"));
    }
}
