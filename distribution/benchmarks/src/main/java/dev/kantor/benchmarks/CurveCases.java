package dev.kantor.benchmarks;

import static dev.kantor.research.KnownCurve.PARABOLA;

import dev.kantor.api.Measure;
import dev.kantor.files.TableFit;
import dev.kantor.kernels.Vectors;
import java.nio.file.Path;
import java.util.List;

/** Curves, against princurve. */
final class CurveCases {
    private static final String PRINCURVE = "`principal_curve`";
    private static final int APPROX_POINTS = 100;
    private static final int COMPONENTS = 10;

    private CurveCases() {}

    /** The default curve and {@code --auto}, from file to files. */
    static void large(CaseContext bench) {
        int count = bench.size(500_000);
        Path table = bench.tables().csv(PARABOLA, count);
        Path out = bench.file("out");
        String size = MarkdownTables.size(count, 2) + ", whole process";
        Measurement theirs = bench.peers().princurve(table, bench.file("theirs.csv"), APPROX_POINTS);

        Measurement plain = bench.kantor().fitFile(table, out, "");
        bench.compare("Default curve, " + size, plain, noWorse(bench, theirs, count, 1))
                .faster(PRINCURVE, theirs, 6);

        Measurement auto = bench.kantor().fitFile(table, out, "--auto");
        Quality quality = noWorse(bench, theirs, count, 1).noting("chose " + auto.text("choices"));
        RatioRow row = bench.compare("`--auto`, " + size, auto, quality);
        row.faster(PRINCURVE, theirs, 3);
        row.slower("our default curve", plain, 2);
    }

    /** The wait for a small table, most of which is Java's start. */
    static void small(CaseContext bench) {
        int count = 2000;
        Path table = bench.tables().csv(PARABOLA, count);
        Path out = bench.file("out");
        String size = MarkdownTables.size(count, 2) + ", whole process";
        Measurement theirs = bench.peers().princurve(table, bench.file("theirs.csv"), APPROX_POINTS);

        Measurement auto = bench.kantor().fitFile(table, out, "--auto");
        Quality quality =
                noWorse(bench, theirs, count, AccuracyCase.RATIO_ALLOWED).noting("chose " + auto.text("choices"));
        bench.compare("`--auto`, " + size, auto, quality).within(3, PRINCURVE, theirs);

        Measurement paper = bench.kantor().fitFile(table, out, "--atoms 10 --bound 2");
        bench.compare("The paper's parabola, 10 atoms, " + size, paper, Quality.converged(paper))
                .within(1.5, PRINCURVE, theirs);
    }

    /** Compares the errors of the two files that the case has just written. */
    private static Quality noWorse(CaseContext bench, Measurement theirs, int count, double factorAllowed) {
        if (theirs.stopped()) {
            return Quality.UNKNOWN;
        }
        Measure clean = Rows.behind(PARABOLA, count, 1).measure();
        Measure ours = RowFiles.readDenoised(bench.file("out").resolve(TableFit.DENOISED), PARABOLA.columns());
        Measure peer = RowFiles.readDenoised(bench.file("theirs.csv"), PARABOLA.columns());
        return Quality.noLarger(
                "error", IndependentChecks.error(ours, clean), IndependentChecks.error(peer, clean), factorAllowed);
    }

    /** The peers reduce the rows to ten principal components first. Only their two calls are timed. */
    static void wide(CaseContext bench) {
        int count = bench.size(20_000);
        int columns = 2000;
        Path rows = bench.tables().wave(count, columns);
        Path denoised = bench.file("denoised");
        Measurement ours = bench.kantor().fit(FitAnswer.DENOISED, denoised, rows, "");

        Path axes = bench.file("axes");
        Path scores = bench.file("scores");
        Path curve = bench.file("theirs.csv");
        List<String> names = RowFiles.names(COMPONENTS);
        Measurement theirs = bench.peers().python("pca", "auto", axes, scores, rows, COMPONENTS);
        if (!theirs.stopped()) {
            Rows reduced = Rows.of(RowFiles.readBinary(scores).points());
            Path table = RowFiles.writeCsv(reduced, names, bench.file("scores.csv"));
            theirs = theirs.then(
                    bench.peers().once().princurve(table, curve, APPROX_POINTS).ofTheCall());
        }

        Quality quality = Quality.UNKNOWN;
        if (!theirs.stopped()) {
            int judged = Math.min(count, FitAnswer.DENOISED_ROWS);
            Measure clean = Rows.cleanWave(judged, columns).measure();
            Measure peer = inAllColumns(RowFiles.readDenoised(curve, names), judged, axes, rows);
            quality = Quality.noLarger(
                    "error",
                    IndependentChecks.error(RowFiles.readBinary(denoised), clean),
                    IndependentChecks.error(peer, clean),
                    1);
        }
        bench.compare("Default curve, " + MarkdownTables.size(count, columns), ours, quality)
                .faster("`PCA`, then " + PRINCURVE, theirs, 1);
    }

    private static Measure inAllColumns(Measure scores, int count, Path axes, Path rows) {
        Embedding embedding = new Embedding(RowFiles.readBinary(axes).points());
        double[] mean = RowFiles.readBinary(rows).mean();
        double[][] points = new double[count][];
        for (int j = 0; j < count; j++) {
            points[j] = embedding.apply(scores.point(j));
            Vectors.addTo(points[j], 1, mean);
        }
        return Measure.of(points);
    }
}
