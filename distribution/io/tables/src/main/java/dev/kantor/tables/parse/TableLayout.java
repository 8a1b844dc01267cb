package dev.kantor.tables.parse;

import dev.kantor.tables.Carried;
import java.util.List;
import java.util.Map;

/**
 * How the text of a table is arranged.
 *
 * @param names a distinct name for each column
 * @param headerLine the line of the header, from 1; zero if there is none
 * @param rowsOffset where the rows start in the text
 * @param rowsLine the line on which they start
 * @param indexColumns how many of the first columns are an unnamed index, as R and pandas write it
 * @param startsWithText whether the first column holds text
 * @param declared the columns that the format itself marks as no measurements; they are fitted only if chosen
 * @param notes what was assumed, for the user
 */
public record TableLayout(
        byte delimiter,
        List<String> names,
        long headerLine,
        int rowsOffset,
        long rowsLine,
        int indexColumns,
        boolean startsWithText,
        Map<Integer, Carried.Reason> declared,
        List<String> notes) {

    /** What a record is to the table. */
    public enum Line {
        ROW,
        /** A row that starts with "# ", and so might have been meant as a comment. */
        HASH_ROW,
        COMMENT,
        BLANK,
        UNCLOSED_QUOTE;

        public boolean isRow() {
            return this == ROW || this == HASH_ROW;
        }
    }

    public int width() {
        return names.size();
    }

    public Line classify(RowCursor cursor) {
        if (!(cursor instanceof Records record)) {
            return Line.ROW;
        }
        if (record.isBroken()) {
            return Line.UNCLOSED_QUOTE;
        }
        if (record.isMarked()) {
            boolean row = record.size() >= width()
                    && record.filledSize() <= width()
                    && isRow(record.texts(), startsWithText, delimiter);
            return !row ? Line.COMMENT : record.mayBeProse() ? Line.HASH_ROW : Line.ROW;
        }
        // In a table of one column, pandas writes a missing value as "" so that it is not a blank line.
        return record.filledSize() > 0 || (width() == 1 && record.isQuoted(0)) ? Line.ROW : Line.BLANK;
    }

    /**
     * Whether a record of the table's width that starts like a comment is data: it starts with a spreadsheet's error,
     * with a label such as #FF0000, or with a label such as "# 3 well" that has numbers beside it.
     *
     * @param labels whether the first column holds text
     */
    public static boolean isRow(List<String> cells, boolean labels, byte delimiter) {
        String first = cells.get(0);
        if (first.matches("#N/A|#[A-Z/0]+[!?]") || (labels && first.matches("(?s)#[^#\\s].*"))) {
            return true;
        }
        // Between spaces a lone # is the sign of a comment, whose words would pass for cells.
        CellReader reader = new CellReader(DecimalMark.POINT, List.of());
        return labels
                && first.startsWith("#")
                && delimiter != Records.SPACES
                && cells.stream().skip(1).anyMatch(cell -> reader.read(cell).isNumeric());
    }
}
