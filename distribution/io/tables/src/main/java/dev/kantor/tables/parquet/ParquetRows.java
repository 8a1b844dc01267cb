package dev.kantor.tables.parquet;

import dev.kantor.api.InputException;
import dev.kantor.tables.Carried;
import dev.kantor.tables.Quotes;
import dev.kantor.tables.input.InputName;
import dev.kantor.tables.input.StoredBytes;
import dev.kantor.tables.parse.ChunkReader;
import dev.kantor.tables.parse.RowSource;
import dev.kantor.tables.parse.TableLayout;
import dev.kantor.tables.typed.TypedLayout;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.schema.Type;

/** The rows of a Parquet file with flat columns. One row group is held at a time, as it is stored. */
public final class ParquetRows implements RowSource {
    private final InputName source;
    private final StoredBytes content;
    private final ParquetMetadata footer;
    private final TableLayout layout;

    public ParquetRows(InputName source, StoredBytes content) {
        this.source = source;
        this.content = content;
        try {
            StoredInputFile file = new StoredInputFile(content);
            footer = ParquetFileReader.readFooter(file, options(), file.newStream());
            requireReadable(content.size());
        } catch (InputException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException failure) {
            throw damaged(source, failure);
        }
        layout = layout(footer.getFileMetaData().getSchema().getFields());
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
    public ChunkReader read() throws IOException {
        return new RowGroupChunks(open(), source);
    }

    ParquetFileReader open() throws IOException {
        StoredInputFile file = new StoredInputFile(content);
        return ParquetFileReader.open(file, footer, options(), file.newStream());
    }

    private static ParquetReadOptions options() {
        return ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new PageCodecs())
                .withAllocator(new RecyclingAllocator())
                .usePageChecksumVerification(true)
                .build();
    }

    private void requireReadable(long size) throws IOException {
        for (Type field : footer.getFileMetaData().getSchema().getFields()) {
            if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
                throw source.error(
                        "column " + Quotes.of(field.getName())
                                + " is nested: it holds lists, maps or records. Give each value a column of its own, or drop the column.");
            }
        }
        for (BlockMetaData group : footer.getBlocks()) {
            for (ColumnChunkMetaData column : group.getColumns()) {
                if (!PageCodecs.READABLE.contains(column.getCodec())) {
                    throw source.error("it is compressed with " + column.getCodec()
                            + ", which is not read. Save it with Snappy, Zstandard or gzip.");
                }
                if (column.getValueCount() != group.getRowCount() || column.getTotalSize() > size) {
                    throw new IOException("the footer contradicts itself");
                }
            }
        }
    }

    private TableLayout layout(List<Type> fields) {
        Map<Integer, Carried.Reason> declared = new HashMap<>();
        for (int at = 0; at < fields.size(); at++) {
            int column = at;
            ColumnDecoder.unfitReason(fields.get(column).asPrimitiveType())
                    .ifPresent(reason -> declared.put(column, reason));
            // pandas stores an index that has no name under this one.
            if (fields.get(column).getName().matches("__index_level_\\d+__")) {
                declared.putIfAbsent(column, Carried.Reason.INDEX);
            }
        }
        long rows = footer.getBlocks().stream()
                .mapToLong(BlockMetaData::getRowCount)
                .sum();
        return TypedLayout.of(
                source, rows, fields.size(), fields.stream().map(Type::getName).toList(), declared);
    }
}
