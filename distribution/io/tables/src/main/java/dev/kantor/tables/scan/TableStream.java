package dev.kantor.tables.scan;

import dev.kantor.api.InputException;
import dev.kantor.api.Run;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.stream.PrioritySample;
import dev.kantor.orchestrator.stream.RowBatch;
import dev.kantor.orchestrator.stream.RowPass;
import dev.kantor.orchestrator.stream.RowStream;
import dev.kantor.tables.parse.ChunkPass;
import dev.kantor.tables.parse.ChunkReader;
import dev.kantor.tables.parse.RowChunk;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The kept rows of a table that has been scanned, read again for each pass. Chunks are read in parallel, and added in order. */
public final class TableStream implements RowStream {
    private final TableScan scan;
    private final List<String> columns;
    private final Optional<String> weightColumn;
    private final String digest;

    public TableStream(TableScan scan, List<String> columns, Optional<String> weightColumn, String digest) {
        this.scan = scan;
        this.columns = List.copyOf(columns);
        this.weightColumn = weightColumn;
        this.digest = digest;
    }

    @Override
    public List<String> columns() {
        return columns;
    }

    @Override
    public Dataset described(Dataset sample) {
        Dataset plain = sample.withDigest(digest);
        return weightColumn.map(plain::withWeightColumn).orElse(plain);
    }

    /** A sample of the rows, which costs a pass. */
    public Dataset sample(Run run) {
        return reduce(PrioritySample.pass(sampleRows(), columns.size(), run.seed()), run)
                .dataset(columns);
    }

    @Override
    public <S extends Serializable> S reduce(RowPass<S> pass, Run run) {
        S result = pass.empty();
        try (ChunkReader chunks = scan.input().read()) {
            ChunkPass<Consumer<S>> steps = new ChunkPass<>(
                    chunks, run, (chunk, index) -> pass.read(numbers(chunk, index)), step -> step.accept(result));
            while (steps.advance()) {
                run.report("Reading", steps.fraction());
            }
            if (steps.taken() != scan.marks().size()) {
                throw changed();
            }
        } catch (IOException failure) {
            throw scan.input().source().unreadable(failure);
        }
        return result;
    }

    private RowBatch numbers(RowChunk chunk, int index) {
        ChunkScan read = new ChunkScan(chunk, scan.layout(), scan.selection(), scan.options());
        if (index >= scan.marks().size() || scan.marks().get(index).checksum() != read.checksum) {
            throw changed();
        }
        int stride = RowBatch.stride(columns.size());
        if (scan.selection().guide() == ColumnSelection.NONE) {
            for (int row = 1; row <= read.kept; row++) {
                read.numbers[row * stride - 1] = Double.NaN;
            }
        }
        return new RowBatch(scan.marks().get(index).firstKept(), read.kept, columns.size(), read.numbers);
    }

    private InputException changed() {
        return scan.input().source().error("it changed while it was being used. Run again once it is saved.");
    }
}
