package dev.kantor.files;

import dev.kantor.api.InputException;
import dev.kantor.api.Run;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.trend.BranchTrends;
import dev.kantor.orchestrator.trend.Trend;
import dev.kantor.orchestrator.trend.TrendOptions;
import dev.kantor.orchestrator.trend.Trends;
import dev.kantor.tables.CsvBuffer;
import dev.kantor.tables.Source;
import dev.kantor.tables.Table;
import dev.kantor.tables.TableOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** {@link Trends} as a table, with a row for each step. A cell that the rows cannot give is empty. */
public final class CurveCsv {
    private CurveCsv() {}

    /**
     * The trends of a new table along a saved model. The step and the carried columns are the request's, or else the
     * model's, and the model's column of weights counts if the table has it.
     *
     * @throws InputException if the table cannot be read or lacks a column, or the model has no order
     */
    public static Trends trendsOf(Model model, Source data, TableOptions options, FitRequest request) {
        String carry = TrendOptions.CARRY.name();
        TableOptions reading = Datasets.optionsFor(model, options)
                .withModelColumns(model.tableColumns())
                .withOptionalWeights();
        reading = model.weightColumn().isPresent()
                ? reading.with("weights", model.weightColumn().get())
                : reading;
        Optional<String> carried = request.option(carry)
                .or(() -> Optional.ofNullable(model.provenance().options().get(carry)));
        Run run = request.run().build();
        try (Table table = Table.read(data, carried.map(reading::withCarried).orElse(reading), run)) {
            return Trends.of(model, Datasets.of(table), table.carriedNumbers(run), request);
        }
    }

    /** Writes the trends along this model, and leaves the stream open. */
    public static void write(Model model, Trends trends, OutputStream out) throws IOException {
        boolean branched = trends.branches().stream()
                .anyMatch(line -> line.steps().branch().isPresent());
        CsvBuffer csv = new CsvBuffer().header(header(model, trends, branched));
        for (BranchTrends line : trends.branches()) {
            double[] positions = line.steps().positions();
            double[][] points = line.steps().points();
            List<double[]> smoothed = new ArrayList<>(List.of(line.spread()));
            for (Trend trend : line.trends()) {
                smoothed.addAll(List.of(trend.values(), trend.standardErrors()));
            }
            for (int i = 0; i < positions.length; i++) {
                line.group().ifPresent(csv::text);
                if (branched) {
                    csv.integer(line.steps().branch().orElse(0) + 1L);
                }
                csv.number(positions[i]).numbers(points[i]);
                for (double[] column : smoothed) {
                    if (Double.isFinite(column[i])) {
                        csv.number(column[i]);
                    } else {
                        csv.empty();
                    }
                }
                csv.endRow().drainTo(out);
            }
        }
    }

    /** As in the denoised rows, a user's column gives way to an added one of its name, and takes a prefix. */
    private static List<String> header(Model model, Trends trends, boolean branched) {
        List<String> added = branched ? List.of("branch", "position", "spread") : List.of("position", "spread");
        List<String> header = new ArrayList<>();
        model.groups().ifPresent(groups -> header.add(unused(groups.column(), "input_", header, added)));
        header.addAll(added.subList(0, added.size() - 1));
        model.tableColumns().forEach(column -> header.add(unused(column, "input_", header, added)));
        header.add("spread");
        for (String column : trends.carried()) {
            String name = unused(column, "smoothed_", header, added);
            header.add(name);
            header.add(unused(name + "_se", "smoothed_", header, trends.carried()));
        }
        return header;
    }

    private static String unused(String name, String prefix, List<String> taken, List<String> reserved) {
        return taken.contains(name) || reserved.contains(name) ? unused(prefix + name, prefix, taken, reserved) : name;
    }
}
