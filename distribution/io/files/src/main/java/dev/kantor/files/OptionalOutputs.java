package dev.kantor.files;

import dev.kantor.api.InputException;
import dev.kantor.api.Run;
import dev.kantor.orchestrator.trend.TrendOptions;
import dev.kantor.tables.Source;
import dev.kantor.tables.TableFormat;
import dev.kantor.tables.TableOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The files of a fit that only some options bring. Users have files of these names too, so one is removed only where
 * the folder's earlier model says that its fit wrote it.
 */
final class OptionalOutputs {
    static final String CURVE = "curve.csv";

    private static final String FORMAT = "format";

    private final Map<String, String> options;

    OptionalOutputs(Map<String, String> options) {
        this.options = options;
    }

    boolean hasCurve() {
        return TrendOptions.areIn(options);
    }

    private TableFormat format() {
        return TableFormat.named(options.getOrDefault(FORMAT, "csv"));
    }

    /** The name of a row table in the {@link #format()}. */
    private String named(String csvName) {
        return csvName.replace(TableFormat.CSV.extension(), format().extension());
    }

    /** Writes one of the row tables in the format that was asked for. */
    void writeRows(OutputFolder out, String csvName, Run run, TableFormat.CsvContent rows) {
        out.write(named(csvName), stream -> format().write(stream, rows, run));
    }

    /** The options for reading the table, with the columns to carry. */
    TableOptions reading(TableOptions given) {
        String carried = options.get(TrendOptions.CARRY.name());
        return carried == null ? given : given.withCarried(carried);
    }

    /** The usual names, then those that this fit writes or that the folder's earlier fit did. */
    List<String> namesIn(Path folder, List<String> usual, Source input) {
        Stream<String> stale = earlierNames(folder).stream().filter(name -> !input.isFile(folder.resolve(name)));
        return Stream.concat(Stream.concat(usual.stream(), names().stream()), stale)
                .distinct()
                .toList();
    }

    private List<String> names() {
        List<String> names = new ArrayList<>(List.of(named(TableFit.DENOISED), named(TableFit.COUPLING)));
        if (hasCurve()) {
            names.add(CURVE);
        }
        return names;
    }

    private static List<String> earlierNames(Path folder) {
        Path model = folder.resolve(TableFit.MODEL);
        List<String> possible = new OptionalOutputs(Map.of(FORMAT, "parquet", TrendOptions.EVERY.name(), "1")).names();
        if (!Files.isRegularFile(model) || possible.stream().noneMatch(name -> Files.exists(folder.resolve(name)))) {
            return List.of();
        }
        try {
            return new OptionalOutputs(
                            ModelJson.read(Source.of(model)).provenance().options())
                    .names();
        } catch (InputException unreadable) {
            return List.of();
        }
    }
}
