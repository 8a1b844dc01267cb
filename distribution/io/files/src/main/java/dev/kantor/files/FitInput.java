package dev.kantor.files;

import dev.kantor.api.InputException;
import dev.kantor.api.Run;
import dev.kantor.orchestrator.Denoiser;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.tables.Source;
import dev.kantor.tables.Table;
import dev.kantor.tables.TableOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The table of a fit: held in memory if the heap has room for it, and otherwise streamed. */
record FitInput(Table table) implements AutoCloseable {
    /** The options of a request whose results need every row in memory. */
    private static final List<String> HOLDING = List.of("every", "carry");

    /** Reads the table. Beside degrees, which become metres, a column is fitted only if {@code --columns} names it. */
    static FitInput read(
            Job job, Source source, TableOptions options, FitRequest request, boolean coupling, long heap) {
        Run run = request.run().build();
        List<String> heldFor = Stream.concat(
                        Stream.of("coupling").filter(name -> coupling),
                        HOLDING.stream().filter(name -> request.option(name).isPresent()))
                .map(name -> "--" + name)
                .toList();
        boolean named = options.option("columns").isPresent();
        Optional<String> degrees = request.option(FitRequest.LONLAT.name()).filter(pair -> !named);
        Function<TableOptions, Table> reader = reading -> Table.readOrStream(source, reading, run, heap, heldFor);
        if (named
                || degrees.isPresent()
                || request.option(FitRequest.AUTO.name()).isEmpty()) {
            return new FitInput(reader.apply(degrees.map(options::withLonLat).orElse(options)));
        }
        Table table;
        try {
            table = reader.apply(options);
        } catch (InputException refused) {
            // The cause may be a missing value in a column that a map leaves out.
            List<String> pair =
                    source.isRepeatable() && options.option("missing").isEmpty()
                            ? degreeColumns(job, () -> reader.apply(options.with("missing", "drop")), request)
                            : List.of();
            if (pair.isEmpty()) {
                throw refused;
            }
            return new FitInput(reader.apply(options.withLonLat(String.join(",", pair))));
        }
        List<String> chosen = degreeColumns(job, table, request);
        return new FitInput(chosen.isEmpty() ? table : table.narrowed(chosen, run));
    }

    private static List<String> degreeColumns(Job job, Supplier<Table> reader, FitRequest request) {
        try (Table table = reader.get()) {
            return degreeColumns(job, table, request);
        } catch (InputException unreadable) {
            return List.of();
        }
    }

    /** The pair of degrees to which {@code --auto} narrows a wider table, or nothing. */
    private static List<String> degreeColumns(Job job, Table table, FitRequest request) {
        if (table.columns().size() <= 2) {
            return List.of();
        }
        Run run = request.run().build();
        return job.degreeColumns(
                table.streamed().map(stream -> stream.sample(run)).orElseGet(() -> Datasets.of(table)), request);
    }

    Fit fit(Job job, FitRequest request) {
        if (table.streamed().isEmpty()) {
            try {
                return job.fit(Datasets.of(table), request);
            } catch (OutOfMemoryError full) {
                // The reader only estimates what a fit needs, and some solvers need more.
                if (!table.release()) {
                    throw full;
                }
            }
        }
        return job.fitStreamed(table.streamed().orElseThrow(), request);
    }

    /** Writes every row as CSV, with the cells that say where the fit puts it. */
    void writeDenoised(Fit fit, OutputStream out, Run run) throws IOException {
        DenoisedCells cells = new DenoisedCells(fit.model());
        if (table.streamed().isPresent()) {
            Denoiser denoiser = Denoiser.of(fit.model());
            table.writeByValue(out, cells.names(), (point, row) -> cells.add(denoiser.denoise(point), row), run);
        } else {
            table.write(out, cells.names(), (point, row) -> cells.add(fit, point, row), run);
        }
    }

    @Override
    public void close() {
        table.close();
    }
}
