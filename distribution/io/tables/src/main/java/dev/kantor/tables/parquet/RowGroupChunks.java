package dev.kantor.tables.parquet;

import dev.kantor.api.Run;
import dev.kantor.tables.input.InputName;
import dev.kantor.tables.input.StoredBytes;
import dev.kantor.tables.parse.ChunkReader;
import dev.kantor.tables.parse.RowChunk;
import dev.kantor.tables.typed.ColumnValues;
import dev.kantor.tables.typed.TypedChunk;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.RowGroup;

/** Cuts each row group of a Parquet file into chunks. The columns are read and decoded in parallel. */
final class RowGroupChunks implements ChunkReader {
    private final StoredBytes content;
    private final Iterator<RowGroup> groups;
    private final InputName source;
    private final List<ColumnDescriptor> columns;
    private final long rows;
    private final List<IntFunction<ColumnValues>> decoders = new ArrayList<>();
    private long leftInGroup;
    private long done;

    RowGroupChunks(StoredBytes content, ParquetFooter footer, InputName source) {
        this.content = content;
        this.source = source;
        groups = footer.groups().iterator();
        columns = footer.columns();
        rows = footer.rows();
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

    private boolean openGroup() throws IOException {
        decoders.clear();
        if (!groups.hasNext()) {
            return false;
        }
        RowGroup group = groups.next();
        for (int column = 0; column < columns.size(); column++) {
            ColumnPages pages =
                    new ColumnPages(content, group.getColumns().get(column).getMeta_data());
            decoders.add(ColumnDecoder.of(columns.get(column), pages));
        }
        leftInGroup = group.getNum_rows();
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
