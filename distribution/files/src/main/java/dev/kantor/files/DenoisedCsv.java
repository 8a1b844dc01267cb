package dev.kantor.files;

import dev.kantor.api.Geometry;
import dev.kantor.api.Run;
import dev.kantor.orchestrator.Denoised;
import dev.kantor.orchestrator.Model;
import dev.kantor.tables.CsvBuffer;
import dev.kantor.tables.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntFunction;

/** Each row of a table with all its cells, followed by where a model puts it. */
final class DenoisedCsv {
    private DenoisedCsv() {}

    /** Writes the rows, and returns how many were clamped at an end of the curve. */
    static int write(Table table, Model model, IntFunction<Denoised> denoiser, OutputStream out, Run run)
            throws IOException {
        LongAdder clamped = new LongAdder();
        table.write(out, names(model), (point, row) -> add(denoiser.apply(point), row, clamped), run);
        return clamped.intValue();
    }

    private static List<String> names(Model model) {
        List<String> names = new ArrayList<>();
        model.columns().forEach(column -> names.add("denoised_" + column));
        names.add("residual");
        if (model.factors().isEmpty()) {
            names.add("atom");
            if (model.geometry() != Geometry.POINTS) {
                names.add("position");
            }
        }
        return names;
    }

    private static void add(Denoised denoised, CsvBuffer row, LongAdder clamped) {
        for (double coordinate : denoised.point()) {
            row.number(coordinate);
        }
        row.number(denoised.residual());
        if (denoised.atom().isPresent()) {
            row.integer(denoised.atom().getAsInt() + 1L);
        }
        if (denoised.position().isPresent()) {
            row.number(denoised.position().getAsDouble());
        }
        if (denoised.clamped()) {
            clamped.increment();
        }
    }
}
