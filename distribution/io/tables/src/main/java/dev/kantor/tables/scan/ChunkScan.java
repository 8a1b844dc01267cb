package dev.kantor.tables.scan;

import dev.kantor.tables.Quotes;
import dev.kantor.tables.input.ReadSettings;
import dev.kantor.tables.parse.CellReader;
import dev.kantor.tables.parse.CellReader.Kind;
import dev.kantor.tables.parse.DecimalMark;
import dev.kantor.tables.parse.Instants;
import dev.kantor.tables.parse.RowChunk;
import dev.kantor.tables.parse.RowCursor;
import dev.kantor.tables.parse.TableLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One chunk of rows, read: its numbers, and a tally of its cells. Lines and rows are counted from the chunk's start. */
public final class ChunkScan {
    /** Something wrong with a line, or with the cell in one of its columns. */
    record Fault(long line, int column, String problem) {}

    final List<ColumnTally> tallies = new ArrayList<>();
    final BitSet dropped = new BitSet();
    final LineCount comments = new LineCount();
    final LineCount blanks = new LineCount();
    final LineCount hashRows = new LineCount();
    /** The group of each kept row, if there are groups. */
    final List<String> groups = new ArrayList<>();

    final long checksum;
    final boolean utf8;

    /** For each kept row: the fitted numbers, the weight, and the --orient-by value. */
    double[] numbers;

    int rows;
    int kept;
    int lines;
    int firstDroppedLine;

    /** Whether each line is a full row of bare numbers between commas, and so is already as it would be written. */
    boolean bare;

    @Nullable
    Fault fault;

    /** The line and the cells of the last row. */
    long lastLine;

    List<String> lastCells = List.of();

    private final TableLayout layout;
    private final ColumnSelection selection;
    private final CellReader reader;
    private final boolean dropsMissing;
    private final boolean fillsMissing;
    private final int[] fitted;
    private final double[] values;

    public ChunkScan(RowChunk chunk, TableLayout layout, ColumnSelection selection, ReadSettings options) {
        this.layout = layout;
        this.selection = selection;
        reader = new CellReader(selection.mark(), options.missingWords());
        dropsMissing = options.dropsMissing();
        fillsMissing = options.fillsMissing();
        fitted = selection.fitted().stream().mapToInt(Integer::intValue).toArray();
        values = new double[layout.width()];
        numbers = new double[chunk.size().isPresent() ? chunk.size().getAsInt() * (fitted.length + 2) : 1 << 10];
        layout.names().forEach(name -> tallies.add(new ColumnTally()));
        checksum = chunk.checksum();
        utf8 = chunk.isUtf8();
        bare = selection.mark() == DecimalMark.POINT;
        scan(chunk.cursor());
        bare = bare && rows == lines && chunk.unquotedCsv().isPresent();
    }

    public List<ColumnTally> tallies() {
        return tallies;
    }

    private void scan(RowCursor record) {
        int lastStart = 0;
        while (record.next()) {
            TableLayout.Line kind = layout.classify(record);
            switch (kind) {
                case UNCLOSED_QUOTE ->
                    report(
                            record,
                            ColumnSelection.NONE,
                            "a quote opens here and is not closed. Close it, or remove it.");
                case COMMENT -> comments.add(record.line());
                case BLANK -> blanks.add(record.line());
                case HASH_ROW -> hashRows.add(record.line());
                case ROW -> {}
            }
            if (kind.isRow()) {
                scanRow(record);
                lastStart = record.recordStart();
                lastLine = record.line();
            }
        }
        lines = record.linesPassed();
        lastCells = rows > 0 ? record.textsAt(lastStart) : List.of();
    }

    private void scanRow(RowCursor record) {
        if (record.size() != values.length) {
            checkWidth(record);
            bare = false;
        }
        for (int column = 0; column < values.length; column++) {
            Kind kind = record.read(column, reader);
            tallies.get(column).add(kind, reader.isWhole(), record, column);
            boolean number = kind.hasValue();
            values[column] = number ? reader.value() : Double.NaN;
            bare &= number && reader.isPlain();
        }
        if (!keep(record)) {
            firstDroppedLine = dropped.isEmpty() ? record.line() : firstDroppedLine;
            dropped.set(rows);
        }
        rows++;
    }

    /** Copies the row's numbers, and says whether there are enough: all, or any to fill the others from. */
    private boolean keep(RowCursor record) {
        int at = kept * (fitted.length + 2);
        if (at + fitted.length + 2 > numbers.length) {
            numbers = Arrays.copyOf(numbers, 2 * (at + fitted.length + 2));
        }
        int known = 0;
        for (int column : fitted) {
            numbers[at++] = values[column];
            known += Double.isNaN(values[column]) ? 0 : 1;
        }
        numbers[at] = selection.weights() == ColumnSelection.NONE ? 1 : weight(record);
        numbers[at + 1] = selection.guide() == ColumnSelection.NONE ? 0 : guide(record);
        boolean enough = numbers[at] >= 0
                && (fillsMissing ? known > 0 : known == fitted.length && !Double.isNaN(numbers[at + 1]));
        kept += enough ? 1 : 0;
        if (enough && selection.group() != ColumnSelection.NONE) {
            groups.add(selection.groupOf(record));
        }
        return enough;
    }

    private double weight(RowCursor record) {
        int column = selection.weights();
        if (values[column] < 0) {
            report(
                    record,
                    column,
                    "the weight " + record.text(column).strip() + " is negative. A weight is zero or more.");
        }
        return values[column];
    }

    private double guide(RowCursor record) {
        int column = selection.guide();
        if (!Double.isNaN(values[column])) {
            return values[column];
        }
        String cell = record.text(column).strip();
        double seconds = Instants.seconds(cell).orElse(Double.NaN);
        boolean missing = record.read(column, reader) == Kind.MISSING;
        if (Double.isNaN(seconds) && !(missing && dropsMissing)) {
            report(
                    record,
                    column,
                    missing
                            ? TableErrors.missing(cell)
                            : Quotes.of(cell)
                                    + " is neither a number nor a date such as 2024-01-31, which --orient-by needs.");
        }
        return seconds;
    }

    /** A short row may lack only columns that are not used, as when a writer leaves off empty cells at the end. */
    private void checkWidth(RowCursor record) {
        boolean tooLong = record.filledSize() > values.length;
        boolean tooShort = !dropsMissing
                && record.size() < values.length
                && selection.required().stream().anyMatch(column -> column >= record.size());
        if (tooLong || tooShort) {
            int cells = tooLong ? record.filledSize() : record.size();
            report(
                    record,
                    ColumnSelection.NONE,
                    "it has " + cells + (cells == 1 ? " cell" : " cells") + ", but the table has " + values.length
                            + (values.length == 1 ? " column. " : " columns. ")
                            + (tooLong
                                    ? "Quote any cell that holds the delimiter, or name the --delimiter."
                                    : "Fix it, or skip such rows with --missing drop."));
        }
    }

    private void report(RowCursor record, int column, String problem) {
        if (fault == null) {
            fault = new Fault(record.line(), column, problem);
        }
    }
}
