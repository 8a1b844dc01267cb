package dev.kantor.benchmarks;

import dev.kantor.api.Measure;
import java.nio.file.Path;
import java.util.List;

/** Clusters of free and of equal sizes. */
final class ClusterCases {
    static final String FREE = "--domain clusters --atoms 50 --starts 1";
    static final int OVERLAPPING = 4;

    private static final int SEPARATED = 12;
    private static final double INERTIA_ALLOWED = 1.001;

    private ClusterCases() {}

    static Rows blobs(int count, int apart) {
        return Rows.blobs(count, 10, 50, apart, 1);
    }

    static void free(CaseContext bench) {
        int count = bench.size(1_000_000);
        Path centres = bench.folder().resolve("centres");
        Peers peers = bench.peers().within(120);
        for (int apart : new int[] {SEPARATED, 0}) {
            Path trial = bench.binary("trial", blobs(count / 10, apart));
            String algorithm = peers.fastest("kmeans", List.of("lloyd", "elkan"), centres, trial, 50)
                    .setting();
            Path file = bench.binary("rows", blobs(count, apart));
            Measure rows = RowFiles.readBinary(file);
            Measurement ours = bench.kantor().call("fit", centres, file, FREE);
            double inertia = IndependentChecks.inertia(RowFiles.readBinary(centres), rows);
            Measurement theirs = peers.python("kmeans", algorithm, centres, file, 50);
            Quality quality = theirs.stopped()
                    ? Quality.UNKNOWN
                    : Quality.noLarger(
                            "inertia",
                            inertia,
                            IndependentChecks.inertia(RowFiles.readBinary(centres), rows),
                            INERTIA_ALLOWED);
            String kind = apart == SEPARATED ? "separated" : "unclustered";
            bench.compare("Free clusters, " + MarkdownTables.count(count) + " × 10, 50 atoms, " + kind, ours, quality)
                    .faster("`KMeans` (" + algorithm + ")", theirs, 3);
        }
    }

    static void equal(CaseContext bench) {
        int count = bench.size(1_000_000);
        Path rows = bench.binary("rows", Rows.blobs(count, 150, 30, OVERLAPPING, 1));
        String options = "--domain clusters --atoms 30 --masses equal";
        Measurement ours =
                bench.kantor().inHeap("3g").call("fit", bench.folder().resolve("centres"), rows, options);
        double imbalance = ours.number("imbalance");
        Quality quality =
                Quality.of(imbalance <= 1e-6, "sizes equal to %.0e", imbalance).and(Quality.converged(ours));
        bench.compare("Equal clusters, " + MarkdownTables.count(count) + " × 150, 30 atoms, 3 GB heap", ours, quality)
                .within(180);
    }
}
