package dev.kantor.benchmarks;

import java.nio.file.Path;

/**
 * What a case works with.
 *
 * @param folder an empty folder of its own
 * @param small whether to run on a fiftieth of the rows
 */
record CaseContext(
        MarkdownTables sheet, KantorRunner kantor, Peers peers, SharedTables tables, Path folder, boolean small) {
    private static final int REDUCTION = 50;
    private static final int FEWEST_ROWS = 200;

    /** The number of rows to use where the full run has {@code count}. */
    int size(int count) {
        return small ? Math.max(FEWEST_ROWS, count / REDUCTION) : count;
    }

    /** A file that is deleted when the case ends. */
    Path file(String name) {
        return folder.resolve(name);
    }

    Path binary(String name, Rows rows) {
        return RowFiles.writeBinary(rows, file(name));
    }

    RatioRow compare(String work, Measurement ours, Quality quality) {
        return new RatioRow(sheet, work, ours, quality);
    }
}
