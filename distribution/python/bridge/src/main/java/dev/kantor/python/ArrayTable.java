package dev.kantor.python;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Dataset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects an array's rows into a {@link Dataset}. */
public final class ArrayTable {
    private final List<String> columns;
    private final double @Nullable [] weights;
    private final Measure.Builder rows;
    private final List<BitSet> missing;
    private int size;

    /**
     * Begins a table of {@code count} rows.
     *
     * @param weights one for each row, or null for equal weights
     * @param fills whether NaN stands for a cell that is to be filled
     */
    public ArrayTable(String[] columns, int count, double @Nullable [] weights, boolean fills) {
        requireRoom((long) count * (columns.length + 1) * Double.BYTES);
        this.columns = List.of(columns);
        this.weights = weights;
        rows = Measure.builder(columns.length);
        missing = fills ? this.columns.stream().map(column -> new BitSet()).toList() : List.of();
    }

    /** Adds the first {@code count} of these rows. */
    public void add(SharedRows next, int count) {
        double[] row = new double[columns.size()];
        try {
            for (int j = 0; j < count; j++, size++) {
                next.read(j, row);
                for (int k = 0; k < missing.size(); k++) {
                    if (Double.isNaN(row[k])) {
                        missing.get(k).set(size);
                        row[k] = 0;
                    }
                }
                rows.add(row, weights == null ? 1 : weights[size]);
            }
        } catch (IllegalArgumentException unusable) {
            throw asInput(unusable);
        }
    }

    public Dataset dataset() {
        try {
            Dataset whole = Dataset.of(rows.build(), columns);
            return missing.isEmpty() ? whole : whole.withMissing(missing);
        } catch (IllegalArgumentException unusable) {
            throw asInput(unusable);
        }
    }

    /** The table by groups, where row {@code j} is in the group {@code names[codes[j]]}. */
    public static Dataset grouped(Dataset table, String column, String[] names, int[] codes) {
        return table.withGroups(
                column, Arrays.stream(codes).mapToObj(code -> names[code]).toList());
    }

    /** JPype needs the heap to report an error, and hangs if a half-built table has filled it. */
    private static void requireRoom(long bytes) {
        long needed = bytes + bytes / 4;
        if (needed > unusedHeap()) {
            System.gc();
            if (needed > unusedHeap()) {
                throw new OutOfMemoryError("no room for the table");
            }
        }
    }

    private static long unusedHeap() {
        Runtime java = Runtime.getRuntime();
        return java.maxMemory() - java.totalMemory() + java.freeMemory();
    }

    private static InputException asInput(IllegalArgumentException unusable) {
        return new InputException(String.valueOf(unusable.getMessage()), unusable);
    }
}
