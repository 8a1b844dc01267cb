package dev.kantor.tables.xlsx;

import dev.kantor.api.Run;
import dev.kantor.tables.CsvBuffer;
import dev.kantor.tables.Quotes;
import dev.kantor.tables.parse.DecimalMark;
import dev.kantor.tables.parse.Records;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/**
 * Writes the rows of a sheet as CSV, each on the line of its number, so that messages and options count lines as the
 * spreadsheet counts rows.
 */
final class SheetText {
    private final int firstColumn;
    private final int endColumn;
    private final DecimalMark mark;
    private final BitSet hiddenColumns = new BitSet();
    private int hiddenRows;
    private int firstHiddenRow;
    private int uncalculated;
    private String firstUncalculated = "";

    /** A table need not start in column A, and a row stores no empty cells, so its range of columns is given. */
    SheetText(int firstColumn, int endColumn, DecimalMark mark) {
        this.firstColumn = firstColumn;
        this.endColumn = endColumn;
        this.mark = mark;
    }

    /** Writes the rows, and returns notes on what a user might not see in them. */
    List<String> write(SheetRows rows, OutputStream out, Run run) throws IOException, XMLStreamException {
        CsvBuffer csv = new CsvBuffer();
        List<String> notes = new ArrayList<>();
        for (int line = 1; rows.next(); line++) {
            run.checkCancelled();
            for (; line < rows.number(); line++) {
                csv.endRow().drainTo(out);
            }
            if (rows.values().get(0).column() < firstColumn && notes.isEmpty()) {
                notes.add("Left out the cells to the left of the table, the first in "
                        + SheetRows.letters(rows.values().get(0).column()) + rows.number() + ".");
            }
            writeRow(rows, csv);
            csv.endRow().drainTo(out);
            count(rows);
        }
        if (hiddenRows > 0) {
            notes.add("Read hidden rows like any others: " + hiddenRows + ", from row " + firstHiddenRow
                    + " on. Delete them to leave them out.");
        }
        if (!hiddenColumns.isEmpty()) {
            notes.add("Read hidden columns like any others: "
                    + Quotes.list(
                            hiddenColumns.stream().mapToObj(SheetRows::letters).toList())
                    + "; --columns chooses what is fitted.");
        }
        if (uncalculated > 0) {
            notes.add("Formulas with no stored value: " + uncalculated + ", from cell " + firstUncalculated
                    + " on. Open the workbook in a spreadsheet and save it again.");
        }
        return notes;
    }

    private void writeRow(SheetRows row, CsvBuffer csv) {
        int column = firstColumn;
        for (SheetRows.Value value : row.values()) {
            if (value.column() < firstColumn) {
                continue;
            }
            for (; column < value.column(); column++) {
                csv.empty();
            }
            String text = value.isNumber() ? value.text().replace('.', mark.sign) : value.text();
            // Out of quotes, a line of words that starts with "# " is a comment, as in any text.
            boolean comment = column++ == firstColumn && text.startsWith("# ") && !row.hasNumber();
            csv.verbatim(comment ? text.replaceAll("\\R", " ") : quoted(text));
        }
        for (; column < endColumn; column++) {
            csv.empty();
        }
    }

    private void count(SheetRows row) {
        if (row.isHidden() && hiddenRows++ == 0) {
            firstHiddenRow = row.number();
        }
        for (SheetRows.Value value : row.values()) {
            if (row.hiddenColumns().get(value.column())) {
                hiddenColumns.set(value.column());
            }
            if (value.text().equals(SheetRows.UNCALCULATED) && uncalculated++ == 0) {
                firstUncalculated = SheetRows.letters(value.column()) + row.number();
            }
        }
    }

    private static String quoted(String text) {
        String oneLine = text.replace("\r\n", "\n").replace('\r', '\n').replace('\n', Records.SOFT_BREAK);
        return '"' + oneLine.replace("\"", "\"\"") + '"';
    }
}
