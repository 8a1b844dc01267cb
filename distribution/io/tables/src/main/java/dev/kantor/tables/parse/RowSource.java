package dev.kantor.tables.parse;

import dev.kantor.tables.input.InputName;
import dev.kantor.tables.input.StoredBytes;
import java.io.IOException;

/** The rows of an open file in one format, which can be read many times. */
public interface RowSource {
    InputName source();

    TableLayout layout();

    /** What the rows are read from. Whoever reads them last closes it. */
    StoredBytes content();

    ChunkReader read() throws IOException;

    /** Whether the text is only assumed to be UTF-8, so that the rows may yet refute it. */
    default boolean assumesEncoding() {
        return false;
    }
}
