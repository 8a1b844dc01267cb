package dev.kantor.tables.parse;

import dev.kantor.api.Run;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** One reading of a table's rows. The cuts depend on the file alone, so a second reading gives the same chunks. */
public interface ChunkReader extends Closeable {
    /** The next chunks, enough to keep the threads busy; none at the end, or at an overlong record. */
    List<RowChunk> nextBatch(Run run) throws IOException;

    /** The share of the file that has been read. */
    double fraction();

    /** Whether the reading stopped at a record longer than the limit. */
    default boolean isOverlong() {
        return false;
    }

    @Override
    default void close() throws IOException {}

    /** How many chunks make a batch. */
    static int batchSize(Run run) {
        return 8 * Math.min(run.threads(), Runtime.getRuntime().availableProcessors());
    }
}
