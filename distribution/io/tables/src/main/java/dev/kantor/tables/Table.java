package dev.kantor.tables;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.tables.input.ReadSettings;
import dev.kantor.tables.input.TableLimits;
import dev.kantor.tables.scan.CarriedNumbers;
import dev.kantor.tables.scan.ColumnSelection;
import dev.kantor.tables.scan.TableScan;
import dev.kantor.tables.scan.TableStream;
import dev.kantor.tables.write.CsvRewriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table that has been read. It holds the fitted numbers; the text stays in the file, which is kept open so that the
 * rows can be {@linkplain #write written} again with more columns.
 */
public final class Table implements AutoCloseable {
    /** Supplies the cells that are added to the rows. */
    @FunctionalInterface
    public interface Addition {
        /** Adds the cells of the row that holds this point of the measure. Several threads call it at once. */
        void add(int point, CsvBuffer row);
    }

    private final Source source;
    private final TableScan scan;
    private final ReadSettings settings;
    private @Nullable Measure measure;
    private double[] orientation;
    private final List<Carried> carried;
    private final String digest;
    private final List<String> notes;

    private Table(Source source, ReadSettings settings, TableReader.Findings findings) {
        this.settings = settings;
        this.source = source;
        this.scan = findings.scan();
        this.measure = scan.holdsNumbers() ? scan.buildMeasure() : null;
        this.orientation = scan.buildOrientation();
        this.carried = List.copyOf(findings.carried());
        this.digest = findings.digest();
        this.notes = List.copyOf(findings.notes());
    }

    /** Reads a table on every core. */
    public static Table read(Source source, TableOptions options) {
        return read(source, options, Run.builder().build());
    }

    /**
     * Reads a table with the threads, progress and cancellation of {@code run}.
     *
     * @throws InputException if it cannot be read, is faulty or ambiguous, or is too large
     */
    public static Table read(Source source, TableOptions options, Run run) {
        return read(source, options, run, Runtime.getRuntime().maxMemory());
    }

    static Table read(Source source, TableOptions options, Run run, long heap) {
        return read(source, options, run, TableLimits.ofFit(heap));
    }

    /**
     * Reads a table, and only checks it if a fit of it needs more than {@code heap} bytes. It is then {@link #streamed}.
     *
     * @param heldFor the caller's options that need the rows in memory; with any, such a table is refused
     */
    public static Table readOrStream(Source source, TableOptions options, Run run, long heap, List<String> heldFor) {
        List<String> all = new ArrayList<>(heldFor);
        options.option("by").ifPresent(column -> all.add("--by"));
        if (options.fillsMissing()) {
            all.add("--missing fill");
        }
        return read(source, options, run, TableLimits.ofStreamingFit(heap, all));
    }

    private static Table read(Source source, TableOptions options, Run run, TableLimits limits) {
        TableReader.Findings findings = new TableReader(source, run, limits).read(options.settings());
        try {
            return new Table(source, options.settings(), findings);
        } catch (InputException weightless) {
            findings.scan().close();
            throw weightless;
        }
    }

    public Source source() {
        return source;
    }

    /** The names of the fitted columns, in the order of the measure's coordinates. */
    public List<String> columns() {
        return scan.selection().fitted().stream().map(allColumns()::get).toList();
    }

    /** The names of all the columns, in the file's order. They are distinct. */
    public List<String> allColumns() {
        return List.copyOf(scan.layout().names());
    }

    /** The columns that are not fitted, and why. */
    public List<Carried> carried() {
        return carried;
    }

    public Optional<String> weightColumn() {
        int column = scan.selection().weights();
        return column == ColumnSelection.NONE
                ? Optional.empty()
                : Optional.of(scan.layout().names().get(column));
    }

    /** The rows that were not dropped, in order, with repeated rows kept apart. */
    public Measure measure() {
        return Objects.requireNonNull(measure, "a table that is streamed has no measure");
    }

    /** The rows, to be read in passes, if they were too many to hold. There is then no {@link #measure()}. */
    public Optional<TableStream> streamed() {
        return measure == null
                ? Optional.of(new TableStream(scan, columns(), weightColumn(), digest))
                : Optional.empty();
    }

    /** Lets go of the measure if the table can be {@link #streamed} instead, and says whether it did. */
    public boolean release() {
        boolean released = scan.release();
        if (released) {
            measure = null;
            orientation = new double[0];
        }
        return released;
    }

    /** The {@code --orient-by} column: one value for each point of the measure. */
    public Optional<double[]> orientation() {
        return orientation.length == 0 ? Optional.empty() : Optional.of(orientation.clone());
    }

    /** Under {@code --missing fill}: for each fitted column, the points whose cell is missing. The measure holds zero there. */
    public Optional<List<BitSet>> missing() {
        return scan.fillsMissing()
                ? Optional.of(scan.missing().stream()
                        .map(rows -> (BitSet) rows.clone())
                        .toList())
                : Optional.empty();
    }

    /** The {@code --by} column. */
    public Optional<String> groupColumn() {
        int column = scan.selection().group();
        return column == ColumnSelection.NONE
                ? Optional.empty()
                : Optional.of(scan.layout().names().get(column));
    }

    /** The text in the {@link #groupColumn()}, for each point of the measure; empty without one. */
    public List<String> groupNames() {
        return Collections.unmodifiableList(scan.groups());
    }

    /** The table with only some of its {@link #columns()} fitted. The two share the open file, so closing either closes both. */
    public Table narrowed(List<String> fitted, Run run) {
        TableScan again =
                scan.fitting(fitted.stream().map(allColumns()::indexOf).toList(), run);
        List<Carried> more = new ArrayList<>(carried);
        columns().stream()
                .filter(name -> !fitted.contains(name))
                .forEach(name -> more.add(new Carried(name, Carried.Reason.NOT_CHOSEN)));
        List<String> said = new ArrayList<>(notes);
        said.removeAll(scan.notes());
        said.addAll(again.notes());
        return new Table(source, settings, new TableReader.Findings(again, more, digest, said));
    }

    /**
     * Reads the columns of {@link TableOptions#withCarried}: one value for each point of the measure, or NaN.
     *
     * @throws InputException if one holds anything but numbers and missing values
     */
    public Map<String, double[]> carriedNumbers(Run run) {
        return CarriedNumbers.read(scan, settings, run);
    }

    /** The number of rows, dropped ones included. */
    public int rows() {
        return scan.rows();
    }

    /** The rows, counted from zero, that were left out for a missing value. */
    public BitSet droppedRows() {
        return (BitSet) scan.dropped().clone();
    }

    /** For each point of the measure, its row, counted from zero. */
    public int[] rowsOfPoints() {
        return IntStream.range(0, scan.rows())
                .filter(row -> !scan.dropped().get(row))
                .toArray();
    }

    /** The SHA-256 digest of the file as it is stored, in hexadecimal. */
    public String digest() {
        return digest;
    }

    /** What the reader assumed about the file, with the option that says otherwise, and what it dropped. */
    public List<String> notes() {
        return notes;
    }

    /**
     * Writes every row as CSV, with all its cells and then the added ones; a dropped row gets empty ones. A column of
     * the table that has the name of an added one gets the prefix {@code input_}.
     *
     * @throws InputException if the file has changed since it was read
     */
    public void write(OutputStream out, List<String> addedNames, Addition addition, Run run) throws IOException {
        new CsvRewriter(scan, addedNames, addition).writeTo(out, run);
    }

    /** As {@link #write}, with cells that depend on each row's numbers alone. It needs no measure. */
    public void writeByValue(OutputStream out, List<String> addedNames, ExtendedCopy.Addition addition, Run run)
            throws IOException {
        new CsvRewriter(scan, addedNames, (group, point, row) -> addition.add(point, row)).writeTo(out, run);
    }

    @Override
    public void close() {
        scan.close();
    }
}
