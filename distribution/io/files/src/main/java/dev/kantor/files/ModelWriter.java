package dev.kantor.files;

import com.google.gson.stream.JsonWriter;
import dev.kantor.api.Constraint;
import dev.kantor.api.Figure;
import dev.kantor.api.Stop;
import dev.kantor.orchestrator.Certificate;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Provenance;
import dev.kantor.orchestrator.groups.Group;
import dev.kantor.orchestrator.groups.Groups;
import dev.kantor.tables.Decimals;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;

/** Writes a model as JSON, with each point on a line of its own. */
final class ModelWriter {
    private final JsonWriter json;

    private ModelWriter(JsonWriter json) {
        this.json = json;
    }

    static String text(Model model) {
        StringWriter text = new StringWriter();
        try (JsonWriter json = new JsonWriter(text)) {
            json.setIndent("  ");
            new ModelWriter(json).write(model);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text + "\n";
    }

    private void write(Model model) throws IOException {
        json.beginObject().name("format").value(ModelJson.formatOf(model));
        if (model.groups().isPresent()) {
            groups(model, model.groups().get());
        } else {
            parts(model);
        }
        json.endObject();
    }

    /** Only {@code by} and {@code groups} are read back, as the rest follows from the groups. */
    private void groups(Model joint, Groups groups) throws IOException {
        json.name("by").value(groups.column()).name("relation").value(joint.relation());
        texts("columns", joint.columns());
        json.name("groups").beginArray();
        for (Group group : groups.all()) {
            json.beginObject().name("name").value(group.name()).name("rows").value(group.rows());
            text("unfitted", group.refusal());
            if (group.model().isPresent()) {
                json.name("model");
                write(group.model().get());
            }
            json.endObject();
        }
        json.endArray();
    }

    private void parts(Model model) throws IOException {
        json.name("domain").beginObject().name("id").value(model.domain());
        values("parameters", model.parameters().asMap());
        texts("chosen", model.chosen());
        json.endObject().name("relation").value(model.relation());
        if (!model.relationParameters().asMap().isEmpty()) {
            values("relationParameters", model.relationParameters().asMap());
        }
        if (!model.choices().isEmpty()) {
            StepsJson.writeChoices(model.choices(), json);
        }
        texts("columns", model.columns());
        text("weightColumn", model.weightColumn());
        numbers("scale", model.scale());
        number("explained", model.explained());
        status(model.status());
        certificate(model);
        provenance(model.provenance());
        texts("notes", model.notes());
        texts("warnings", model.warnings());
        figures(model.figures());
        answer(model);
        if (model.outliers().isPresent()) {
            StepsJson.writeOutliers(model.outliers().get(), json);
        }
        TableStepsJson.write(model, json);
    }

    private void status(Stop stop) throws IOException {
        json.name("status").beginObject().name("reason").value(EnumNames.of(stop.reason()));
        json.name("iterations").value(stop.iterations());
        number("change", stop.change());
        number("threshold", stop.threshold());
        json.endObject();
    }

    private void certificate(Model model) throws IOException {
        Certificate certificate = model.certificate();
        json.name("certificate").beginObject();
        if (model.outliers().isPresent()) {
            json.name("rows").value(model.provenance().rows());
        }
        if (model.filling().isPresent()) {
            json.name("filledCells").value(model.filling().get().cells());
        }
        json.name("constraints").beginArray();
        for (Constraint constraint : certificate.constraints()) {
            json.beginObject().name("name").value(constraint.name());
            number("value", constraint.value());
            if (constraint.bound() != Double.POSITIVE_INFINITY) {
                number("bound", constraint.bound());
            }
            json.name("unit").value(EnumNames.of(constraint.unit())).endObject();
        }
        json.endArray();
        number("margin", certificate.margin());
        json.name("reason").value(certificate.reason());
        number("marginalError", certificate.marginalError());
        number("meanSquaredDistance", certificate.meanSquaredDistance());
        number("dataVariance", certificate.dataVariance());
        number("tolerance", certificate.tolerance());
        json.endObject();
    }

    private void provenance(Provenance provenance) throws IOException {
        json.name("provenance").beginObject();
        text("inputDigest", provenance.inputDigest());
        json.name("rows").value(provenance.rows()).name("seed").value(provenance.seed());
        json.name("solver").value(provenance.solver());
        text("backend", provenance.backend());
        values("options", provenance.options());
        values("bundles", provenance.bundles());
        json.endObject();
    }

    private void figures(List<Figure> figures) throws IOException {
        json.name("figures").beginObject();
        for (Figure figure : figures) {
            json.name(figure.name()).beginObject().name("label").value(figure.label());
            json.name("unit").value(EnumNames.of(figure.unit()));
            double[][] rows = figure.rows().stream()
                    .map(row -> row.stream().mapToDouble(Double::doubleValue).toArray())
                    .toArray(double[][]::new);
            if (figure.isPoint()) {
                json.name("point").value(true);
            }
            if (!figure.isPoint() && rows.length == 1 && rows[0].length == 1) {
                number("value", rows[0][0]);
            } else {
                points("rows", rows, json);
            }
            json.endObject();
        }
        json.endObject();
    }

    private void answer(Model model) throws IOException {
        json.name("geometry").value(EnumNames.of(model.geometry()));
        if (model.positionFromEnd()) {
            json.name("positionFromEnd").value(true);
        }
        numbers("mean", Optional.of(model.mean()));
        if (model.factors().isEmpty()) {
            atoms(model);
            if (model.graph().isPresent()) {
                GraphJson.write(model.graph().get(), model.branchShares(), json);
            }
            return;
        }
        points(EnumNames.of(model.factors().get().kind()), model.factors().get().vectors(), json);
        // A linear model's atoms only support its certificate; the answer is its mean and vectors.
        if (model.weights().length > 0) {
            json.name("cells").beginObject();
            atoms(model);
            json.endObject();
        }
    }

    private void atoms(Model model) throws IOException {
        points("atoms", model.atoms(), json);
        numbers("weights", Optional.of(model.weights()));
        numbers("potentials", model.potentials());
    }

    private void values(String name, Map<String, ?> values) throws IOException {
        json.name(name).beginObject();
        for (Map.Entry<String, ?> entry : values.entrySet()) {
            if (entry.getValue() instanceof Double number) {
                number(entry.getKey(), number);
            } else if (entry.getValue() instanceof Integer whole) {
                json.name(entry.getKey()).value(whole);
            } else {
                json.name(entry.getKey()).value(String.valueOf(entry.getValue()));
            }
        }
        json.endObject();
    }

    private void text(String name, Optional<String> text) throws IOException {
        if (text.isPresent()) {
            json.name(name).value(text.get());
        }
    }

    private void texts(String name, List<String> texts) throws IOException {
        json.name(name).beginArray();
        for (String text : texts) {
            json.value(text);
        }
        json.endArray();
    }

    private void number(String name, double value) throws IOException {
        json.name(name).jsonValue(literal(value));
    }

    private void numbers(String name, Optional<double[]> values) throws IOException {
        if (values.isPresent()) {
            json.name(name).jsonValue(literal(values.get()));
        }
    }

    static void points(String name, double[][] points, JsonWriter json) throws IOException {
        json.name(name).beginArray();
        for (double[] point : points) {
            json.jsonValue(literal(point));
        }
        json.endArray();
    }

    static String literal(double[] values) {
        StringJoiner list = new StringJoiner(", ", "[", "]");
        for (double value : values) {
            list.add(literal(value));
        }
        return list.toString();
    }

    /** JSON has no infinite number, so one is written as text. */
    static String literal(double value) {
        return Double.isFinite(value) ? Decimals.of(value) : "\"" + value + "\"";
    }
}
