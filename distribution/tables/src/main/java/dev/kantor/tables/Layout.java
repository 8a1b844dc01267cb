package dev.kantor.tables;

import java.util.List;

/**
 * How the text of a table is arranged.
 *
 * @param names a distinct name for each column
 * @param headerLine the line of the header, from 1; zero if there is none
 * @param rowsOffset where the rows start in the text
 * @param rowsLine the line on which they start
 * @param unnamedIndex whether the first column has no name in a header that names others, as R and pandas write it
 * @param startsWithText whether the first column holds text
 * @param notes what was assumed, for the user
 */
record Layout(
        byte delimiter,
        List<String> names,
        long headerLine,
        int rowsOffset,
        long rowsLine,
        boolean unnamedIndex,
        boolean startsWithText,
        List<String> notes) {

    int width() {
        return names.size();
    }

    /** Whether a record is a row of the table, and not a blank line or a comment. */
    boolean isRow(Records record) {
        if (record.isMarked()) {
            return record.size() == width() && startsRow(record.text(0).strip(), startsWithText);
        }
        return record.filledSize() > 0;
    }

    /** Whether a first cell that starts like a comment is data: a spreadsheet's error, or a label such as #FF0000. */
    static boolean startsRow(String cell, boolean labels) {
        return cell.matches("#N/A|#[A-Z/0]+[!?]") || (labels && cell.matches("(?s)#[^#\\s].*"));
    }
}
