package dev.kantor.tables.parquet;

import dev.kantor.api.Run;
import dev.kantor.tables.input.InputName;
import dev.kantor.tables.parse.ChunkReader;
import dev.kantor.tables.parse.RowChunk;
import dev.kantor.tables.typed.ColumnValues;
import dev.kantor.tables.typed.TypedChunk;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.jspecify.annotations.Nullable;

/** Cuts each row group of a Parquet file into chunks. The columns are decoded in parallel. */
final class RowGroupChunks implements ChunkReader {
    private final ParquetFileReader file;
    private final InputName source;
    private final List<ColumnDescriptor> columns;
    private final long rows;
    private List<IntFunction<ColumnValues>> decoders = List.of();
    private @Nullable PageReadStore held;
    private long leftInGroup;
    private long done;

    RowGroupChunks(ParquetFileReader file, InputName source) {
        this.file = file;
        this.source = source;
        columns = file.getFileMetaData().getSchema().getColumns();
        rows = file.getRecordCount();
    }

    @Override
    public List<RowChunk> nextBatch(Run run) {
        try {
            return leftInGroup > 0 || openGroup() ? decode(run) : List.of();
        } catch (CancellationException cancelled) {
            throw cancelled;
        } catch (IOException | RuntimeException failure) {
            throw ParquetRows.damaged(source, failure);
        }
    }

    @Override
    public double fraction() {
        return (double) done / (double) rows;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private boolean openGroup() throws IOException {
        decoders = List.of();
        if (held != null) {
            // The chunks hold copies of its values, so its buffers can be used again.
            held.close();
        }
        PageReadStore group = file.readNextRowGroup();
        held = group;
        if (group == null) {
            return false;
        }
        decoders = columns.stream()
                .map(column -> ColumnDecoder.of(column, group.getPageReader(column)))
                .toList();
        leftInGroup = group.getRowCount();
        return true;
    }

    private List<RowChunk> decode(Run run) {
        List<Integer> sizes = new ArrayList<>();
        while (leftInGroup > 0 && sizes.size() < ChunkReader.batchSize(run)) {
            int size = (int) Math.min(leftInGroup, TypedChunk.rowsFor(columns.size()));
            sizes.add(size);
            leftInGroup -= size;
            done += size;
        }
        ColumnValues[][] values = new ColumnValues[sizes.size()][columns.size()];
        run.forEach(columns.size(), column -> {
            for (int chunk = 0; chunk < values.length; chunk++) {
                values[chunk][column] = decoders.get(column).apply(sizes.get(chunk));
            }
        });
        return IntStream.range(0, values.length)
                .<RowChunk>mapToObj(chunk -> new TypedChunk(List.of(values[chunk]), sizes.get(chunk)))
                .toList();
    }
}
