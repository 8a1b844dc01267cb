package dev.kantor.files;

import dev.kantor.api.Run;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.trend.TrendOptions;
import dev.kantor.tables.TableFormat;
import dev.kantor.tables.TableOptions;
import java.util.Map;

/** The files of a fit that only some options bring. */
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

    /** Names the files that the options bring, so that one in the way is found before the fit. */
    void includeIn(OutputFolder out, boolean coupling) {
        out.include(named(TableFit.DENOISED));
        if (coupling) {
            out.include(named(TableFit.COUPLING));
        }
        if (hasCurve()) {
            out.include(CURVE);
        }
        if (options.containsKey(FitRequest.LONLAT.name())) {
            out.include(TableFit.GEOJSON);
        }
    }
}
