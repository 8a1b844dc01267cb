package dev.kantor.cli;

import dev.kantor.api.InputException;
import dev.kantor.api.Parameter;
import dev.kantor.files.ModelJson;
import dev.kantor.files.TableFit;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Summary;
import dev.kantor.report.FitPlot;
import dev.kantor.tables.Source;
import dev.kantor.tables.TableOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Fits a table. */
final class FitCommand implements Command {
    /** The options that describe saved files. */
    static final List<Parameter> OUTPUTS = FitRequest.parameters("every", "carry", "format");

    @Override
    public String name() {
        return "fit";
    }

    @Override
    public String description() {
        return "Find the structure behind a table, and certify it.";
    }

    @Override
    public void declare(Syntax syntax, Host host) {
        syntax.argument("DATA", "A table, or - for standard input.")
                .flag(FitRequest.AUTO.name(), FitRequest.AUTO.description())
                .option("out", "DIR", "Save model.json, atoms.csv, denoised.csv and report.html in this folder.")
                .flag("coupling", "Also save coupling.csv, which proves the relation.")
                .options(OUTPUTS)
                .option("plot", "FILE.png", "Save a picture of the fit.")
                .flag("json", "Print the model instead of a summary.")
                .option(FitRequest.LONLAT.name(), "LON,LAT", FitRequest.LONLAT.description())
                .options(TableOptions.SELECTION.stream()
                        .filter(option -> option.name().equals("by"))
                        .toList())
                .flag(FitRequest.EXTEND.name(), FitRequest.EXTEND.description())
                .fitOptions(host.kantor().catalog());
    }

    @Override
    public int run(Invocation call, Host host) throws IOException {
        StandardStreams terminal = host.terminal();
        Source source = Source.parse(call.argument(0));
        TableOptions options = call.tableOptions();
        FitRequest request = FitRequest.of(call.requestOptions()).withProgress(terminal.progress());
        Optional<Path> folder = call.path("out");
        if (call.flag("coupling") && folder.isEmpty()) {
            throw new InputException("--coupling saves a file, so it needs --out DIR.");
        }
        for (String option : call.options(OUTPUTS).keySet()) {
            if (folder.isEmpty()) {
                throw new InputException("--" + option + " describes a saved file, so it needs --out DIR.");
            }
        }
        TableFit result;
        try (Job job = host.kantor().begin();
                PlotFile plot = PlotFile.open(call, List.of(source))) {
            result = folder.isPresent()
                    ? TableFit.into(folder.get(), call.flag("coupling"), job, source, options, request)
                    : TableFit.of(job, source, options, request);
            plot.write(out -> FitPlot.write(result.fit(), out));
        }
        Model model = result.fit().model();
        result.notes().forEach(terminal::note);
        model.warnings().forEach(terminal::warn);
        if (call.flag("json")) {
            terminal.out().print(ModelJson.write(model));
        } else {
            summarise(model, result.files(), call.path("plot"), terminal);
        }
        return Exit.DONE;
    }

    private static void summarise(Model model, List<Path> files, Optional<Path> plot, StandardStreams terminal) {
        List<Summary.Line> lines = new ArrayList<>(Summary.lines(model));
        model.notes().forEach(note -> lines.add(new Summary.Line("Note", note)));
        lines.add(new Summary.Line(
                "Files",
                files.isEmpty()
                        ? "none; add --out DIR for the model, the denoised rows and a report"
                        : files.stream().map(Path::toString).collect(Collectors.joining(", "))));
        plot.ifPresent(picture -> lines.add(new Summary.Line("Picture", picture.toString())));
        terminal.out().println(StandardStreams.printable(Summary.headline(model)));
        terminal.print(lines);
    }
}
