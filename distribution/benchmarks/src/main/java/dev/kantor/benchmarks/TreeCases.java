package dev.kantor.benchmarks;

import dev.kantor.files.ModelJson;
import dev.kantor.files.TableFit;
import dev.kantor.orchestrator.Model;
import dev.kantor.research.CurveSample;
import dev.kantor.tables.Source;
import java.nio.file.Path;
import java.util.List;

/** Default trees, judged by their distance from the true one. */
final class TreeCases {
    private static final String TREE = "--domain tree";
    private static final int NODES = 30;

    private TreeCases() {}

    static void againstElpigraph(CaseContext bench) {
        int count = bench.size(20_000);
        int nodes = bench.small() ? NODES / 3 : NODES;
        KnownTree truth = new KnownTree(10);
        Path rows = bench.binary("rows", truth.rows(count));
        Path edges = bench.file("edges");
        Measurement ours = bench.kantor().fit(FitAnswer.EDGES, edges, rows, TREE);
        double distance = distance(RowFiles.readBinary(edges).points(), truth);
        Measurement theirs = bench.peers().once().elpigraph(edges, rows, nodes);
        Quality quality = theirs.stopped()
                ? Quality.UNKNOWN
                : Quality.noLarger(
                        "distance from the true tree",
                        distance,
                        distance(RowFiles.readBinary(edges).points(), truth),
                        1);
        bench.compare("Default tree, " + MarkdownTables.size(count, 10), ours, quality)
                .faster("ElPiGraph, " + nodes + " nodes", theirs, 20);
    }

    static void million(CaseContext bench) {
        int count = bench.size(1_000_000);
        KnownTree truth = new KnownTree(2);
        Path table = RowFiles.writeCsv(truth.rows(count), List.of("x", "y"), bench.file("rows.csv"));
        Path out = bench.file("out");
        KantorRunner kantor = bench.kantor().once();
        Measurement base = kantor.fitFile(table, out, TREE);
        Measurement ours = kantor.inHeap("1g").fitFile(table, out, TREE);
        Model model = ModelJson.read(Source.of(out.resolve(TableFit.MODEL)));
        double distance = distance(FitAnswer.edgeEnds(model), truth);
        Quality quality = Quality.of(
                distance <= CurveSample.USUAL_NOISE / 2,
                "%d branches for %d, %.4f from the true tree",
                model.graph().orElseThrow().branches().size(),
                KnownTree.BRANCHES,
                distance);
        bench.compare("Default tree, " + MarkdownTables.size(count, 2) + ", whole process", ours, quality)
                .fitsIn("1 GB", "ours in a free heap", base);
    }

    private static double distance(double[][] edgeEnds, KnownTree truth) {
        return new Segments(edgeEnds).distance(truth.segments());
    }
}
