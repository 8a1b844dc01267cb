package dev.kantor.tables.scan;

import dev.kantor.api.InputException;
import dev.kantor.api.Run;
import dev.kantor.tables.Quotes;
import dev.kantor.tables.detect.ColumnRoles;
import dev.kantor.tables.input.ReadSettings;
import dev.kantor.tables.parse.CellReader;
import dev.kantor.tables.parse.CellReader.Kind;
import dev.kantor.tables.parse.ChunkReader;
import dev.kantor.tables.parse.RowChunk;
import dev.kantor.tables.parse.RowCursor;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A second pass over a table, for the numbers in the columns of {@code --carry}. A missing value is NaN. */
public final class CarriedNumbers {
    private final TableScan scan;
    private final ReadSettings options;
    private final List<Integer> columns;
    private final double[][] values;

    private CarriedNumbers(TableScan scan, ReadSettings options) {
        this.scan = scan;
        this.options = options;
        columns = new ColumnRoles(scan.input().source(), scan.layout(), options).smoothed();
        columns.forEach(this::requireNumbers);
        values = new double[columns.size()][scan.kept()];
    }

    /** By the name of each column, its value in each row that was kept. */
    public static Map<String, double[]> read(TableScan scan, ReadSettings options, Run run) {
        CarriedNumbers numbers = new CarriedNumbers(scan, options);
        Map<String, double[]> named = new LinkedHashMap<>();
        for (int k = 0; k < numbers.values.length; k++) {
            named.put(scan.layout().names().get(numbers.columns.get(k)), numbers.values[k]);
        }
        if (!named.isEmpty()) {
            numbers.readAll(run);
        }
        return named;
    }

    private void requireNumbers(int column) {
        ColumnTally tally = scan.tallies().get(column);
        String name = Quotes.of(scan.layout().names().get(column));
        if (tally.numbers() == 0) {
            throw scan.input()
                    .source()
                    .error("column " + name + (tally.count(Kind.TEXT) > 0 ? " holds text" : " is empty")
                            + ", and --carry smooths numbers. Leave it out; the denoised rows keep it anyway.");
        }
        for (Kind kind : List.of(Kind.TEXT, Kind.OTHER_MARK, Kind.INFINITE)) {
            tally.first(kind).ifPresent(cell -> {
                throw scan.input()
                        .source()
                        .error(
                                cell.line(),
                                Quotes.of(cell.text()) + " in column " + name + " is not a finite number"
                                        + (kind == Kind.OTHER_MARK ? " under the table's decimal mark" : "")
                                        + ", which --carry needs. Fix it, or name it as a missing value with --na.");
            });
        }
    }

    private void readAll(Run run) {
        int done = 0;
        try (ChunkReader chunks = scan.input().read()) {
            for (List<RowChunk> batch = chunks.nextBatch(run); !batch.isEmpty(); batch = chunks.nextBatch(run)) {
                List<RowChunk> current = batch;
                int first = done;
                run.forEach(batch.size(), at -> readChunk(current.get(at), first + at));
                done += batch.size();
            }
        } catch (IOException failure) {
            throw scan.input().source().unreadable(failure);
        }
        if (done != scan.marks().size()) {
            throw changed();
        }
    }

    private void readChunk(RowChunk chunk, int index) {
        if (index >= scan.marks().size() || scan.marks().get(index).checksum() != chunk.checksum()) {
            throw changed();
        }
        int row = scan.marks().get(index).firstRow();
        int point = scan.marks().get(index).firstKept();
        CellReader reader = new CellReader(scan.selection().mark(), options.missingWords());
        for (RowCursor record = chunk.cursor(); record.next(); ) {
            if (scan.layout().classify(record).isRow() && !scan.dropped().get(row++)) {
                for (int k = 0; k < values.length; k++) {
                    values[k][point] = record.read(columns.get(k), reader).hasValue() ? reader.value() : Double.NaN;
                }
                point++;
            }
        }
    }

    private InputException changed() {
        return scan.input().source().error("it changed while it was being used. Run again once it is saved.");
    }
}
