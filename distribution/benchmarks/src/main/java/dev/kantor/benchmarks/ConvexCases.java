package dev.kantor.benchmarks;

import dev.kantor.api.Measure;
import dev.kantor.kernels.Vectors;
import dev.kantor.research.KnownCurve;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Testing convex order, and fitting under it. */
final class ConvexCases {
    private static final int ATOMS = 20;
    private static final String CONVEX = "--relation convex";
    private static final List<String> HIGHS_SETTINGS =
            List.of("highs-ipm,no-presolve", "highs-ipm,presolve", "highs-ds,no-presolve", "highs-ds,presolve");

    private ConvexCases() {}

    /** Atoms on the parabola, scaled to one per cent inside and outside the largest multiple that is dominated. */
    static void test(CaseContext bench) {
        int count = bench.size(20_000);
        Peers peers = bench.peers().within(75);
        for (double nearness : new double[] {0.99, 1.01}) {
            Path rows = bench.binary("rows", Rows.parabola(count / 10));
            Path atoms = nearBoundary(bench, rows, nearness);
            Peers.TimedSetting trial = peers.fastest("martingale", HIGHS_SETTINGS, atoms, rows);
            Measurement oursOnTrial = bench.kantor().once().call("check", atoms, rows, CONVEX);

            rows = bench.binary("rows", Rows.parabola(count));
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

    /** The parabola is about 3 long, so the bound binds. */
    static void fit(CaseContext bench) {
        int count = bench.size(100_000);
        String options = "--atoms " + ATOMS + " --bound 2.5 --relation ";
        String work = "Convex-order fit, " + MarkdownTables.count(count) + " × 2, 20 atoms, 1 GB heap, ";
        KantorRunner kantor = bench.kantor().inHeap("1g");
        Path out = bench.folder().resolve("out");

        Path table = bench.csv(KnownCurve.PARABOLA, count, 1);
        Measurement base = kantor.fitFile(table, out, options + "kantorovich");
        Measurement ours = kantor.fitFile(table, out, options + "convex");
        bench.compare(work + "whole process", ours, Quality.converged(ours)).slower("our `kantorovich` fit", base, 10);

        Path rows = bench.binary("rows", Rows.parabola(count));
        Path atoms = bench.folder().resolve("atoms");
        base = kantor.call("fit", atoms, rows, options + "kantorovich");
        ours = kantor.call("fit", atoms, rows, options + "convex");
        bench.compare(work + "warm call", ours, Quality.converged(ours)).slower("our `kantorovich` fit", base, 10);
    }
}
