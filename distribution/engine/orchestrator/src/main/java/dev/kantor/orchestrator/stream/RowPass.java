package dev.kantor.orchestrator.stream;

import java.io.Serializable;
import java.util.function.Consumer;

/**
 * One reading of all the rows, which reduces them to a result of bounded size.
 *
 * @param <S> the result for some of the rows, which is changed in place
 */
public interface RowPass<S extends Serializable> extends Serializable {
    /** The result for no rows. */
    S empty();

    /** Does the costly work on a batch, on any thread, and returns the quick step that adds the batch to a result. */
    Consumer<S> read(RowBatch batch);

    /** The result for the rows of both. It may change and return the first. */
    S merge(S first, S second);
}
