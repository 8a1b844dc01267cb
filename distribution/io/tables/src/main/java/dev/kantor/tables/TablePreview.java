package dev.kantor.tables;

import dev.kantor.api.InputException;
import dev.kantor.api.Run;
import dev.kantor.tables.input.TableLimits;
import dev.kantor.tables.parse.ChunkReader;
import dev.kantor.tables.parse.RowChunk;
import dev.kantor.tables.parse.RowCursor;
import dev.kantor.tables.scan.TableScan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The start of a table in any format: its columns, as its first few thousand rows show them, and its first cells. */
public final class TablePreview {
    private final List<String> columns;
    private final List<Carried> carried;
    private final List<List<String>> rows;

    private TablePreview(List<String> columns, List<Carried> carried, List<List<String>> rows) {
        this.columns = List.copyOf(columns);
        this.carried = List.copyOf(carried);
        this.rows = List.copyOf(rows);
    }

    /**
     * Reads the start, and keeps at most {@code mostRows} rows. A missing value is no error here.
     *
     * @throws InputException if the start cannot be read, or is faulty or ambiguous
     */
    public static TablePreview of(Source source, TableOptions options, int mostRows) {
        Run run = Run.builder().threads(1).build();
        TableReader.Findings findings = new TableReader(source, run, TableLimits.STREAMED)
                .read(options.settings().forPreview());
        try (TableScan scan = findings.scan()) {
            return new TablePreview(scan.layout().names(), findings.carried(), firstRows(scan, mostRows, run));
        } catch (IOException failure) {
            throw source.inputName().unreadable(failure);
        }
    }

    private static List<List<String>> firstRows(TableScan scan, int most, Run run) throws IOException {
        List<List<String>> rows = new ArrayList<>();
        try (ChunkReader chunks = scan.input().read()) {
            for (RowChunk chunk : chunks.nextBatch(run)) {
                RowCursor record = chunk.cursor();
                while (rows.size() < most && record.next()) {
                    if (scan.layout().classify(record).isRow()) {
                        rows.add(IntStream.range(0, scan.layout().width())
                                .mapToObj(record::text)
                                .toList());
                    }
                }
            }
        }
        return rows;
    }

    /** The names of all the columns, in the file's order. */
    public List<String> columns() {
        return columns;
    }

    /** The columns that would not be fitted, and why. */
    public List<Carried> carried() {
        return carried;
    }

    /** The first rows, each with the text of every column. */
    public List<List<String>> rows() {
        return rows;
    }
}
