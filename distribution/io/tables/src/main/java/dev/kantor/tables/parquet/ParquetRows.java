package dev.kantor.tables.parquet;

import dev.kantor.api.InputException;
import dev.kantor.tables.Carried;
import dev.kantor.tables.input.InputName;
import dev.kantor.tables.input.StoredBytes;
import dev.kantor.tables.parse.ChunkReader;
import dev.kantor.tables.parse.RowSource;
import dev.kantor.tables.parse.TableLayout;
import dev.kantor.tables.typed.TypedLayout;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.schema.PrimitiveType;

/** The rows of a Parquet file with flat columns. One page of each column is held at a time. */
public final class ParquetRows implements RowSource {
    private final InputName source;
    private final StoredBytes content;
    private final ParquetFooter footer;
    private final TableLayout layout;

    public ParquetRows(InputName source, StoredBytes content) {
        this.source = source;
        this.content = content;
        footer = ParquetFooter.read(source, content);
        layout = layout(footer.columns().stream()
                .map(ColumnDescriptor::getPrimitiveType)
                .toList());
    }

    static InputException damaged(InputName source, Exception cause) {
        return new InputException(
                source.name()
                        + ": this is a Parquet file that is damaged, cut short or encrypted. Copy or save it again, or save it as CSV.",
                cause);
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
        return new RowGroupChunks(content, footer, source);
    }

    private TableLayout layout(List<PrimitiveType> fields) {
        Map<Integer, Carried.Reason> declared = new HashMap<>();
        for (int at = 0; at < fields.size(); at++) {
            int column = at;
            ColumnDecoder.unfitReason(fields.get(column)).ifPresent(reason -> declared.put(column, reason));
            // pandas stores an index that has no name under this one.
            if (fields.get(column).getName().matches("__index_level_\\d+__")) {
                declared.putIfAbsent(column, Carried.Reason.INDEX);
            }
        }
        return TypedLayout.of(
                source,
                footer.rows(),
                fields.size(),
                fields.stream().map(PrimitiveType::getName).toList(),
                declared);
    }
}
