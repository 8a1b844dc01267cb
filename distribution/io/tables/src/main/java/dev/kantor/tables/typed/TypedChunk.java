package dev.kantor.tables.typed;

import dev.kantor.tables.parse.CellReader;
import dev.kantor.tables.parse.CellReader.Kind;
import dev.kantor.tables.parse.RowChunk;
import dev.kantor.tables.parse.RowCursor;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** Consecutive rows, held column by column. */
public final class TypedChunk implements RowChunk {
    private static final int CELLS = 1 << 15;
    private static final int MOST_ROWS = 1 << 12;

    private final ColumnValues[] columns;
    private final int rows;

    public TypedChunk(List<ColumnValues> columns, int rows) {
        this.columns = columns.toArray(ColumnValues[]::new);
        this.rows = rows;
    }

    /** How many rows of this many columns make a chunk. */
    public static int rowsFor(int width) {
        return Math.max(1, Math.min(MOST_ROWS, CELLS / width));
    }

    @Override
    public long checksum() {
        long checksum = rows;
        for (ColumnValues column : columns) {
            checksum = 31 * checksum + column.checksum();
        }
        return checksum;
    }

    @Override
    public OptionalInt size() {
        return OptionalInt.of(rows);
    }

    @Override
    public RowCursor cursor() {
        return new Cursor();
    }

    private final class Cursor implements RowCursor {
        private int row = -1;

        @Override
        public boolean next() {
            return ++row < rows;
        }

        @Override
        public int size() {
            return columns.length;
        }

        @Override
        public int filledSize() {
            return columns.length;
        }

        @Override
        public Kind read(int cell, CellReader reader) {
            return columns[cell].read(row, reader);
        }

        @Override
        public String text(int cell) {
            return columns[cell].text(row);
        }

        @Override
        public int recordStart() {
            return row;
        }

        @Override
        public List<String> textsAt(int start) {
            return Arrays.stream(columns)
                    .map(column -> column.text(start).strip())
                    .toList();
        }

        @Override
        public int line() {
            return row;
        }

        @Override
        public int linesPassed() {
            return Math.min(rows, row + 1);
        }
    }
}
