package dev.kantor.tables.parquet;

import dev.kantor.api.InputException;
import dev.kantor.tables.Quotes;
import dev.kantor.tables.input.InputName;
import dev.kantor.tables.input.StoredBytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;

/**
 * The columns of a Parquet file, and those of its row groups that have rows.
 *
 * <p>The library's {@code ParquetFileReader} is not used: it takes half a second to load, and holds whole row groups.
 */
record ParquetFooter(List<ColumnDescriptor> columns, List<RowGroup> groups) {
    /** A file ends with the footer's length, and then with these four bytes: PAR1. */
    private static final int SIGNATURE = 0x31524150;

    private static final int TAIL_BYTES = 8;

    /** Reads the footer, and refuses a file that is damaged, nested or compressed in an unknown way. */
    static ParquetFooter read(InputName source, StoredBytes content) {
        try {
            FileMetaData stored = stored(content);
            List<SchemaElement> fields = stored.getSchema().subList(1, stored.getSchemaSize());
            fields.forEach(field -> requireFlat(field, source));
            List<RowGroup> groups = stored.getRow_groups().stream()
                    .filter(group -> group.getNum_rows() != 0)
                    .toList();
            for (RowGroup group : groups) {
                requireReadable(group, fields, source, content.size());
            }
            return new ParquetFooter(fields.stream().map(ColumnTypes::described).toList(), groups);
        } catch (InputException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException failure) {
            throw ParquetRows.damaged(source, failure);
        }
    }

    long rows() {
        return groups.stream().mapToLong(RowGroup::getNum_rows).sum();
    }

    private static FileMetaData stored(StoredBytes content) throws IOException {
        long end = content.size() - TAIL_BYTES;
        ByteBuffer tail =
                ByteBuffer.wrap(content.readFrom(end).readNBytes(TAIL_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
        int length = tail.getInt();
        if (tail.getInt() != SIGNATURE
                || length < 0
                || length > Math.min(end, Runtime.getRuntime().maxMemory() / 4)) {
            throw new IOException("there is no footer");
        }
        FileMetaData stored = Util.readFileMetaData(
                new ByteArrayInputStream(content.readFrom(end - length).readNBytes(length)));
        if (stored.isSetEncryption_algorithm()) {
            throw new IOException("the columns are encrypted");
        }
        return stored;
    }

    private static void requireFlat(SchemaElement field, InputName source) {
        if (!field.isSetType() || field.getRepetition_type() == FieldRepetitionType.REPEATED) {
            throw source.error(
                    "column " + Quotes.of(field.getName())
                            + " is nested: it holds lists, maps or records. Give each value a column of its own, or drop the column.");
        }
    }

    private static void requireReadable(RowGroup group, List<SchemaElement> fields, InputName source, long size)
            throws IOException {
        boolean consistent = group.getNum_rows() > 0 && group.getColumnsSize() == fields.size();
        for (int column = 0; consistent && column < fields.size(); column++) {
            ColumnMetaData chunk = group.getColumns().get(column).getMeta_data();
            if (!PageDecompression.READABLE.contains(chunk.getCodec())) {
                throw source.error("it is compressed with " + chunk.getCodec()
                        + ", which is not read. Save it with Snappy, Zstandard or gzip.");
            }
            consistent = chunk.getNum_values() == group.getNum_rows()
                    && chunk.getTotal_compressed_size() <= size
                    && chunk.getType() == fields.get(column).getType()
                    && chunk.getPath_in_schema()
                            .equals(List.of(fields.get(column).getName()));
        }
        if (!consistent) {
            throw new IOException("the footer contradicts itself");
        }
    }
}
