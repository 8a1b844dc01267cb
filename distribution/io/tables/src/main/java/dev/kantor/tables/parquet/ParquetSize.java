package dev.kantor.tables.parquet;

import dev.kantor.tables.input.InputName;
import dev.kantor.tables.input.StoredBytes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.api.PrimitiveConverter;

/**
 * How much a Parquet file holds once it is decoded: eight bytes for each cell, and the bytes of each text.
 *
 * <p>The sizes that the file states are no measure, because a run or a dictionary stores a repeated value once.
 */
public final class ParquetSize {
    private ParquetSize() {}

    /** The size, or any number above {@code most} as soon as it is known to be larger. */
    public static long of(Path path, String name, long most) throws IOException {
        InputName source = new InputName(name, "row");
        try (StoredBytes content = StoredBytes.open(path)) {
            ParquetRows rows = new ParquetRows(source, content);
            try (ParquetFileReader file = rows.open()) {
                return measured(file, most);
            } catch (IOException | RuntimeException failure) {
                throw ParquetRows.damaged(source, failure);
            }
        }
    }

    private static long measured(ParquetFileReader file, long most) throws IOException {
        List<ColumnDescriptor> columns = file.getFileMetaData().getSchema().getColumns();
        double rows = file.getRowGroups().stream()
                .mapToLong(BlockMetaData::getRowCount)
                .mapToDouble(count -> (double) Math.max(0, count))
                .sum();
        long size = (long) (rows * columns.size() * Double.BYTES);
        List<ColumnDescriptor> texts =
                columns.stream().filter(ParquetSize::holdsBytes).toList();
        while (size <= most && !texts.isEmpty()) {
            PageReadStore group = file.readNextRowGroup();
            if (group == null) {
                break;
            }
            for (ColumnDescriptor column : texts) {
                size += textBytes(column, group, most - size);
            }
        }
        return size;
    }

    private static boolean holdsBytes(ColumnDescriptor column) {
        return switch (column.getPrimitiveType().getPrimitiveTypeName()) {
            case BINARY, FIXED_LEN_BYTE_ARRAY -> true;
            default -> false;
        };
    }

    private static long textBytes(ColumnDescriptor column, PageReadStore group, long most) {
        ColumnReader cells =
                new ColumnReaderImpl(column, group.getPageReader(column), new PrimitiveConverter() {}, null);
        long size = 0;
        for (long row = 0; row < group.getRowCount() && size <= most; row++) {
            if (cells.getCurrentDefinitionLevel() == column.getMaxDefinitionLevel()) {
                size += cells.getBinary().length();
            }
            cells.consume();
        }
        return size;
    }
}
