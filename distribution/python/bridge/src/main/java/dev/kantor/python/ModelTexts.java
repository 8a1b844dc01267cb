package dev.kantor.python;

import dev.kantor.files.Contents;
import dev.kantor.files.ModelJson;
import dev.kantor.files.OutputFile;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Summary;
import dev.kantor.report.FitReport;
import dev.kantor.report.chart.Page;
import dev.kantor.tables.Source;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** A model as text: its file, its report and its summary. */
public final class ModelTexts {
    private ModelTexts() {}

    /** Writes a model's text to a file that appears whole or not at all. */
    public static void save(String json, String path) {
        try (OutputFile file = OutputFile.open(Path.of(path), List.of())) {
            file.write(Contents.of(json));
        }
    }

    /** The text of a model file, once it is known to be sound. */
    public static String load(String path) {
        return ModelJson.write(ModelJson.read(Source.of(Path.of(path))));
    }

    /** The text of {@code report.html}. */
    public static String report(Fit fit) throws IOException {
        StringWriter html = new StringWriter();
        FitReport.write(fit, html);
        return html.toString();
    }

    /** The top of a report, for a model whose rows are not at hand. */
    public static String page(Model model) throws IOException {
        Map<String, String> facts = new LinkedHashMap<>();
        Summary.lines(model)
                .forEach(line -> facts.merge(line.label(), line.text(), (first, second) -> first + "; " + second));
        Page page = new Page(Summary.headline(model)).facts(facts);
        model.warnings().forEach(page::note);
        model.notes().forEach(page::text);
        StringWriter html = new StringWriter();
        page.caption("A saved model holds no rows, so there are no charts.").write(html);
        return html.toString();
    }

    public static String summary(Model model) {
        StringJoiner text = new StringJoiner("\n  ").add(Summary.headline(model));
        Summary.lines(model).forEach(line -> text.add(line.label() + ": " + line.text()));
        model.notes().forEach(note -> text.add("Note: " + note));
        return text.toString();
    }
}
