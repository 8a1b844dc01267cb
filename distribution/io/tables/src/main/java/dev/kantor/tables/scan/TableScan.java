package dev.kantor.tables.scan;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.tables.Quotes;
import dev.kantor.tables.input.ReadSettings;
import dev.kantor.tables.input.TableLimits;
import dev.kantor.tables.parse.CellReader;
import dev.kantor.tables.parse.ChunkPass;
import dev.kantor.tables.parse.ChunkReader;
import dev.kantor.tables.parse.RowSource;
import dev.kantor.tables.parse.TableLayout;
import dev.kantor.tables.scan.ChunkScan.Fault;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** One pass over all the rows under one selection. Chunks are read in parallel, and joined in order. */
public final class TableScan implements AutoCloseable {
    /** The number of rows is estimated from the first ones. Only this share of it is held to the limits, as later rows may be longer. */
    private static final double SAFE_SHARE = 0.8;

    /** Where a chunk's rows stand among all rows and among the kept ones, and whether it is {@link ChunkScan#bare}. */
    public record ChunkMark(int firstRow, int firstKept, long checksum, boolean bare) {}

    private final RowSource input;
    private final LineCount comments = new LineCount();
    private final LineCount blanks = new LineCount();
    private final LineCount hashRows = new LineCount();
    private final TableLayout layout;
    private final ColumnSelection selection;
    private final List<ColumnTally> tallies = new ArrayList<>();
    private final List<ChunkMark> marks = new ArrayList<>();
    private final BitSet dropped = new BitSet();
    private DoubleStream.Builder guide = DoubleStream.builder();
    private final List<BitSet> missing;
    private final List<String> groups = new ArrayList<>();
    // One string for each name, however many rows have it.
    private final Map<String, String> groupNames = new HashMap<>();
    private int rows;
    private int kept;
    private boolean utf8 = true;
    private @Nullable Fault fault;
    private long firstDroppedLine;
    private long lastLine;
    private List<String> lastCells = List.of();
    private final ReadSettings options;
    private final TableLimits limits;
    // Null where the numbers are not held.
    private Measure.@Nullable Builder measure;
    private long line;

    private TableScan(RowSource input, ColumnSelection selection, ReadSettings options, TableLimits limits) {
        this.options = options;
        this.limits = limits;
        this.input = input;
        this.layout = input.layout();
        this.selection = selection;
        measure = limits.holdsNumbers()
                ? Measure.builder(Math.max(1, selection.fitted().size()))
                : null;
        missing = selection.fitted().stream().map(column -> new BitSet()).toList();
        line = layout.rowsLine();
        layout.names().forEach(name -> tallies.add(new ColumnTally()));
    }

    /** Reads every row, unless the text turns out not to be in the encoding that was assumed. */
    public static TableScan of(
            RowSource input, ColumnSelection selection, ReadSettings options, Run run, TableLimits limits)
            throws IOException {
        TableScan scan = new TableScan(input, selection, options, limits);
        try (ChunkReader chunks = input.read()) {
            ChunkPass<ChunkScan> pass = new ChunkPass<>(
                    chunks, run, (chunk, index) -> new ChunkScan(chunk, scan.layout, selection, options), scan::add);
            while (!scan.hasEnough() && pass.advance()) {
                scan.requireRoom(options.lastLine().isEmpty() ? pass.fraction() : 1);
                run.report("Reading", pass.fraction());
            }
            if (pass.isOverlong() && !scan.refutesEncoding()) {
                throw input.source()
                        .error(
                                scan.line,
                                "this row is longer than the limit of " + (TableLimits.LINE_BYTES >> 20)
                                        + " MB. Look for a quote that is not closed.");
            }
        }
        return scan;
    }

    private boolean hasEnough() {
        return refutesEncoding()
                || (options.isPreview()
                        && rows > 0
                        && rows >= options.lastLine().orElseThrow());
    }

    /** Lets go of a table that will be too large, or refuses it, extrapolating from the share of it that has been read. */
    private void requireRoom(double share) {
        TableLimits.requireCountable(input.source(), rows);
        long expected = (long) (kept / share);
        long fewest = Math.max(kept, (long) (SAFE_SHARE * expected));
        if (measure == null || limits.streams(fewest, selection.fitted().size())) {
            measure = null;
            guide = DoubleStream.builder();
        } else {
            limits.requireRoom(
                    input.source(), fewest, expected, selection.fitted().size());
        }
    }

    /** Whether the numbers were kept, so that the measure can be built. */
    public boolean holdsNumbers() {
        return measure != null;
    }

    /** Lets go of the numbers if the rows can be streamed instead, and says whether it did. */
    public boolean release() {
        boolean possible =
                measure != null && limits.canStream(kept, selection.fitted().size());
        if (possible) {
            measure = null;
            guide = DoubleStream.builder();
        }
        return possible;
    }

    ReadSettings options() {
        return options;
    }

    public boolean refutesEncoding() {
        return input.assumesEncoding() && !utf8;
    }

    public RowSource input() {
        return input;
    }

    public TableLayout layout() {
        return layout;
    }

    public ColumnSelection selection() {
        return selection;
    }

    public List<ColumnTally> tallies() {
        return tallies;
    }

    public List<ChunkMark> marks() {
        return marks;
    }

    public BitSet dropped() {
        return dropped;
    }

    /** For each fitted column, the kept rows whose cell is missing. The measure holds zero there. */
    public List<BitSet> missing() {
        return missing;
    }

    /** The group of each kept row, if there are groups. */
    public List<String> groups() {
        return groups;
    }

    /** Whether rows with missing cells were kept. */
    public boolean fillsMissing() {
        return options.fillsMissing();
    }

    /** A reader of cells that knows the words of {@code --na}. */
    public CellReader cellReader() {
        return new CellReader(selection.mark(), options.missingWords());
    }

    /** Another pass over the same rows, for other fitted columns. */
    public TableScan fitting(List<Integer> columns, Run run) {
        try {
            return of(input, selection.fitting(columns), options, run, limits);
        } catch (IOException failure) {
            throw input.source().unreadable(failure);
        }
    }

    public int rows() {
        return rows;
    }

    public int kept() {
        return kept;
    }

    /** Sentences on the lines that were skipped, and on the rows that were dropped. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        comments.note("Skipped", "comment", "comments").ifPresent(notes::add);
        blanks.note("Skipped", "line with no values", "lines with no values").ifPresent(notes::add);
        hashRows.note("Read as data", "row that starts with \"# \"", "rows that start with \"# \"")
                .ifPresent(notes::add);
        if (kept < rows) {
            notes.add(String.format(
                    Locale.ROOT,
                    "Dropped %,d of %,d rows for a missing value, the first on %s %d.",
                    rows - kept,
                    rows,
                    input.source().unit(),
                    firstDroppedLine));
        }
        return notes;
    }

    public long lastLine() {
        return lastLine;
    }

    List<String> lastCells() {
        return lastCells;
    }

    @Nullable
    Fault fault() {
        return fault;
    }

    /** The --orient-by value of each kept row. It can be built once. */
    public double[] buildOrientation() {
        return guide.build().toArray();
    }

    /** The kept rows. It can be built once. */
    public Measure buildMeasure() {
        try {
            return Objects.requireNonNull(measure).build();
        } catch (IllegalArgumentException weights) {
            throw new InputException(
                    input.source().name() + ", column "
                            + Quotes.of(layout.names().get(selection.weights())) + ": " + weights.getMessage(),
                    weights);
        }
    }

    /** Closes the file that was scanned. */
    @Override
    public void close() {
        try {
            input.content().close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void add(ChunkScan chunk) {
        addFindings(chunk);
        if (measure != null) {
            addNumbers(chunk, measure);
        }
        marks.add(new ChunkMark(rows, kept, chunk.checksum, chunk.bare));
        rows += chunk.rows;
        kept += chunk.kept;
        line += chunk.lines;
    }

    private void addFindings(ChunkScan chunk) {
        for (int column = 0; column < tallies.size(); column++) {
            tallies.get(column).add(chunk.tallies.get(column), line);
        }
        if (rows == kept && chunk.kept < chunk.rows) {
            firstDroppedLine = line + chunk.firstDroppedLine;
        }
        chunk.dropped.stream().forEach(row -> dropped.set(rows + row));
        comments.add(chunk.comments, line);
        blanks.add(chunk.blanks, line);
        hashRows.add(chunk.hashRows, line);
        utf8 &= chunk.utf8;
        if (fault == null && chunk.fault != null) {
            fault = new Fault(line + chunk.fault.line(), chunk.fault.column(), chunk.fault.problem());
        }
        if (chunk.rows > 0) {
            lastLine = line + chunk.lastLine;
            lastCells = chunk.lastCells;
        }
    }

    private void addNumbers(ChunkScan chunk, Measure.Builder held) {
        chunk.groups.forEach(name -> groups.add(groupNames.computeIfAbsent(name, first -> first)));
        double[] point = new double[selection.fitted().size()];
        for (int row = 0; point.length > 0 && row < chunk.kept; row++) {
            int at = row * (point.length + 2);
            System.arraycopy(chunk.numbers, at, point, 0, point.length);
            for (int k = 0; k < point.length; k++) {
                if (Double.isNaN(point[k])) {
                    missing.get(k).set(kept + row);
                    point[k] = 0;
                }
            }
            held.add(point, chunk.numbers[at + point.length]);
            if (selection.guide() != ColumnSelection.NONE) {
                guide.add(chunk.numbers[at + point.length + 1]);
            }
        }
    }
}
