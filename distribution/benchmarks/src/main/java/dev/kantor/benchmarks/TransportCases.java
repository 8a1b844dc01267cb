package dev.kantor.benchmarks;

import dev.kantor.research.KnownCurve;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Optimal transport, against POT. */
final class TransportCases {
    private static final String EXACT = "--transport exact";
    private static final Rows ATOMS = Rows.around(KnownCurve.PARABOLA, 100, 2);

    private static final List<String> EMD_SETTINGS =
            List.of("rows-first,1-thread", "atoms-first,1-thread", "rows-first,all-threads", "atoms-first,all-threads");
    private static final double SAME_COST = 1e-9;
    private static final double MARGINAL_ERROR = 1e-6;
    /** Misplaced mass may travel right across the data, which costs hundreds of times the mean. */
    private static final double SAME_BLURRED_COST = 1e-3;

    private TransportCases() {}

    static void fewAtoms(CaseContext bench) {
        int count = bench.size(100_000);
        Path atoms = bench.binary("atoms", ATOMS);
        Path trial = bench.tables().parabola(count / 5);
        String setting =
                bench.peers().fastest("emd", EMD_SETTINGS, atoms, trial).setting();
        againstEmd(bench, "100 × " + MarkdownTables.count(count) + ", 2-D", atoms, Rows.parabola(count), setting, 200);
    }

    static void manyAtoms(CaseContext bench) {
        int count = bench.size(2000);
        for (int columns : new int[] {2, 50}) {
            Path atoms = bench.binary("atoms", Rows.normal(count, columns, 1));
            Rows rows = Rows.normal(count, columns, 2);
            List<String> threads = List.of(EMD_SETTINGS.get(0), EMD_SETTINGS.get(2));
            String setting = bench.peers()
                    .fastest("emd", threads, atoms, bench.binary("trial", rows))
                    .setting();
            String size = MarkdownTables.count(count) + " × " + MarkdownTables.count(count) + ", " + columns + "-D";
            againstEmd(bench, size, atoms, rows, setting, 1);
        }
    }

    private static void againstEmd(CaseContext bench, String size, Path atoms, Rows rows, String setting, int times) {
        Path file = bench.binary("rows", rows);
        Measurement ours = bench.kantor().call("distance", atoms, file, EXACT);
        Measurement theirs = bench.peers().python("emd", setting, atoms, file);
        Quality proof = Quality.optimal(ours);
        Quality quality = theirs.stopped()
                ? proof
                : Quality.sameCost(ours, theirs, SAME_COST).and(proof);
        bench.compare("Exact transport, " + size, ours, quality).faster("`ot.emd2` (" + setting + ")", theirs, times);
    }

    static void million(CaseContext bench) {
        int count = bench.size(100_000);
        KantorRunner kantor = bench.kantor().inHeap("1g");
        Path atoms = bench.binary("atoms", ATOMS);
        Measurement base = kantor.call("distance", atoms, bench.tables().parabola(count), EXACT);
        Rows shuffled = Rows.parabola(10 * count);
        for (boolean sorted : new boolean[] {false, true}) {
            Path rows = bench.binary("rows", sorted ? shuffled.sorted() : shuffled);
            Measurement ours = kantor.call("distance", atoms, rows, EXACT);
            String work = "Exact transport, 100 × " + MarkdownTables.count(10L * count)
                    + (sorted ? ", sorted" : ", shuffled");
            bench.compare(work + ", 1 GB heap", ours, Quality.optimal(ours))
                    .slower("ours at " + MarkdownTables.count(count), base, 12);
        }
    }

    static void sinkhorn(CaseContext bench) {
        int count = bench.size(100_000);
        Path atoms = bench.binary("atoms", ATOMS);
        Path trial = bench.tables().parabola(count / 10);
        Path rows = bench.tables().parabola(count);
        double variance = RowFiles.readBinary(rows).variance();
        Peers peers = bench.peers().within(45);
        for (double blur : new double[] {0.1, 0.01}) {
            String form = peers.fastest(
                            "sinkhorn", List.of("sinkhorn", "sinkhorn_log"), atoms, trial, blur, MARGINAL_ERROR)
                    .setting();
            Measurement theirs = peers.python("sinkhorn", form, atoms, rows, blur, MARGINAL_ERROR);
            if (!Peers.converged(theirs)) {
                form = "sinkhorn_log";
                theirs = peers.python("sinkhorn", form, atoms, rows, blur, MARGINAL_ERROR);
            }
            // POT's stopping rule uses another norm, so our tolerance is the marginal error that POT reached.
            double error = theirs.stopped() ? MARGINAL_ERROR : theirs.number("error");
            String options = "--transport sinkhorn --epsilon " + blur + " --marginal-error " + error;
            Measurement ours = bench.kantor().call("distance", atoms, rows, options);
            Quality quality = theirs.stopped()
                    ? Quality.nearlyOptimal(ours, blur * variance * Math.log(100))
                    : Quality.sameCost(ours, theirs, SAME_BLURRED_COST);
            String work = String.format(
                    Locale.ROOT,
                    "Sinkhorn, 100 × %,d, ε = %s of the variance, marginal error %.0e",
                    count,
                    blur,
                    error);
            bench.compare(work, ours, quality).faster("`ot." + form + "`", theirs, 5);
        }
    }
}
