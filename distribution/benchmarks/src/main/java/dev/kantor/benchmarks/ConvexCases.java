package dev.kantor.benchmarks;

import dev.kantor.api.Measure;
import dev.kantor.kernels.Vectors;
import dev.kantor.research.KnownCurve;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Testing convex order, and fitting under it and the relations near it. */
final class ConvexCases {
    private static final int ATOMS = 20;
    /** The parabola is about 3 long, so the bound binds. */
    private static final String BOUNDED = "--atoms " + ATOMS + " --bound 2.5";

    private static final String KANTOROVICH = "our `kantorovich` fit";
    private static final String CONVEX = "--relation convex";
    private static final List<String> HIGHS_SETTINGS =
            List.of("highs-ipm,no-presolve", "highs-ipm,presolve", "highs-ds,no-presolve", "highs-ds,presolve");

    /** Two searches that reach one optimum stop this close, as shares of the variance. */
    private static final double SAME_OPTIMUM = 1e-4;

    private ConvexCases() {}

    /** Atoms on the parabola, scaled to one per cent inside and outside the largest multiple that is dominated. */
    static void test(CaseContext bench) {
        int count = bench.size(20_000);
        Peers peers = bench.peers().within(40);
        for (double nearness : new double[] {0.99, 1.01}) {
            Path rows = bench.tables().parabola(count / 10);
            Path atoms = nearBoundary(bench, rows, nearness);
            Peers.TimedSetting trial = peers.fastest("martingale", HIGHS_SETTINGS, atoms, rows);
            Measurement oursOnTrial = bench.kantor().once().call("check", atoms, rows, CONVEX);

            rows = bench.tables().parabola(count);
            atoms = nearBoundary(bench, rows, nearness);
            Measurement ours = bench.kantor().call("check", atoms, rows, CONVEX);
            Measurement theirs = peers.python("martingale", trial.setting(), atoms, rows);

            Quality quality = Quality.of(
                    Boolean.parseBoolean(ours.text("proved")), "%s, with a checked witness", ours.text("verdict"));
            if (!theirs.stopped()) {
                quality = quality.and(sameVerdict(ours, theirs, count));
            } else if (!trial.reading().stopped()) {
                quality = quality.and(sameVerdict(oursOnTrial, trial.reading(), count / 10));
            }
            String work =
                    "Convex-order test, 20 × " + MarkdownTables.count(count) + ", at " + nearness + " of the boundary";
            bench.compare(work, ours, quality).faster("`linprog` (" + trial.setting() + ")", theirs, 20);
        }
    }

    private static Quality sameVerdict(Measurement ours, Measurement theirs, int count) {
        boolean same = ours.text("verdict").equals(theirs.text("verdict"));
        return Quality.of(same, "HiGHS %s at %,d rows", same ? "agrees" : "says " + theirs.text("verdict"), count);
    }

    private static Path nearBoundary(CaseContext bench, Path rows, double nearness) {
        double[] mean = RowFiles.readBinary(rows).mean();
        double boundary = bench.kantor()
                .once()
                .call("check", bench.binary("atoms", atoms(mean, 1)), rows, CONVEX)
                .number("multiple");
        return bench.binary("atoms", atoms(mean, nearness * boundary));
    }

    private static Rows atoms(double[] mean, double multiple) {
        double[][] points = new double[ATOMS][];
        Arrays.setAll(points, i -> KnownCurve.PARABOLA.at((i + 0.5) / ATOMS));
        Measure curve = Measure.of(points);
        double[][] scaled = curve.mapped(curve.mean(), multiple).points();
        Arrays.stream(scaled).forEach(point -> Vectors.addTo(point, 1, mean));
        return Rows.of(scaled);
    }

    static void fit(CaseContext bench) {
        int count = bench.size(100_000);
        String work = "Convex-order fit, " + MarkdownTables.size(count, 2) + ", 20 atoms, 1 GB heap, ";
        KantorRunner kantor = bench.kantor().inHeap("1g");
        Path out = bench.file("out");

        Path table = bench.tables().csv(KnownCurve.PARABOLA, count);
        Measurement base = kantor.fitFile(table, out, BOUNDED);
        Measurement ours = kantor.fitFile(table, out, BOUNDED + " " + CONVEX);
        bench.compare(work + "whole process", ours, Quality.converged(ours)).slower(KANTOROVICH, base, 10);

        Path rows = bench.tables().parabola(count);
        base = kantor.fit(rows, BOUNDED);
        ours = kantor.fit(rows, BOUNDED + " " + CONVEX);
        bench.compare(work + "warm call", ours, Quality.converged(ours)).slower(KANTOROVICH, base, 10);
    }

    /** The parabola's length is about 4.5 of its standard deviations, so the bound binds. */
    static void fixedMasses(CaseContext bench) {
        int count = bench.size(10_000);
        int atoms = bench.small() ? ATOMS : 300;
        String options = "--domain length-ratio --bound 4 --atoms " + atoms;
        Path rows = bench.tables().parabola(count);
        Measurement base = bench.kantor().fit(rows, options);
        Measurement ours = bench.kantor().fit(rows, options + " " + CONVEX);
        String work = "Convex-order fit, " + MarkdownTables.size(count, 2) + ", " + atoms + " atoms of equal mass";
        Quality quality = Quality.converged(ours).noting("against " + Quality.share(base));
        bench.compare(work, ours, quality).slower(KANTOROVICH, base, 20);
    }

    /**
     * The paper's parabola, whose short bound keeps the relations apart. Each radius asks less than convex order, so
     * its fit should explain no less.
     */
    static void intermediate(CaseContext bench) {
        int count = bench.size(100_000);
        Path rows = bench.tables().parabola(count);
        String options = "--atoms 10 --bound 2 ";
        Measurement base = bench.kantor().fit(rows, options + CONVEX);
        for (double radius : new double[] {0.1, 0.5, 0.9}) {
            Measurement ours = bench.kantor().fit(rows, options + "--relation intermediate --radius " + radius);
            String work = "`intermediate` at radius " + radius + ", " + MarkdownTables.size(count, 2) + ", 10 atoms";
            bench.compare(work, ours, Quality.explainsAsMuch(ours, base, SAME_OPTIMUM))
                    .slower("our `convex` fit", base, 2);
        }
    }
}
