package dev.kantor.tables.parse;

import dev.kantor.tables.parse.CellReader.Kind;
import java.util.List;

/** A cursor over the records of one chunk, in any format. Cells and lines are counted from zero. */
public interface RowCursor {
    /** Moves to the next record, if there is one. */
    boolean next();

    /** The number of cells. */
    int size();

    /** The number of cells up to the last that holds anything. */
    int filledSize();

    /** What a cell holds. Its value, if it has one, is left in the reader. */
    Kind read(int cell, CellReader reader);

    /** A cell's text; empty for a cell past the end of a short record. */
    String text(int cell);

    /** Where this record starts in the chunk. */
    int recordStart();

    /** The cells, without spaces around them, of the record that had this {@link #recordStart}. */
    List<String> textsAt(int start);

    /** The number of lines before this record. */
    int line();

    /** The number of lines before the next record. */
    int linesPassed();
}
