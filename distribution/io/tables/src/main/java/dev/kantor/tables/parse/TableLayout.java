package dev.kantor.tables.parse;

import java.util.List;

/**
 * How the text of a table is arranged.
 *
 * @param names a distinct name for each column
 * @param headerLine the line of the header, from 1; zero if there is none
 * @param rowsOffset where the rows start in the text
 * @param rowsLine the line on which they start
 * @param indexColumns how many of the first columns are an unnamed index, as R and pandas write it
 * @param startsWithText whether the first column holds text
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
        List<String> notes) {

    public int width() {
        return names.size();
    }

    /** Whether a record is a row of the table, and not a blank line or a comment. */
    public boolean isRow(Records record) {
        if (record.isMarked()) {
            return record.size() == width() && startsRow(record.text(0).strip(), startsWithText);
        }
        // In a table of one column, pandas writes a missing value as "" so that it is not a blank line.
        return record.filledSize() > 0 || (width() == 1 && record.isQuoted(0));
    }

    /** Whether a first cell that starts like a comment is data: a spreadsheet's error, or a label such as #FF0000. */
    public static boolean startsRow(String cell, boolean labels) {
        return cell.matches("#N/A|#[A-Z/0]+[!?]") || (labels && cell.matches("(?s)#[^#\\s].*"));
    }
}
