package dev.kantor.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kantor.api.InputException;
import dev.kantor.api.Run;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.trend.Trends;
import dev.kantor.report.FitReport;
import dev.kantor.tables.Source;
import dev.kantor.tables.Table;
import dev.kantor.tables.TableOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The fit of a table, from its file to its output folder.
 *
 * @param notes sentences on how the table was read; those on the data and the answer are in the model
 * @param files what was written
 */
public record TableFit(Fit fit, List<String> notes, List<Path> files) {
    public static final String MODEL = "model.json";
    public static final String ATOMS = "atoms.csv";
    public static final String DENOISED = "denoised.csv";
    public static final String COUPLING = "coupling.csv";
    public static final String REPORT = "report.html";
    public static final String GEOJSON = "curve.geojson";

    /** The files that an output folder can hold, but for those of maps, trends and Parquet. */
    public static final List<String> FILE_NAMES = List.of(MODEL, ATOMS, DENOISED, COUPLING, REPORT);

    public TableFit {
        notes = List.copyOf(notes);
        files = List.copyOf(files);
    }

    /** Fits a table, and writes nothing. */
    public static TableFit of(Job job, Source source, TableOptions options, FitRequest request) {
        job.validate(request);
        try (FitInput input = FitInput.read(
                job,
                source,
                new OptionalOutputs(request.options()).reading(options),
                request,
                false,
                Runtime.getRuntime().maxMemory())) {
            return new TableFit(input.fit(job, request), Datasets.notes(input.table()), List.of());
        }
    }

    /**
     * Fits a table, and writes the results into {@code folder}: all of them, or none.
     *
     * @param coupling whether to write the coupling too
     * @throws InputException if the options, the folder or the table cannot be used, which is found before the fit
     */
    public static TableFit into(
            Path folder, boolean coupling, Job job, Source source, TableOptions options, FitRequest request) {
        return into(
                folder,
                coupling,
                job,
                source,
                options,
                request,
                Runtime.getRuntime().maxMemory());
    }

    /** The same, streaming a table whose fit needs more than {@code heap} bytes. */
    static TableFit into(
            Path folder,
            boolean coupling,
            Job job,
            Source source,
            TableOptions options,
            FitRequest request,
            long heap) {
        job.validate(request);
        OptionalOutputs outputs = new OptionalOutputs(request.options());
        try (OutputFolder out = OutputFolder.open(folder, FILE_NAMES, List.of(source))) {
            outputs.includeIn(out, coupling);
            try (FitInput input = FitInput.read(job, source, outputs.reading(options), request, coupling, heap)) {
                return fitInto(out, coupling, job, input, request);
            }
        }
    }

    private static TableFit fitInto(OutputFolder out, boolean coupling, Job job, FitInput input, FitRequest request) {
        Run run = request.run().build();
        OptionalOutputs outputs = new OptionalOutputs(request.options());
        Table table = input.table();
        Map<String, double[]> carried = table.carriedNumbers(run);
        Fit fit = input.fit(job, request);
        Optional<Trends> trends = outputs.hasCurve()
                ? Optional.of(Trends.of(fit.model(), fit.data(), carried, request))
                : Optional.empty();
        out.write(ATOMS, stream -> AtomsCsv.write(fit.model(), stream));

        outputs.writeRows(out, DENOISED, run, stream -> input.writeDenoised(fit, stream, run));
        if (coupling) {
            outputs.writeRows(
                    out, COUPLING, run, stream -> CouplingCsv.write(fit.coupling(), table.rowsOfPoints(), stream, run));
        }
        GeoJson.of(fit.model()).ifPresent(text -> {
            // --auto may have chosen the map.
            out.include(GEOJSON);
            out.write(GEOJSON, Contents.of(text));
        });
        trends.ifPresent(
                found -> out.write(OptionalOutputs.CURVE, stream -> CurveCsv.write(fit.model(), found, stream)));
        out.write(REPORT, stream -> writeReport(fit, trends, stream));
        // Last, so that a folder that has a model has all the rest.
        out.write(MODEL, Contents.of(ModelJson.write(fit.model())));
        run.checkCancelled();
        return new TableFit(fit, Datasets.notes(table), out.publish());
    }

    private static void writeReport(Fit fit, Optional<Trends> trends, OutputStream out) throws IOException {
        Writer text = new OutputStreamWriter(out, UTF_8);
        if (trends.isPresent()) {
            FitReport.write(fit, trends.get(), text);
        } else {
            FitReport.write(fit, text);
        }
        text.flush();
    }
}
