package dev.kantor.tables.write;

import dev.kantor.api.Run;
import dev.kantor.tables.Carried;
import dev.kantor.tables.CsvBuffer;
import dev.kantor.tables.Table;
import dev.kantor.tables.parse.CellReader;
import dev.kantor.tables.parse.CellReader.Kind;
import dev.kantor.tables.parse.ChunkPass;
import dev.kantor.tables.parse.ChunkReader;
import dev.kantor.tables.parse.DecimalMark;
import dev.kantor.tables.parse.FormulaGuard;
import dev.kantor.tables.parse.Numeral;
import dev.kantor.tables.parse.Records;
import dev.kantor.tables.parse.RowChunk;
import dev.kantor.tables.parse.RowCursor;
import dev.kantor.tables.scan.ColumnSelection;
import dev.kantor.tables.scan.TableScan;
import dev.kantor.tables.scan.TableScan.ChunkMark;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A second pass over a table that writes its rows as CSV, with cells added. Numbers keep their digits, and get a
 * decimal point; text is kept as it is.
 */
public final class CsvRewriter {
    /** Adds the cells of a row that was kept, given its group, and its numbers in the fitted columns, with NaN for a missing one. */
    public interface AddedCells {
        void add(String group, double[] point, CsvBuffer row);
    }

    /** How many times longer a row tends to get. */
    private static final int GROWTH = 6;

    private final TableScan scan;
    private final List<String> addedNames;
    private final @Nullable AddedCells addition;
    private final Table.@Nullable Addition byPlace;
    private final boolean[] numberColumns;

    /** The columns that the file types as text, and that were not chosen as numbers. */
    private final boolean[] textColumns;

    public CsvRewriter(TableScan scan, List<String> addedNames, AddedCells addition) {
        this(scan, addedNames, addition, null);
    }

    /** An addition that needs no values lets rows of bare numbers be copied without being parsed. */
    public CsvRewriter(TableScan scan, List<String> addedNames, Table.Addition byPlace) {
        this(scan, addedNames, null, byPlace);
    }

    private CsvRewriter(
            TableScan scan, List<String> addedNames, @Nullable AddedCells addition, Table.@Nullable Addition byPlace) {
        this.byPlace = byPlace;
        this.scan = scan;
        this.addedNames = addedNames;
        this.addition = addition;
        numberColumns = new boolean[scan.layout().width()];
        for (int column = 0; column < numberColumns.length; column++) {
            numberColumns[column] = scan.tallies().get(column).holdsNumbers();
        }
        textColumns = new boolean[numberColumns.length];
        scan.layout().declared().forEach((column, reason) -> textColumns[column] = reason == Carried.Reason.TEXT);
        scan.selection().required().forEach(column -> textColumns[column] = false);
    }

    public void writeTo(OutputStream out, Run run) throws IOException {
        new CsvBuffer().header(header()).drainTo(out);
        try (ChunkReader chunks = scan.input().read()) {
            ChunkPass<CsvBuffer> pass = new ChunkPass<>(chunks, run, this::rewrite, rows -> rows.drainTo(out));
            while (pass.advance()) {
                run.report("Writing", pass.fraction());
            }
            requireUnchanged(pass.taken() == scan.marks().size());
        }
    }

    private List<String> header() {
        Set<String> added = new HashSet<>(addedNames);
        Set<String> taken = new HashSet<>(scan.layout().names());
        taken.addAll(added);
        List<String> header = new ArrayList<>();
        for (String column : scan.layout().names()) {
            String name = column;
            if (added.contains(column)) {
                for (int copy = 1; !taken.add(name); copy++) {
                    name = renamed(column, copy);
                }
            }
            header.add(name);
        }
        header.addAll(addedNames);
        return header;
    }

    /** What a column is called once an added one has taken its name. */
    public static String renamed(String column, int copy) {
        return "input" + (copy == 1 ? "" : copy) + "_" + column;
    }

    private CsvBuffer rewrite(RowChunk chunk, int index) {
        requireUnchanged(index < scan.marks().size() && scan.marks().get(index).checksum() == chunk.checksum());
        ChunkMark mark = scan.marks().get(index);
        return mark.bare() && byPlace != null && scan.selection().group() == ColumnSelection.NONE
                ? copyLines(chunk.unquotedCsv().orElseThrow(), mark.firstKept(), byPlace)
                : copyRecords(chunk, mark);
    }

    private static CsvBuffer copyLines(byte[] chunk, int firstPoint, Table.Addition addition) {
        CsvBuffer out = new CsvBuffer(GROWTH * chunk.length);
        int start = 0;
        for (int point = firstPoint; start < chunk.length; point++) {
            int end = lineEnd(chunk, start);
            addition.add(point, out.verbatim(chunk, start, end));
            out.endRow();
            start = end + 1 < chunk.length && chunk[end + 1] == '\n' ? end + 2 : end + 1;
        }
        return out;
    }

    private static int lineEnd(byte[] bare, int start) {
        int end = start;
        while (end < bare.length && bare[end] > '\r') {
            end++;
        }
        return end;
    }

    private CsvBuffer copyRecords(RowChunk chunk, ChunkMark mark) {
        int row = mark.firstRow();
        int point = mark.firstKept();
        CsvBuffer out = new CsvBuffer(GROWTH << 16);
        CellReader reader = new CellReader(scan.selection().mark(), List.of());
        RowCursor record = chunk.cursor();
        CellReader numbers = scan.cellReader();
        while (record.next()) {
            if (scan.layout().classify(record).isRow()) {
                copyCells(record, reader, out);
                if (scan.dropped().get(row++)) {
                    addedNames.forEach(name -> out.empty());
                } else if (byPlace != null) {
                    byPlace.add(point++, out);
                } else {
                    Objects.requireNonNull(addition)
                            .add(scan.selection().groupOf(record), fitted(record, numbers), out);
                }
                out.endRow();
            }
        }
        return out;
    }

    private double[] fitted(RowCursor record, CellReader reader) {
        List<Integer> columns = scan.selection().fitted();
        double[] point = new double[columns.size()];
        for (int k = 0; k < point.length; k++) {
            point[k] = record.read(columns.get(k), reader).hasValue() ? reader.value() : Double.NaN;
        }
        return point;
    }

    private void copyCells(RowCursor record, CellReader reader, CsvBuffer out) {
        for (int column = 0; column < numberColumns.length; column++) {
            Kind kind = record.read(column, reader);

            // Groups are told apart as text, so 1.10 must not become 1.1, nor 1,5 become 1.5.
            boolean groupName = column == scan.selection().group() && !(reader.isPlain() && reader.isWhole());
            if (kind.hasValue() && (textColumns[column] || groupName)) {
                out.quotedText(record.text(column));
            } else if (kind.hasValue()
                    && reader.isPlain()
                    && (numberColumns[column]
                            || reader.isWhole()
                            || scan.selection().mark() == DecimalMark.POINT)) {
                copyDigits(record, column, out);
            } else if (kind.hasValue() && numberColumns[column]) {
                out.verbatim(Numeral.parse(
                                Numeral.normalised(FormulaGuard.unguarded(record.text(column))),
                                scan.selection().mark())
                        .orElseThrow()
                        .plain());
            } else {
                out.text(record.text(column));
            }
        }
    }

    private static void copyDigits(RowCursor record, int column, CsvBuffer out) {
        if (record instanceof Records text) {
            out.digits(text.data(), text.start(column), text.end(column));
        } else {
            out.verbatim(record.text(column));
        }
    }

    private void requireUnchanged(boolean unchanged) {
        if (!unchanged) {
            throw scan.input().source().error("it changed while it was being used. Run again once it is saved.");
        }
    }
}
