package dev.kantor.benchmarks;

import dev.kantor.api.Measure;
import java.nio.file.Path;
import java.util.List;

/** Clusters of free, equal and ranged sizes. */
final class ClusterCases {
    /** Distances between the blobs' centres, in standard deviations. */
    static final int SEPARATED = 12;

    private static final int OVERLAPPING = 4;
    private static final int ONE_BLOB = 0;
    private static final double INERTIA_ALLOWED = 1.001;

    /** A job of {@code peers.py} that writes centres, and the settings of which it gets the fastest. */
    private record KMeansPeer(String name, String job, List<String> settings) {}

    private ClusterCases() {}

    /** Each side has one start. */
    static String free(int atoms) {
        return "--domain clusters --starts 1 --atoms " + atoms;
    }

    static void narrow(CaseContext bench) {
        KMeansPeer peer = new KMeansPeer("`KMeans`", "kmeans", List.of("lloyd", "elkan"));
        for (int apart : new int[] {SEPARATED, ONE_BLOB}) {
            against(peer, 4, bench, bench.size(1_000_000), 10, 50, apart);
        }
    }

    static void wide(CaseContext bench) {
        KMeansPeer peer = new KMeansPeer(
                "`faiss.Kmeans`", "faiss_kmeans", List.of("both-pools", "blas-threads", "openmp-threads"));
        against(peer, 1.5, bench, bench.size(200_000), 128, 256, OVERLAPPING);
    }

    private static void against(
            KMeansPeer peer, double times, CaseContext bench, int count, int columns, int atoms, int apart) {
        Path centres = bench.file("centres");
        Path trial = bench.tables().blobs(count / 10, columns, atoms, apart);
        String setting = bench.peers()
                .fastest(peer.job(), peer.settings(), centres, trial, atoms)
                .setting();

        Path file = bench.tables().blobs(count, columns, atoms, apart);
        Measurement ours = bench.kantor().fit(FitAnswer.CENTRES, centres, file, free(atoms));
        Measure ourCentres = RowFiles.readBinary(centres);
        Measurement theirs = bench.peers().python(peer.job(), setting, centres, file, atoms);
        Measure rows = RowFiles.readBinary(file);
        Quality quality = theirs.stopped()
                ? Quality.UNKNOWN
                : Quality.noLarger(
                        "inertia",
                        IndependentChecks.inertia(ourCentres, rows),
                        IndependentChecks.inertia(RowFiles.readBinary(centres), rows),
                        INERTIA_ALLOWED);
        String kind = apart == ONE_BLOB ? "one blob" : apart == SEPARATED ? "separated blobs" : "overlapping blobs";
        bench.compare(atoms + " free clusters, " + MarkdownTables.size(count, columns) + ", " + kind, ours, quality)
                .faster(peer.name() + " (" + setting + ")", theirs, times);
    }

    /** The largest blob has four times the rows of the smallest, so both bounds bind. */
    static void ranged(CaseContext bench) {
        int count = bench.size(200_000);
        int atoms = 20;
        int least = count / atoms * 4 / 5;
        int most = count / atoms * 6 / 5;
        Path rows = bench.tables().blobs(count, 10, atoms, OVERLAPPING);
        Path centres = bench.file("centres");
        String clusters = "--domain clusters --atoms " + atoms;
        Measurement base = bench.kantor().fit(FitAnswer.CENTRES, centres, rows, clusters + " --masses equal");
        Measurement ours = bench.kantor()
                .fit(FitAnswer.CENTRES, centres, rows, clusters + " --min-size " + least + " --max-size " + most);
        Quality quality = sized(ours, least, most).and(Quality.explainsAsMuch(ours, base, 0));
        String work = atoms + " clusters within a fifth of equal, " + MarkdownTables.size(count, 10);
        bench.compare(work, ours, quality).slower("our equal clusters", base, 2);
    }

    static void equal(CaseContext bench) {
        int count = bench.size(1_000_000);
        int atoms = 30;
        Path rows = bench.binary("rows", Rows.blobs(count, 150, atoms, OVERLAPPING, 1));
        KantorRunner kantor = bench.kantor().inHeap("3g").once();
        String clusters = "--domain clusters --atoms " + atoms;
        Measurement base = kantor.fit(rows, clusters);
        Measurement ours = kantor.fit(FitAnswer.CENTRES, bench.file("centres"), rows, clusters + " --masses equal");
        Quality quality = sized(ours, count / atoms, count / atoms + 1).and(Quality.converged(ours));
        bench.compare(atoms + " equal clusters, " + MarkdownTables.size(count, 150) + ", 3 GB heap", ours, quality)
                .within(180, "our free clusters", base);
    }

    private static Quality sized(Measurement fit, int least, int most) {
        double smallest = fit.number("smallest");
        double largest = fit.number("largest");
        return Quality.of(least <= smallest && largest <= most, "sizes from %,.0f to %,.0f", smallest, largest);
    }
}
