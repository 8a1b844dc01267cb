package dev.kantor.tables.parquet;

import dev.kantor.api.Run;
import dev.kantor.tables.detect.ColumnNames;
import dev.kantor.tables.input.DecodedText;
import dev.kantor.tables.input.InputName;
import dev.kantor.tables.input.StoredBytes;
import dev.kantor.tables.input.TableLimits;
import dev.kantor.tables.parse.CellReader;
import dev.kantor.tables.parse.ChunkReader;
import dev.kantor.tables.parse.DecimalMark;
import dev.kantor.tables.parse.Records;
import dev.kantor.tables.parse.RowChunk;
import dev.kantor.tables.parse.TableLayout;
import dev.kantor.tables.parse.TextChunk;
import dev.kantor.tables.parse.TextRows;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.parquet.hadoop.ParquetWriter;

/**
 * Turns CSV that Kantor wrote into Parquet. A column's type depends on all its cells, so the text is read twice.
 * Numbers are written with digits that read back exactly, so they lose nothing on the way.
 */
public final class ParquetConversion {
    private interface RecordAction {
        void accept(Records record) throws IOException;
    }

    private final TextRows csv;
    private final Run run;
    private final List<String> names = new ArrayList<>();
    private final List<CellType> types = new ArrayList<>();

    private ParquetConversion(StoredBytes content, Run run) {
        DecodedText text = DecodedText.ofUtf8(new InputName("the result", "line"), content);
        this.csv = new TextRows(text, new TableLayout((byte) ',', List.of(), 0, 0, 1, 0, false, Map.of(), List.of()));
        this.run = run;
    }

    /** Writes the rows of {@code csv}, which starts with a header. */
    public static void write(StoredBytes csv, OutputStream out, Run run) throws IOException {
        new ParquetConversion(csv, run).writeTo(out);
    }

    private void writeTo(OutputStream out) throws IOException {
        CellReader reader = new CellReader(DecimalMark.POINT, List.of());
        forEachRecord(this::addColumns, record -> {
            for (int cell = 0; cell < record.size(); cell++) {
                if (types.get(cell) != CellType.TEXT) {
                    types.set(cell, types.get(cell).widened(CellType.of(record, cell, reader)));
                }
            }
        });
        try (ParquetWriter<Records> writer = new RecordWriteSupport(names, types).writerTo(out)) {
            forEachRecord(header -> {}, writer::write);
        }
    }

    private void addColumns(Records header) {
        names.addAll(ColumnNames.distinct(header.texts(), header.size(), new ArrayList<>()));
        types.addAll(Collections.nCopies(header.size(), CellType.NULL));
    }

    private void forEachRecord(RecordAction onHeader, RecordAction onRow) throws IOException {
        RecordAction action = onHeader;
        try (ChunkReader chunks = csv.read()) {
            for (List<RowChunk> batch = chunks.nextBatch(run); !batch.isEmpty(); batch = chunks.nextBatch(run)) {
                run.checkCancelled();
                for (RowChunk chunk : batch) {
                    for (Records record = ((TextChunk) chunk).cursor(); record.next(); action = onRow) {
                        action.accept(record);
                    }
                }
            }
            if (chunks.isOverlong()) {
                throw csv.source()
                        .error("a row is longer than the limit of " + (TableLimits.LINE_BYTES >> 20)
                                + " MB. Write it as CSV.");
            }
        }
    }
}
