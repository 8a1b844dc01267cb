package dev.kantor.tables.scan;

import dev.kantor.tables.parse.CellReader;
import dev.kantor.tables.parse.DecimalMark;
import dev.kantor.tables.input.Encodings;
import dev.kantor.tables.parse.Instants;
import dev.kantor.tables.Quotes;
import dev.kantor.tables.input.ReadSettings;
import dev.kantor.tables.parse.Records;
import dev.kantor.tables.parse.TableLayout;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.kantor.tables.parse.CellReader.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** One chunk of rows, read: its numbers, and a tally of its cells. Lines and rows are counted from the chunk's start. */
public final class ChunkScan {
    /** Something wrong with a line, or with the cell in one of its columns. */
    record Fault(long line, int column, String problem) {}

    final List<ColumnTally> tallies = new ArrayList<>();
    final BitSet dropped = new BitSet();
    final long checksum;
    final boolean utf8;

    /** For each kept row: the fitted numbers, the weight, and the guide. */
    double[] numbers = new double[1 << 10];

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
    private final int[] fitted;
    private final double[] values;

    public ChunkScan(byte[] chunk, TableLayout layout, ColumnSelection selection, ReadSettings options) {
        this.layout = layout;
        this.selection = selection;
        reader = new CellReader(selection.mark(), options.missingWords());
        dropsMissing = options.dropsMissing();
        fitted = selection.fitted().stream().mapToInt(Integer::intValue).toArray();
        values = new double[layout.width()];
        layout.names().forEach(name -> tallies.add(new ColumnTally()));
        checksum = checksum(chunk);
        utf8 = Encodings.isUtf8(chunk);
        bare = layout.delimiter() == ',' && selection.mark() == DecimalMark.POINT;
        scan(chunk);
        bare = bare && rows == lines && lacksQuotesAndPadding(chunk);
    }

    public List<ColumnTally> tallies() {
        return tallies;
    }

    private static boolean lacksQuotesAndPadding(byte[] chunk) {
        String text = new String(chunk, ISO_8859_1);
        return text.indexOf('"') < 0 && text.indexOf(' ') < 0;
    }

    public static long checksum(byte[] chunk) {
        CRC32C checksum = new CRC32C();
        checksum.update(chunk);
        return checksum.getValue();
    }

    private void scan(byte[] chunk) {
        Records record = new Records(chunk, chunk.length, layout.delimiter());
        int lastStart = chunk.length;
        while (record.next()) {
            if (record.isBroken()) {
                report(record, ColumnSelection.NONE, "a quote opens here and is not closed. Close it, or remove it.");
            } else if (layout.isRow(record)) {
                scanRow(record);
                lastStart = record.recordStart();
                lastLine = record.line();
            }
        }
        lines = record.linesPassed();
        Records last = new Records(
                Arrays.copyOfRange(chunk, lastStart, chunk.length), chunk.length - lastStart, layout.delimiter());
        lastCells = last.next() ? last.texts() : List.of();
    }

    private void scanRow(Records record) {
        if (record.size() != values.length) {
            checkWidth(record);
            bare = false;
        }
        for (int column = 0; column < values.length; column++) {
            Kind kind = reader.read(record, column);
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

    /** Copies the row's numbers, and says whether they are all there. */
    private boolean keep(Records record) {
        int at = kept * (fitted.length + 2);
        if (at + fitted.length + 2 > numbers.length) {
            numbers = Arrays.copyOf(numbers, 2 * (at + fitted.length + 2));
        }
        boolean complete = true;
        for (int column : fitted) {
            numbers[at++] = values[column];
            complete &= !Double.isNaN(values[column]);
        }
        numbers[at] = selection.weights() == ColumnSelection.NONE ? 1 : weight(record);
        numbers[at + 1] = selection.guide() == ColumnSelection.NONE ? 0 : guide(record);
        complete &= numbers[at] >= 0 && !Double.isNaN(numbers[at + 1]);
        kept += complete ? 1 : 0;
        return complete;
    }

    private double weight(Records record) {
        int column = selection.weights();
        if (values[column] < 0) {
            report(
                    record,
                    column,
                    "the weight " + record.text(column).strip() + " is negative. A weight is zero or more.");
        }
        return values[column];
    }

    private double guide(Records record) {
        int column = selection.guide();
        if (!Double.isNaN(values[column])) {
            return values[column];
        }
        String cell = record.text(column).strip();
        double seconds = Instants.seconds(cell).orElse(Double.NaN);
        boolean missing = reader.read(record, column) == Kind.MISSING;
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
    private void checkWidth(Records record) {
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

    private void report(Records record, int column, String problem) {
        if (fault == null) {
            fault = new Fault(record.line(), column, problem);
        }
    }
}
