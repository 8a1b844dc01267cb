package dev.kantor.files;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Factors;
import dev.kantor.api.Figure;
import dev.kantor.api.Geometry;
import dev.kantor.api.InputException;
import dev.kantor.api.Stop;
import dev.kantor.api.Unit;
import dev.kantor.orchestrator.Certificate;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Provenance;
import dev.kantor.orchestrator.groups.Group;
import dev.kantor.orchestrator.groups.Groups;
import dev.kantor.tables.Quotes;
import java.io.IOException;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what {@link ModelWriter} wrote. Keys that it does not know are ignored, so a format can gain some. */
final class ModelReader {
    private static final String WAY_OUT = " Use the model.json that kantor fit wrote, or fit again.";
    private static final Pattern PLACE = Pattern.compile("at line (\\d+) column (\\d+)");

    private final String name;

    ModelReader(String name) {
        this.name = name;
    }

    Model read(String text) {
        if (!text.stripLeading().startsWith("{")) {
            throw new InputException(name
                    + (text.isBlank() ? ": the file is empty." : ": this is not a model, which starts with {.")
                    + WAY_OUT);
        }
        JsonField root = new JsonField("", tree(text));
        try {
            requireFormat(root.get("format").count());
            return root.find("groups").isPresent() ? grouped(root) : model(root);
        } catch (IllegalArgumentException damaged) {
            throw new InputException(name + ": the model is damaged: " + damaged.getMessage() + "." + WAY_OUT, damaged);
        }
    }

    private JsonElement tree(String text) {
        JsonReader reader = new JsonReader(new StringReader(text));
        reader.setStrictness(Strictness.STRICT);
        try {
            JsonElement tree = JsonParser.parseReader(reader);
            if (reader.peek() != JsonToken.END_DOCUMENT) {
                throw new JsonParseException("more after the model");
            }
            return tree;
        } catch (JsonParseException | IOException malformed) {
            Matcher place = PLACE.matcher(reader.toString());
            throw new InputException(
                    name + (place.find() ? ", line " + place.group(1) + ", column " + place.group(2) : "")
                            + ": the JSON is damaged or cut short here." + WAY_OUT,
                    malformed);
        }
    }

    private void requireFormat(int format) {
        if (format > ModelJson.FORMAT) {
            throw new InputException(
                    name + ": the model has format " + format + ", and this Kantor reads formats up to "
                            + ModelJson.FORMAT + ". Use a newer Kantor, or fit again with this one.");
        }
        if (format < 1) {
            throw new IllegalArgumentException("there is no format " + format);
        }
    }

    private static Model grouped(JsonField root) {
        return Model.of(Groups.of(
                root.get("by").text(),
                root.get("groups").items().stream().map(ModelReader::group).toList()));
    }

    private static Group group(JsonField group) {
        String name = group.get("name").text();
        int rows = group.get("rows").count();
        return group.find("unfitted").isPresent()
                ? Group.unfitted(name, rows, group.get("unfitted").text())
                : Group.fitted(name, rows, model(group.get("model")));
    }

    private static Model model(JsonField root) {
        JsonField domain = root.get("domain");
        Model.Builder model = Model.builder()
                .domain(
                        domain.get("id").text(),
                        arguments(domain.get("parameters")),
                        domain.get("chosen").texts())
                .relation(root.get("relation").text())
                .columns(root.get("columns").texts())
                .explained(root.get("explained").finite())
                .status(status(root.get("status")))
                .certificate(certificate(root.get("certificate")))
                .provenance(provenance(root.get("provenance")))
                .notes(root.get("notes").texts())
                .warnings(root.get("warnings").texts())
                .figures(root.get("figures").members().entrySet().stream()
                        .map(entry -> figure(entry.getKey(), entry.getValue()))
                        .toList())
                .geometry(root.get("geometry").constant(Geometry.values()))
                .positionFromEnd(
                        root.find("positionFromEnd").map(JsonField::flag).orElse(false))
                .mean(root.get("mean").point());
        root.find("relationParameters").map(ModelReader::arguments).ifPresent(model::relationParameters);
        root.find("weightColumn").map(JsonField::text).ifPresent(model::weightColumn);
        root.find("scale").map(JsonField::point).ifPresent(model::scale);
        addAnswer(model, root);
        GraphJson.read(root, model);
        StepsJson.read(root, model);
        TableStepsJson.read(root, model);
        return model.build();
    }

    private static void addAnswer(Model.Builder model, JsonField root) {
        for (Factors.Kind kind : Factors.Kind.values()) {
            if (root.find(EnumNames.of(kind)).isPresent()) {
                model.factors(Factors.of(kind, root.get(EnumNames.of(kind)).points()));
                root.find("cells").ifPresent(cells -> addAtoms(model, cells));
                return;
            }
        }
        addAtoms(model, root);
    }

    private static void addAtoms(Model.Builder model, JsonField parent) {
        model.atoms(parent.get("atoms").points(), parent.get("weights").point());
        parent.find("potentials").map(JsonField::point).ifPresent(model::potentials);
    }

    private static Arguments arguments(JsonField parameters) {
        Arguments arguments = Arguments.NONE;
        for (Map.Entry<String, JsonField> entry : parameters.members().entrySet()) {
            JsonField value = entry.getValue();
            if (value.isText()) {
                arguments = arguments.with(entry.getKey(), value.text());
            } else if (value.isInteger()) {
                arguments = arguments.with(entry.getKey(), (int) value.whole());
            } else {
                arguments = arguments.with(entry.getKey(), value.number());
            }
        }
        return arguments;
    }

    private static Stop status(JsonField status) {
        return new Stop(
                status.get("reason").constant(Stop.Reason.values()),
                status.get("iterations").count(),
                status.get("change").number(),
                status.get("threshold").number());
    }

    private static Certificate certificate(JsonField certificate) {
        return new Certificate(
                certificate.get("constraints").items().stream()
                        .map(ModelReader::constraint)
                        .toList(),
                certificate.get("margin").number(),
                certificate.get("reason").text(),
                certificate.get("marginalError").number(),
                certificate.get("meanSquaredDistance").number(),
                certificate.get("dataVariance").number(),
                certificate.get("tolerance").finite());
    }

    private static Constraint constraint(JsonField constraint) {
        return new Constraint(
                constraint.get("name").text(),
                constraint.get("value").number(),
                constraint.find("bound").map(JsonField::number).orElse(Double.POSITIVE_INFINITY),
                constraint.get("unit").constant(Unit.values()));
    }

    private static Provenance provenance(JsonField provenance) {
        return new Provenance(
                provenance.find("inputDigest").map(JsonField::text),
                provenance.get("rows").count(),
                provenance.get("seed").whole(),
                provenance.get("solver").text(),
                provenance.find("backend").map(JsonField::text),
                texts(provenance.get("options")),
                texts(provenance.get("bundles")));
    }

    private static Map<String, String> texts(JsonField object) {
        Map<String, String> texts = new LinkedHashMap<>();
        object.members().forEach((key, value) -> texts.put(key, value.text()));
        return texts;
    }

    private static Figure figure(String name, JsonField figure) {
        List<List<Double>> rows = figure.find("value").isPresent()
                ? List.of(List.of(figure.get("value").number()))
                : figure.get("rows").items().stream()
                        .map(row -> row.items().stream().map(JsonField::number).toList())
                        .toList();
        String label = figure.get("label").text();
        if (!figure.find("point").map(JsonField::flag).orElse(false)) {
            return new Figure(name, label, figure.get("unit").constant(Unit.values()), rows);
        }
        if (rows.size() != 1) {
            throw new IllegalArgumentException("the figure " + Quotes.of(name) + " is a point, so it needs one row");
        }
        return Figure.point(
                name,
                label,
                rows.get(0).stream().mapToDouble(Double::doubleValue).toArray());
    }
}
