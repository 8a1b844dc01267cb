package dev.kantor.tables.scan;

import java.util.Locale;
import java.util.Optional;

/** How many lines there were of some kind, and which was the first. */
final class LineCount {
    private long count;
    private long first;

    void add(long line) {
        first = count++ == 0 ? line : first;
    }

    /** Adds the count of later lines, which are numbered from {@code offset}. */
    void add(LineCount later, long offset) {
        first = count == 0 ? offset + later.first : first;
        count += later.count;
    }

    /** A sentence such as "Skipped 2 blank lines, the first on line 7.", if there were any. */
    Optional<String> note(String verb, String one, String many) {
        return count == 0
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "%s %,d %s on line %d.",
                        verb,
                        count,
                        count == 1 ? one + "," : many + ", the first",
                        first));
    }
}
