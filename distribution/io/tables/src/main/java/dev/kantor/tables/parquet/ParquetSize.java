package dev.kantor.tables.parquet;

import dev.kantor.tables.input.InputName;
import dev.kantor.tables.input.StoredBytes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.RowGroup;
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
            ParquetFooter footer = ParquetFooter.read(source, content);
            try {
                return measured(content, footer, most);
            } catch (IOException | RuntimeException failure) {
                throw ParquetRows.damaged(source, failure);
            }
        }
    }

    private static long measured(StoredBytes content, ParquetFooter footer, long most) throws IOException {
        List<ColumnDescriptor> columns = footer.columns();
        double rows = footer.groups().stream()
                .mapToDouble(group -> (double) group.getNum_rows())
                .sum();
        long size = (long) (rows * columns.size() * Double.BYTES);
        for (RowGroup group : footer.groups()) {
            for (int column = 0; column < columns.size() && size <= most; column++) {
                if (holdsBytes(columns.get(column))) {
                    ColumnPages pages = new ColumnPages(
                            content, group.getColumns().get(column).getMeta_data());
                    size += textBytes(columns.get(column), pages, most - size);
                }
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

    private static long textBytes(ColumnDescriptor column, ColumnPages pages, long most) {
        ColumnReader cells = new ColumnReaderImpl(column, pages, new PrimitiveConverter() {}, null);
        long size = 0;
        for (long row = 0; row < pages.getTotalValueCount() && size <= most; row++) {
            if (cells.getCurrentDefinitionLevel() == column.getMaxDefinitionLevel()) {
                size += cells.getBinary().length();
            }
            cells.consume();
        }
        return size;
    }
}
