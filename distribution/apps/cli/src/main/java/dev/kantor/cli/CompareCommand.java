package dev.kantor.cli;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Parameter;
import dev.kantor.files.Contents;
import dev.kantor.files.Datasets;
import dev.kantor.files.OutputFolder;
import dev.kantor.files.TableFit;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Numbers;
import dev.kantor.report.chart.Chart;
import dev.kantor.report.chart.Png;
import dev.kantor.research.compare.BandTable;
import dev.kantor.research.compare.Comparer;
import dev.kantor.research.compare.Comparison;
import dev.kantor.research.compare.ComparisonCharts;
import dev.kantor.research.compare.ComparisonJson;
import dev.kantor.research.compare.ComparisonReport;
import dev.kantor.research.compare.ComparisonTable;
import dev.kantor.tables.Quotes;
import dev.kantor.tables.Source;
import dev.kantor.tables.Table;
import dev.kantor.tables.TableOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits one table under lists of settings, and sets the answers side by side. */
final class CompareCommand implements Command {
    private static final String JSON = "comparison.json";
    private static final String CSV = "comparison.csv";
    private static final String BAND = "band.csv";
    private static final Parameter RESAMPLES = Parameter.integer(
            "resamples",
            "Also fit this many bootstrap resamples, for each setting's spread. --out then saves " + BAND + " too.",
            0,
            10_000);

    @Override
    public String name() {
        return "compare";
    }

    @Override
    public String description() {
        return "Fit a table under lists of options, such as --bound 2,3,4 or --radius 0,0.5,1, and compare the answers.";
    }

    @Override
    public void declare(Syntax syntax, Host host) {
        syntax.argument("DATA", "A table, or - for standard input.")
                .option("truth", "FILE", "The clean point behind each row, to measure each fit's error.")
                .options(List.of(RESAMPLES))
                .option("out", "DIR", "Save " + CSV + ", " + JSON + " and " + TableFit.REPORT + " in this folder.")
                .option("plot", "FILE.png", "Save a picture of the fits.")
                .flag("json", "Print JSON, with every model.")
                .flag("csv", "Print the table as CSV.")
                .fitOptions(host.kantor().catalog());
    }

    @Override
    public int run(Invocation call, Host host) throws IOException {
        call.requireNoFilling(name());
        StandardStreams terminal = host.terminal();
        if (call.flag("json") && call.flag("csv")) {
            throw new InputException("Choose --json or --csv; --out DIR saves both.");
        }
        List<Source> inputs = Stream.concat(Stream.of(call.argument(0)), call.option("truth").stream())
                .map(Source::parse)
                .toList();
        Optional<OutputFolder> folder =
                call.path("out").map(path -> OutputFolder.open(path, List.of(JSON, CSV, TableFit.REPORT), inputs));
        try (Job job = host.kantor().begin();
                PlotFile plot = PlotFile.open(call, inputs)) {
            if (call.option(RESAMPLES.name()).isPresent()) {
                folder.ifPresent(out -> out.include(BAND));
            }
            Comparison comparison = comparer(call, job, inputs, terminal).compare(call.requestOptions());
            comparison.warnings().forEach(terminal::warn);
            comparison
                    .failed()
                    .forEach(cell -> terminal.warn(cell.setting().label() + " failed: "
                            + cell.attempt().failure()));
            print(comparison, call, terminal);
            if (comparison.fitted().isEmpty()) {
                return comparison.cells().stream()
                                .allMatch(cell -> cell.attempt().refused())
                        ? Exit.BAD_INPUT
                        : Exit.UNCERTIFIED;
            }
            folder.ifPresent(out -> terminal.note("Saved "
                    + save(comparison, out).stream().map(Path::toString).collect(Collectors.joining(", ")) + "."));
            List<Chart> charts = new ComparisonCharts(comparison).all();
            plot.write(out -> Png.write(charts, Math.min(2, charts.size()), out));
            return Exit.DONE;
        } finally {
            folder.ifPresent(OutputFolder::close);
        }
    }

    /** A file that merely has the band's name is the user's, and is not removed with an earlier comparison. */
    private static Comparer comparer(Invocation call, Job job, List<Source> inputs, StandardStreams terminal) {
        try (Table table = Table.read(inputs.get(0), call.tableOptions())) {
            Datasets.notes(table).forEach(terminal::note);
            Comparer comparer = new Comparer(job, Datasets.of(table))
                    .resampling(call.arguments(List.of(RESAMPLES))
                            .integer(RESAMPLES.name())
                            .orElse(0))
                    .reportingTo(terminal.progress());
            return inputs.size() > 1 ? comparer.againstClean(cleanPoints(inputs.get(1), table, call)) : comparer;
        }
    }

    /** The clean points of the fitted rows. Columns match by name if they can, and otherwise by place. */
    private static Measure cleanPoints(Source source, Table data, Invocation call) {
        try (Table truth = Table.read(source, TableOptions.of(call.options(TableOptions.FORM)))) {
            boolean named = truth.columns().containsAll(data.columns());
            if (truth.measure().size() != data.rows()
                    || !(named || truth.columns().size() == data.columns().size())) {
                throw new InputException(
                        source.name() + " has " + Numbers.count(truth.measure().size(), "row") + " of "
                                + Quotes.list(truth.columns()) + ", and needs one for each of the "
                                + Numbers.count(data.rows(), "row") + " of " + Quotes.list(data.columns()) + ".");
            }
            int[] columns = IntStream.range(0, data.columns().size())
                    .map(k -> named ? truth.columns().indexOf(data.columns().get(k)) : k)
                    .toArray();
            return MeasureArgument.selected(truth.measure(), data.rowsOfPoints(), columns);
        }
    }

    private static void print(Comparison comparison, Invocation call, StandardStreams terminal) throws IOException {
        ComparisonTable table = new ComparisonTable(comparison);
        if (call.flag("json")) {
            terminal.print(ComparisonJson.of(comparison));
        } else if (call.flag("csv")) {
            table.writeCsv(terminal.out());
        } else {
            terminal.print(table.header(), table.rows());
        }
    }

    private static List<Path> save(Comparison comparison, OutputFolder folder) {
        folder.write(CSV, new ComparisonTable(comparison)::writeCsv);
        BandTable band = new BandTable(comparison);
        if (!band.isEmpty()) {
            folder.write(BAND, band::writeCsv);
        }
        folder.write(TableFit.REPORT, Pages.of(ComparisonReport.of(comparison)));
        folder.write(JSON, Contents.of(StandardStreams.text(ComparisonJson.of(comparison))));
        return folder.publish();
    }
}
