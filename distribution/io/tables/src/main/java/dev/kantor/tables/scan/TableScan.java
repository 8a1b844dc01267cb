package dev.kantor.tables.scan;

import dev.kantor.tables.input.DecodedText;
import dev.kantor.tables.Quotes;
import dev.kantor.tables.input.ReadSettings;
import dev.kantor.tables.parse.TableLayout;
import dev.kantor.tables.input.TableLimits;
import dev.kantor.tables.parse.TextChunks;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.tables.scan.ChunkScan.Fault;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** One pass over all the rows under one selection. Chunks are read in parallel, and joined in order. */
public final class TableScan implements AutoCloseable {
    /** An estimate from the first rows may be high, where later ones are longer. */
    private static final double SAFE_SHARE = 0.8;

    /** Where a chunk's rows stand among all rows and among the kept ones, and whether it is {@link ChunkScan#bare}. */
    public record ChunkMark(int firstRow, int firstKept, long checksum, boolean bare) {}

    private final DecodedText text;
    private final TableLayout layout;
    private final ColumnSelection selection;
    private final List<ColumnTally> tallies = new ArrayList<>();
    private final List<ChunkMark> marks = new ArrayList<>();
    private final BitSet dropped = new BitSet();
    private final DoubleStream.Builder guide = DoubleStream.builder();
    private int rows;
    private int kept;
    private boolean utf8 = true;
    private @Nullable Fault fault;
    private long firstDroppedLine;
    private long lastLine;
    private List<String> lastCells = List.of();
    private final TableLimits limits;
    private final Measure.Builder measure;
    private long line;

    private TableScan(DecodedText text, TableLayout layout, ColumnSelection selection, TableLimits limits) {
        this.limits = limits;
        this.text = text;
        this.layout = layout;
        this.selection = selection;
        measure = Measure.builder(Math.max(1, selection.fitted().size()));
        line = layout.rowsLine();
        layout.names().forEach(name -> tallies.add(new ColumnTally()));
    }

    /** Reads every row, unless the text turns out not to be in the encoding that was assumed. */
    public static TableScan of(DecodedText text, TableLayout layout, ColumnSelection selection, ReadSettings options, Run run, TableLimits limits)
            throws IOException {
        TableScan scan = new TableScan(text, layout, selection, limits);
        try (TextChunks chunks = new TextChunks(text, layout)) {
            List<byte[]> batch = chunks.nextBatch(run.threads());
            while (!batch.isEmpty() && !scan.refutesEncoding()) {
                scan.addAll(batch, options, run);
                scan.requireRoom(options.lastLine().isEmpty() ? chunks.fraction() : 1);
                run.report("Reading", chunks.fraction());
                batch = chunks.nextBatch(run.threads());
            }
            if (chunks.isOverlong() && !scan.refutesEncoding()) {
                throw text.source()
                        .error(
                                scan.line,
                                "this row is longer than the limit of " + (TableLimits.LINE_BYTES >> 20)
                                        + " MB. Look for a quote that is not closed.");
            }
        }
        return scan;
    }

    /** Judges the whole table by the share of it that has been read. */
    private void requireRoom(double share) {
        TableLimits.requireCountable(text.source(), rows);
        long expected = (long) (kept / share);
        limits.requireRoom(
                text.source(),
                Math.max(kept, (long) (SAFE_SHARE * expected)),
                expected,
                selection.fitted().size());
    }

    public boolean refutesEncoding() {
        return text.assumed() && !utf8;
    }

    public DecodedText text() {
        return text;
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

    public int rows() {
        return rows;
    }

    public int kept() {
        return kept;
    }

    public long firstDroppedLine() {
        return firstDroppedLine;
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
            return measure.build();
        } catch (IllegalArgumentException weights) {
            throw new InputException(
                    text.source().name() + ", column "
                            + Quotes.of(layout.names().get(selection.weights())) + ": " + weights.getMessage(),
                    weights);
        }
    }

    /** Closes the text that was scanned. */
    @Override
    public void close() {
        try {
            text.content().close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void addAll(List<byte[]> batch, ReadSettings options, Run run) {
        ChunkScan[] scans = new ChunkScan[batch.size()];
        run.forEach(scans.length, at -> scans[at] = new ChunkScan(batch.get(at), layout, selection, options));
        for (ChunkScan chunk : scans) {
            addFindings(chunk);
            if (limits.holdsNumbers()) {
                addNumbers(chunk);
            }
            marks.add(new ChunkMark(rows, kept, chunk.checksum, chunk.bare));
            rows += chunk.rows;
            kept += chunk.kept;
            line += chunk.lines;
        }
    }

    private void addFindings(ChunkScan chunk) {
        for (int column = 0; column < tallies.size(); column++) {
            tallies.get(column).add(chunk.tallies.get(column), line);
        }
        if (rows == kept && chunk.kept < chunk.rows) {
            firstDroppedLine = line + chunk.firstDroppedLine;
        }
        chunk.dropped.stream().forEach(row -> dropped.set(rows + row));
        utf8 &= chunk.utf8;
        if (fault == null && chunk.fault != null) {
            fault = new Fault(line + chunk.fault.line(), chunk.fault.column(), chunk.fault.problem());
        }
        if (chunk.rows > 0) {
            lastLine = line + chunk.lastLine;
            lastCells = chunk.lastCells;
        }
    }

    private void addNumbers(ChunkScan chunk) {
        double[] point = new double[selection.fitted().size()];
        for (int row = 0; point.length > 0 && row < chunk.kept; row++) {
            int at = row * (point.length + 2);
            System.arraycopy(chunk.numbers, at, point, 0, point.length);
            measure.add(point, chunk.numbers[at + point.length]);
            if (selection.guide() != ColumnSelection.NONE) {
                guide.add(chunk.numbers[at + point.length + 1]);
            }
        }
    }
}
