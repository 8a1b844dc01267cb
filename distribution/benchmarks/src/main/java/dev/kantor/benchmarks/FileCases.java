package dev.kantor.benchmarks;

import dev.kantor.files.TableFit;
import dev.kantor.research.KnownCurve;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Work in which reading and writing files is much of the time. */
final class FileCases {
    private static final double STREAMED_SHORTFALL = 0.001;

    private FileCases() {}

    static void threads(CaseContext bench) throws IOException {
        int count = bench.size(1_000_000);
        Path table = bench.tables().csv(KnownCurve.PARABOLA, count);
        Path first = bench.file("one");
        Path second = bench.file("two");
        Measurement one = bench.kantor().fitFile(table, first, "--threads 1");
        Measurement two = bench.kantor().fitFile(table, second, "--threads 2");
        String work = "Default curve on two threads, " + MarkdownTables.size(count, 2) + ", whole process";
        bench.compare(work, two, identical(first, second)).faster("ours on one thread", one, 1.6);
        // With one thread, Java still compiles and collects on the other core.
        Measurement confined = bench.kantor().fitFileOnOneCore(table, first, "--threads 1");
        bench.compare(work, two, identical(first, second)).forInformation("ours confined to one core", confined);
    }

    private static Quality identical(Path first, Path second) throws IOException {
        boolean same = Files.mismatch(first.resolve(TableFit.DENOISED), second.resolve(TableFit.DENOISED)) < 0;
        return Quality.of(same, "%s files", same ? "identical" : "different");
    }

    /** The numbers alone are larger than the heap. */
    static void stream(CaseContext bench) {
        int count = bench.size(20_000_000);
        int heap = bench.small() ? 32 : 256;
        KnownCurve curve = KnownCurve.SPIRAL;
        Path table = RowFiles.writeCsv(Rows.around(curve, count, 1), curve.columns(), bench.file("rows.csv"));
        Path out = bench.file("out");
        KantorRunner kantor = bench.kantor().once();
        Measurement ours = kantor.inHeap(heap + "m").fitFile(table, out, "");
        Measurement base = kantor.fitFile(table, out, "");
        Quality quality = Quality.explainsAsMuch(ours, base, STREAMED_SHORTFALL)
                .noting(ours.text(TimedProcess.PEAK) + " MB resident against " + base.text(TimedProcess.PEAK));
        bench.compare("Default curve, streamed, " + MarkdownTables.size(count, 2) + ", whole process", ours, quality)
                .fitsIn(heap + " MB", "ours in a free heap", base);
    }

    /** Each file is read once, in a fresh JVM, so the time to load Parquet's classes counts. */
    static void parquet(CaseContext bench) {
        int count = bench.size(10_000_000);
        int columns = 4;
        Rows rows = Rows.normal(count, columns, 1).rounded();
        Path csv = RowFiles.writeCsv(rows, RowFiles.names(columns), bench.file("rows.csv"));
        Path parquet = RowFiles.toParquet(csv, bench.file("rows.parquet"));
        Measurement base = bench.kantor().once().read(csv);
        Measurement ours = bench.kantor().once().read(parquet);
        boolean same = ours.text("checksum").equals(base.text("checksum"));
        Quality quality = Quality.of(same, "%s numbers", same ? "the same" : "different");
        bench.compare("Reading Parquet, " + MarkdownTables.size(count, columns), ours, quality)
                .faster("ours from CSV", base, 1);
    }
}
