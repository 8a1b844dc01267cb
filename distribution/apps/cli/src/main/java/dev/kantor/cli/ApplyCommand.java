package dev.kantor.cli;

import dev.kantor.api.InputException;
import dev.kantor.files.Applied;
import dev.kantor.files.ModelJson;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Numbers;
import dev.kantor.tables.Source;
import dev.kantor.tables.TableFormat;
import dev.kantor.tables.TableOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** Denoises new rows with a saved model. It needs no plugin, so the container does not start. */
final class ApplyCommand implements Command {
    @Override
    public String name() {
        return "apply";
    }

    @Override
    public String description() {
        return "Denoise the rows of a table with a saved model.";
    }

    @Override
    public void declare(Syntax syntax, Host host) {
        syntax.argument("MODEL", "A model.json, or the folder that holds it.")
                .argument("DATA", "A table that has the model's columns, or - for standard input.")
                .option("out", "FILE", "Save the rows here instead of printing them.")
                .option("format", "TEXT", "csv (the default) or parquet.")
                .options(FitRequest.parameters("threads"))
                .options(TableOptions.FORM)
                .pluginFolders();
        AppliedCurve.declare(syntax);
    }

    @Override
    public int run(Invocation call, Host host) throws IOException {
        StandardStreams terminal = host.terminal();
        Source model = MeasureArgument.source(call.argument(0));
        Source data = Source.parse(call.argument(1));
        Optional<Path> file = call.path("out");
        FitRequest request = FitRequest.of(call.requestOptions());
        TableFormat format = call.option("format").map(TableFormat::named).orElse(TableFormat.CSV);
        if (format != TableFormat.CSV && file.isEmpty()) {
            throw new InputException("Parquet is not text, so it needs --out FILE.");
        }
        AppliedCurve.save(call, model, data, request, terminal);
        Applied applied = file.isPresent()
                ? Applied.into(
                        file.get(),
                        format,
                        model,
                        data,
                        call.tableOptions(),
                        request.withProgress(terminal.progress()).run().build())
                : Applied.to(
                        terminal.out(),
                        ModelJson.read(model),
                        data,
                        call.tableOptions(),
                        request.run().build());
        applied.notes().forEach(terminal::note);
        file.filter(path -> call.option("format").isEmpty() && TableFormat.of(path) != format)
                .ifPresent(
                        path -> terminal.warn(path + " is CSV, despite its name. For Parquet, add --format parquet."));
        String clamped = applied.clamped() == 0
                ? ""
                : String.format(
                        Locale.ROOT,
                        " Beyond an end of the curve or tree, and clamped to it: %s.",
                        Numbers.count(applied.clamped(), "row"));
        terminal.err()
                .println("Denoised " + Numbers.count(applied.rows(), "row")
                        + file.map(path -> " into " + path).orElse("") + "." + clamped);
        return Exit.DONE;
    }
}
