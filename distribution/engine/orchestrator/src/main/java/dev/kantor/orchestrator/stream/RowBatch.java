package dev.kantor.orchestrator.stream;

/**
 * Consecutive rows. Each is its finite coordinates, then its weight, then the value to orient a curve by, or NaN.
 *
 * @param firstRow the first row's number. Numbers rise in the rows' order, and may leave gaps between batches.
 * @param numbers the rows, one after another; the array may be longer than they are
 */
@SuppressWarnings("ArrayRecordComponent")
public record RowBatch(long firstRow, int size, int columns, double[] numbers) {
    /** How many numbers a row takes. */
    public static int stride(int columns) {
        return columns + 2;
    }

    int start(int row) {
        return row * stride(columns);
    }

    double weight(int row) {
        return numbers[start(row) + columns];
    }
}
