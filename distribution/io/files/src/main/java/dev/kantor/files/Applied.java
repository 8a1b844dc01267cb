package dev.kantor.files;

import dev.kantor.api.InputException;
import dev.kantor.api.Run;
import dev.kantor.orchestrator.Denoiser;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Numbers;
import dev.kantor.tables.ExtendedCopy;
import dev.kantor.tables.Source;
import dev.kantor.tables.TableFormat;
import dev.kantor.tables.TableOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

/**
 * A model applied to a table. Columns match by name, and a row's result depends on that row and the model alone.
 *
 * @param rows how many rows were denoised
 * @param clamped how many of them lie beyond an end of the curve, and were put on that end
 * @param notes sentences on how the table was read, and on its outliers
 */
public record Applied(int rows, int clamped, List<String> notes) {
    public Applied {
        notes = List.copyOf(notes);
    }

    /**
     * Writes the columns of {@code denoised.csv} to a stream. Nothing is written until the whole table has been read.
     *
     * @throws InputException if the table cannot be read, or lacks a column of the model
     */
    public static Applied to(OutputStream out, Model model, Source data, TableOptions options, Run run)
            throws IOException {
        TableOptions reading = Datasets.optionsFor(model, options).withModelColumns(model.tableColumns());
        Denoiser denoiser = reading.fillsMissing() ? Denoiser.filling(model) : Denoiser.of(model);
        DenoisedCells cells = new DenoisedCells(model);
        ExtendedCopy copy = ExtendedCopy.write(
                data,
                reading,
                cells.names(),
                (group, point, row) -> denoiser.forGroup(group)
                        .ifPresentOrElse(own -> cells.add(own.denoise(point), row), () -> cells.addUnplaced(row)),
                out,
                run);
        out.flush();
        List<String> notes = new ArrayList<>(copy.notes());
        if (cells.outliers() > 0) {
            notes.add("Outliers by the model's rule, and marked so: " + Numbers.count(cells.outliers(), "row") + ".");
        }
        if (cells.unplaced() > 0) {
            notes.add("In a group that the model has not fitted, and so kept with empty cells: "
                    + Numbers.count(cells.unplaced(), "row") + ".");
        }
        return new Applied(copy.rows() - cells.unplaced(), cells.clamped(), notes);
    }

    /** The same for a saved model, into a file that appears whole or not at all, and replaces neither input. */
    public static Applied into(Path file, Source model, Source data, TableOptions options, Run run) {
        return into(file, TableFormat.CSV, model, data, options, run);
    }

    /** The same in any format. */
    public static Applied into(
            Path file, TableFormat format, Source model, Source data, TableOptions options, Run run) {
        AtomicReference<Applied> applied = new AtomicReference<>();
        try (OutputFile out = OutputFile.open(file, List.of(model, data))) {
            out.write(stream ->
                    format.write(stream, csv -> applied.set(to(csv, ModelJson.read(model), data, options, run)), run));
        }
        return Objects.requireNonNull(applied.get());
    }
}
