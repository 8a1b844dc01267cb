package dev.kantor.cli;

import dev.kantor.api.InputException;
import dev.kantor.files.CurveCsv;
import dev.kantor.files.ModelJson;
import dev.kantor.files.OutputFile;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.trend.TrendOptions;
import dev.kantor.orchestrator.trend.Trends;
import dev.kantor.tables.Source;
import dev.kantor.tables.TableFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The file of {@code apply --curve}: the new table's trends along the saved curve. */
final class AppliedCurve {
    private AppliedCurve() {}

    static void declare(Syntax syntax) {
        syntax.option("curve", "FILE", "Also save the curve at even steps, with this table's spread and trends.")
                .option("every", "X", "The step of --curve (default: the fit's).")
                .option("carry", "TEXT", "The columns that --curve smooths (default: the fit's).");
    }

    /** Saves the file, if it was asked for. */
    static void save(Invocation call, Source model, Source data, FitRequest request, StandardStreams terminal) {
        Optional<Path> path = call.path("curve");
        if (path.isEmpty()) {
            if (TrendOptions.areIn(request.options())) {
                throw new InputException("--every and --carry describe a file, so they need --curve FILE.");
            }
            return;
        }
        if (!model.isRepeatable() || !data.isRepeatable()) {
            throw new InputException(
                    "--curve reads the model and the table twice, so each must be a file that exists, and not a pipe.");
        }
        if (call.path("out").map(AppliedCurve::plain).equals(path.map(AppliedCurve::plain))) {
            throw new InputException("--curve and --out name the same file. Give each its own.");
        }
        try (OutputFile file = OutputFile.open(path.get(), List.of(model, data))) {
            Model saved = ModelJson.read(model);
            Trends trends = CurveCsv.trendsOf(saved, data, call.tableOptions(), request);
            file.write(out -> TableFormat.of(path.get())
                    .write(
                            out,
                            csv -> CurveCsv.write(saved, trends, csv),
                            request.run().build()));
        }
        terminal.note("Saved " + path.get() + ".");
    }

    private static Path plain(Path path) {
        return path.toAbsolutePath().normalize();
    }
}
