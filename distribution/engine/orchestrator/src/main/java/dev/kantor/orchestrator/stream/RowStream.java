package dev.kantor.orchestrator.stream;

import dev.kantor.api.Run;
import dev.kantor.orchestrator.Dataset;
import java.io.Serializable;
import java.util.List;

/** Rows that can be read many times, and are the same each time. */
public interface RowStream {
    List<String> columns();

    /** Reads every row once. Results are added in an order that does not depend on the threads. */
    <S extends Serializable> S reduce(RowPass<S> pass, Run run);

    /** Adds what is known of the rows' origin, such as their weight column, to a sample of them. */
    Dataset described(Dataset sample);

    /** The most rows that a pilot fit may hold. */
    default int sampleRows() {
        return PrioritySample.usualSize(columns().size());
    }
}
