package dev.kantor.benchmarks;

import dev.kantor.files.TableFit;
import dev.kantor.research.KnownCurve;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The same work on one thread and on two. */
final class CoresCase {
    private static final MarkdownTables.Heading CORES =
            MarkdownTables.Heading.of("The second core", "Work", "One thread", "Two threads", "Gain", "Answers");

    private final CaseContext bench;
    private final int count;

    private CoresCase(CaseContext bench) {
        this.bench = bench;
        this.count = bench.size(1_000_000);
    }

    static void run(CaseContext bench) throws IOException {
        CoresCase cores = new CoresCase(bench);
        cores.curve();
        cores.transport();
        cores.clusters();
    }

    private void curve() throws IOException {
        Path table = bench.csv(KnownCurve.PARABOLA, count, 1);
        Path first = bench.folder().resolve("one");
        Path second = bench.folder().resolve("two");
        Measurement one = bench.kantor().fitFile(table, first, "--threads 1");
        Measurement two = bench.kantor().fitFile(table, second, "--threads 2");
        boolean same = Files.mismatch(first.resolve(TableFit.DENOISED), second.resolve(TableFit.DENOISED)) < 0;
        print("Default curve, " + MarkdownTables.count(count) + " × 2, whole process", one, two, same);
    }

    private void transport() {
        Path atoms = bench.binary("atoms", TransportCases.ATOMS);
        Path rows = bench.binary("rows", Rows.parabola(count));
        Measurement one = bench.kantor().call("distance", atoms, rows, TransportCases.EXACT + " --threads 1");
        Measurement two = bench.kantor().call("distance", atoms, rows, TransportCases.EXACT + " --threads 2");
        print(
                "Exact transport, 100 × " + MarkdownTables.count(count),
                one,
                two,
                one.text("cost").equals(two.text("cost")));
    }

    private void clusters() throws IOException {
        Path rows = bench.binary("rows", ClusterCases.blobs(count, ClusterCases.OVERLAPPING));
        Path first = bench.folder().resolve("first");
        Path second = bench.folder().resolve("second");
        Measurement one = bench.kantor().call("fit", first, rows, ClusterCases.FREE + " --threads 1");
        Measurement two = bench.kantor().call("fit", second, rows, ClusterCases.FREE + " --threads 2");
        print(
                "Free clusters, " + MarkdownTables.count(count) + " × 10, 50 atoms",
                one,
                two,
                Files.mismatch(first, second) < 0);
    }

    private void print(String work, Measurement one, Measurement two, boolean same) {
        String gain = MarkdownTables.figure(one.seconds() / two.seconds()) + "×";
        bench.sheet().add(CORES, work, one.time(), two.time(), gain, same ? "identical" : "**different**");
    }
}
