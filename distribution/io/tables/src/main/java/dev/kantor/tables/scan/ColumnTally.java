package dev.kantor.tables.scan;

import dev.kantor.tables.parse.CellReader.Kind;
import dev.kantor.tables.parse.RowCursor;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the cells of one column were: how many of each kind, and where each kind was first seen. */
@SuppressWarnings("EnumOrdinal") // An EnumMap would box a count for every cell.
public final class ColumnTally {
    private static final Kind[] KINDS = Kind.values();

    /** A cell, and the line that it is on. */
    public record Sighting(long line, String text) {}

    private final long[] counts = new long[KINDS.length];
    private final @Nullable Sighting[] firsts = new Sighting[KINDS.length];
    private boolean fractions;

    public void add(Kind kind, boolean whole, RowCursor record, int cell) {
        if (counts[kind.ordinal()]++ == 0) {
            firsts[kind.ordinal()] =
                    new Sighting(record.line(), record.text(cell).strip());
        }
        fractions |= !whole && kind.hasValue();
    }

    /** Adds the tally of later rows, whose lines are counted from {@code line}. */
    public void add(ColumnTally later, long line) {
        for (int kind = 0; kind < KINDS.length; kind++) {
            Sighting first = later.firsts[kind];
            if (counts[kind] == 0 && first != null) {
                firsts[kind] = new Sighting(line + first.line(), first.text());
            }
            counts[kind] += later.counts[kind];
        }
        fractions |= later.fractions;
    }

    public long count(Kind kind) {
        return counts[kind.ordinal()];
    }

    public Optional<Sighting> first(Kind kind) {
        return Optional.ofNullable(firsts[kind.ordinal()]);
    }

    /** Whether at least half of the cells that hold anything are numbers. The others are then mistakes. */
    public boolean holdsNumbers() {
        return numbers() > 0 && numbers() >= count(Kind.TEXT);
    }

    public boolean holdsWholeNumbers() {
        return holdsNumbers() && !fractions;
    }

    public long numbers() {
        long numbers = 0;
        for (Kind kind : KINDS) {
            numbers += kind.isNumeric() ? count(kind) : 0;
        }
        return numbers;
    }
}
