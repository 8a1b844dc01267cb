package dev.kantor.tables.parse;

import java.util.Optional;
import java.util.OptionalInt;

/** Consecutive whole records, which one thread can work on apart from the others. */
public interface RowChunk {
    RowCursor cursor();

    /** A checksum of the content, by which a second reading can tell that the file has changed. */
    long checksum();

    /** The number of records, if it is known without reading them. */
    default OptionalInt size() {
        return OptionalInt.empty();
    }

    /** Whether all its text is valid UTF-8. */
    default boolean isUtf8() {
        return true;
    }

    /** The bytes, if they are comma-separated text with neither quotes nor spaces. */
    default Optional<byte[]> unquotedCsv() {
        return Optional.empty();
    }
}
