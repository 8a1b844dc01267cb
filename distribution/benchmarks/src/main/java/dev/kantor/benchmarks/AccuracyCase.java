package dev.kantor.benchmarks;

import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Kantor;
import dev.kantor.research.CurveSample;
import dev.kantor.research.KnownCurve;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** How near our curves come to the clean points, and to princurve's. Nothing is timed. */
final class AccuracyCase {
    private static final MarkdownTables.Heading ERRORS = MarkdownTables.Heading.of(
            "Error of the default curve", "Shape", "Rows", "Kantor", "princurve", "Ratio", "Target", "Result");
    private static final MarkdownTables.Heading BASELINE = MarkdownTables.Heading.of(
            "Our `hastie-stuetzle` against princurve", "Shape", "Rows", "Mean distance", "Target", "Result");
    static final double RATIO_ALLOWED = 1.02;
    private static final double DISTANCE_ALLOWED = CurveSample.USUAL_NOISE / 4;
    /** By default princurve's curve has a point for each row, and its time grows with their square. */
    private static final int MOST_POINTS = 2000;

    private static final int APPROX_POINTS = 200;

    private final Kantor kantor = Kantor.onClassPath();
    private final CaseContext bench;

    private AccuracyCase(CaseContext bench) {
        this.bench = bench;
    }

    static void run(CaseContext bench) {
        AccuracyCase accuracy = new AccuracyCase(bench);
        for (KnownCurve curve : List.of(KnownCurve.PARABOLA, KnownCurve.CUBIC)) {
            accuracy.baseline(curve, 300);
            accuracy.baseline(curve, 2000);
        }
        for (int count : bench.small() ? List.of(300) : List.of(300, 2000, 50_000)) {
            for (KnownCurve curve : KnownCurve.values()) {
                accuracy.defaultCurve(curve, count);
            }
        }
    }

    private void defaultCurve(KnownCurve curve, int count) {
        Measure clean = Rows.behind(curve, count, 1).measure();
        double ours = IndependentChecks.error(ours(curve, count, FitRequest.defaults()), clean);
        double theirs = IndependentChecks.error(princurve(curve, count), clean);
        bench.sheet()
                .add(
                        ERRORS,
                        curve.id(),
                        MarkdownTables.count(count),
                        fixed(ours),
                        fixed(theirs),
                        String.format(Locale.ROOT, "%.3f", ours / theirs),
                        "≤ " + RATIO_ALLOWED,
                        MarkdownTables.met(ours <= RATIO_ALLOWED * theirs));
    }

    /** Both have five degrees of freedom. A row's two projections lie at least as far apart as the curves do there. */
    private void baseline(KnownCurve curve, int count) {
        FitRequest request = FitRequest.defaults()
                .with("domain", "hastie-stuetzle")
                .with("relation", "none")
                .with("df", 5);
        double mean = Arrays.stream(IndependentChecks.distances(ours(curve, count, request), princurve(curve, count)))
                .average()
                .orElseThrow();
        bench.sheet()
                .add(
                        BASELINE,
                        curve.id(),
                        MarkdownTables.count(count),
                        fixed(mean),
                        "≤ " + DISTANCE_ALLOWED,
                        MarkdownTables.met(mean <= DISTANCE_ALLOWED));
    }

    private Measure ours(KnownCurve curve, int count, FitRequest request) {
        Fit fit = kantor.fit(Dataset.of(Rows.around(curve, count, 1).measure()), request);
        return Measure.of(
                IntStream.range(0, count).mapToObj(j -> fit.denoise(j).point()).toArray(double[][]::new));
    }

    private Measure princurve(KnownCurve curve, int count) {
        Path out = bench.file("princurve.csv");
        Measurement run = bench.peers()
                .once()
                .princurve(bench.tables().csv(curve, count), out, count > MOST_POINTS ? APPROX_POINTS : 0);
        if (run.stopped()) {
            throw new IllegalStateException("princurve needs " + run.time() + " for the " + curve.id());
        }
        return RowFiles.readDenoised(out, curve.columns());
    }

    private static String fixed(double value) {
        return String.format(Locale.ROOT, "%.4f", value);
    }
}
