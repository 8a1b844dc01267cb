package dev.kantor.tables.npy;

import dev.kantor.api.Run;
import dev.kantor.tables.Carried;
import dev.kantor.tables.input.InputName;
import dev.kantor.tables.input.StoredBytes;
import dev.kantor.tables.input.TableLimits;
import dev.kantor.tables.parse.ChunkReader;
import dev.kantor.tables.parse.RowChunk;
import dev.kantor.tables.parse.RowSource;
import dev.kantor.tables.parse.TableLayout;
import dev.kantor.tables.typed.ColumnValues;
import dev.kantor.tables.typed.TypedChunk;
import dev.kantor.tables.typed.TypedLayout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The rows of a NumPy array of one or two dimensions, or of an array of records. */
public final class NpyRows implements RowSource {
    private final InputName source;
    private final StoredBytes content;
    private final NpyHeader header;
    private final TableLayout layout;
    private final int rowBytes;

    public NpyRows(InputName source, StoredBytes content) throws IOException {
        this.source = source;
        this.content = content;
        header = NpyHeader.read(content, source);
        Map<Integer, Carried.Reason> declared = new HashMap<>();
        for (int column = 0; column < header.types().size(); column++) {
            if (header.types().get(column).isText()) {
                declared.put(column, Carried.Reason.TEXT);
            }
        }
        layout = TypedLayout.of(source, header.rows(), header.types().size(), header.labels(), declared);
        if (header.rowBytes() > TableLimits.LINE_BYTES) {
            throw source.error("a row is longer than the limit of " + (TableLimits.LINE_BYTES >> 20)
                    + " MB. Leave out its longest text.");
        }
        rowBytes = (int) header.rowBytes();
        long stored = content.size() - header.dataStart();
        if (stored / rowBytes < header.rows()) {
            throw NpyHeader.damaged(source);
        }
        if (stored > header.rows() * rowBytes) {
            throw source.error(
                    "more bytes follow its array, so it is damaged or holds several. Save one array to a file.");
        }
    }

    @Override
    public InputName source() {
        return source;
    }

    @Override
    public TableLayout layout() {
        return layout;
    }

    @Override
    public StoredBytes content() {
        return content;
    }

    @Override
    public ChunkReader read() {
        int chunkRows = TypedChunk.rowsFor(Math.max(layout.width(), rowBytes / Double.BYTES));
        return new ChunkReader() {
            private long done;

            @Override
            public List<RowChunk> nextBatch(Run run) throws IOException {
                List<RowChunk> batch = new ArrayList<>();
                while (done < header.rows() && batch.size() < ChunkReader.batchSize(run)) {
                    int rows = (int) Math.min(chunkRows, header.rows() - done);
                    batch.add(new TypedChunk(header.byColumn() ? byColumn(done, rows) : byRow(done, rows), rows));
                    done += rows;
                }
                return batch;
            }

            @Override
            public double fraction() {
                return (double) done / (double) header.rows();
            }
        };
    }

    private List<ColumnValues> byRow(long first, int rows) throws IOException {
        byte[] data = bytes(first * rowBytes, rows * rowBytes);
        List<ColumnValues> columns = new ArrayList<>();
        int offset = 0;
        for (NpyType type : header.types()) {
            columns.add(type.decode(data, offset, rowBytes, rows));
            offset += type.size();
        }
        return columns;
    }

    private List<ColumnValues> byColumn(long first, int rows) throws IOException {
        List<ColumnValues> columns = new ArrayList<>();
        for (NpyType type : header.types()) {
            byte[] data = bytes((columns.size() * header.rows() + first) * type.size(), rows * type.size());
            columns.add(type.decode(data, 0, type.size(), rows));
        }
        return columns;
    }

    private byte[] bytes(long offset, int length) throws IOException {
        byte[] data = new byte[length];
        if (content.readFrom(header.dataStart() + offset).readNBytes(data, 0, length) < length) {
            throw NpyHeader.damaged(source);
        }
        return data;
    }
}
