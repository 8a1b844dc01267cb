package dev.kantor.tables.detect;

import dev.kantor.tables.detect.LayoutSample.Row;
import dev.kantor.tables.parse.CellReader;
import dev.kantor.tables.parse.CellReader.Kind;
import dev.kantor.tables.parse.DecimalMark;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Recognises a first line of numbers that may be the columns' names. Taken for a row, it would spoil the fit. */
final class NumberedHeader {
    private static final int FEWEST_ROWS = 4;

    /** How many times a column's range a name lies outside it, at least. */
    private static final double FAR = 3;

    private NumberedHeader() {}

    /** Whether the first of the rows may name the columns of numbers. */
    static boolean isPossible(List<Row> rows, int[] numberColumns, DecimalMark mark) {
        Row first = rows.get(0);
        // pandas names columns 0, 1, 2 unless told otherwise.
        boolean counted = first.countsFrom(0)
                && rows.size() > 1
                && IntStream.of(numberColumns).allMatch(rows.get(1)::isFraction);
        return numberColumns.length > 1
                && (counted || (rows.size() > FEWEST_ROWS && risesFarFromTheRows(rows, numberColumns, mark)));
    }

    /** As years, wavelengths or times do. */
    private static boolean risesFarFromTheRows(List<Row> rows, int[] numberColumns, DecimalMark mark) {
        CellReader reader = new CellReader(mark, List.of());
        double previous = Double.NEGATIVE_INFINITY;
        for (int column : numberColumns) {
            double name = value(reader, rows.get(0), column);
            if (!(name > previous)) {
                return false;
            }
            DoubleSummaryStatistics below = rows.stream()
                    .skip(1)
                    .mapToDouble(row -> value(reader, row, column))
                    .filter(Double::isFinite)
                    .summaryStatistics();
            if (Math.max(name - below.getMax(), below.getMin() - name) <= FAR * (below.getMax() - below.getMin())) {
                return false;
            }
            previous = name;
        }
        return true;
    }

    private static double value(CellReader reader, Row row, int column) {
        Kind kind = row.isEmpty(column) ? Kind.MISSING : reader.read(row.cells().get(column));
        return kind.hasValue() ? reader.value() : Double.NaN;
    }
}
