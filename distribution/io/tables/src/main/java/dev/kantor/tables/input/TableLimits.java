package dev.kantor.tables.input;

import dev.kantor.orchestrator.stream.PrioritySample;
import java.util.List;
import java.util.Locale;

/**
 * The largest tables that are read.
 *
 * @param holdsNumbers whether the numbers are kept in memory for a fit
 * @param heap the bytes that such a fit may take
 * @param mayStream whether a fit that would take more can do without the numbers, and read the rows again
 * @param heldFor the options that keep it from doing so
 */
public record TableLimits(boolean holdsNumbers, long heap, boolean mayStream, List<String> heldFor) {
    public static final int COLUMNS = 100_000;
    public static final int LINE_BYTES = 16 << 20;

    /** For rows that pass through one at a time. */
    public static final TableLimits STREAMED = new TableLimits(false, 0, false, List.of());

    private static final int ROWS_HELD = 200_000_000;
    private static final int ROWS_STREAMED = 2_000_000_000;

    /** A fit holds each number twice: as it was read, and in standard units. */
    private static final int BYTES_PER_NUMBER = 2 * Double.BYTES;

    /** Masses, labels, potentials and a sparse coupling. */
    private static final int BYTES_PER_ROW = 56;

    public static TableLimits ofFit(long heap) {
        return new TableLimits(true, heap, false, List.of());
    }

    /** For a fit that is streamed if it must be, unless any options need the rows in memory. */
    public static TableLimits ofStreamingFit(long heap, List<String> heldFor) {
        return new TableLimits(true, heap, heldFor.isEmpty(), List.copyOf(heldFor));
    }

    /** Whether a table of at least so many rows is too large to hold, and can be streamed. */
    public boolean streams(long fewest, int columns) {
        return (fewest > ROWS_HELD || fewest * rowBytes(columns) > heap) && canStream(fewest, columns);
    }

    /** Streaming helps only where the sample is much smaller than the table, and its own fit has room. */
    public boolean canStream(long rows, int columns) {
        long twoSamples = 2L * PrioritySample.usualSize(columns);
        return mayStream && rows >= twoSamples && twoSamples * rowBytes(columns) <= heap;
    }

    private static long rowBytes(int columns) {
        return BYTES_PER_ROW + (long) BYTES_PER_NUMBER * columns;
    }

    private String obstacles() {
        return heldFor.isEmpty()
                ? ""
                : " A larger table is streamed, but not with " + String.join(" or ", heldFor) + ".";
    }

    public static void requireWidth(InputName source, long columns) {
        if (columns > COLUMNS) {
            throw source.error(String.format(
                    Locale.ROOT,
                    "it has more than the limit of %,d columns. Give each point a row of its own.",
                    COLUMNS));
        }
    }

    public static void requireCountable(InputName source, int rows) {
        if (rows > ROWS_STREAMED) {
            throw source.error(String.format(
                    Locale.ROOT, "it has more than the limit of %,d rows. Split it into parts.", ROWS_STREAMED));
        }
    }

    /** Refuses a table that has at least {@code fewest} rows, and probably {@code expected}, if it cannot be fitted. */
    public void requireRoom(InputName source, long fewest, long expected, int columns) {
        if (holdsNumbers && fewest > ROWS_HELD) {
            throw source.error(String.format(
                            Locale.ROOT,
                            "it has more than the limit of %,d rows. Fit a sample of them, then apply the model.",
                            ROWS_HELD)
                    + obstacles());
        }
        long rowBytes = rowBytes(columns);
        if (holdsNumbers && fewest * rowBytes > heap) {
            long needed = expected * rowBytes;
            throw source.error(String.format(
                            Locale.ROOT,
                            "about %,d rows of %,d numbers need about %,d MB, and the heap has %,d MB. "
                                    + "Set KANTOR_HEAP=%dg, choose fewer --columns, or fit a sample and apply the model.",
                            expected,
                            columns,
                            needed >> 20,
                            heap >> 20,
                            ((needed * 3 / 2) >> 30) + 1)
                    + obstacles());
        }
    }
}
