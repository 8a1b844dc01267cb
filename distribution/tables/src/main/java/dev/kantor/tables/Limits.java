package dev.kantor.tables;

import java.util.Locale;

/** The largest tables that are read. */
final class Limits {
    static final int ROWS = 200_000_000;
    static final int COLUMNS = 100_000;
    static final int LINE_BYTES = 16 << 20;

    /** A fit holds each number twice: as it was read, and in standard units. */
    private static final int BYTES_PER_NUMBER = 2 * Double.BYTES;

    /** Masses, labels, potentials and a sparse coupling. */
    private static final int BYTES_PER_ROW = 56;

    private Limits() {}

    /** Refuses a table of about this size if a fit of it cannot be held in {@code heap} bytes. */
    static void requireRoom(Source source, long rows, int columns, long heap) {
        if (rows > ROWS) {
            throw source.error(String.format(
                    Locale.ROOT,
                    "it has more than the limit of %,d rows. Fit a sample of them, then apply the model.",
                    ROWS));
        }
        long needed = rows * (BYTES_PER_ROW + (long) BYTES_PER_NUMBER * columns);
        if (needed > heap) {
            throw source.error(String.format(
                    Locale.ROOT,
                    "about %,d rows of %,d numbers need at least %,d MB, and the heap has %,d MB. "
                            + "Set KANTOR_HEAP=%dg, or choose fewer --columns.",
                    rows,
                    columns,
                    needed >> 20,
                    heap >> 20,
                    ((needed * 3 / 2) >> 30) + 1));
        }
    }
}
