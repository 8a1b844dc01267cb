package dev.kantor.files;

import com.google.gson.stream.JsonWriter;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.fill.FillRule;
import dev.kantor.orchestrator.fill.Filling;
import dev.kantor.orchestrator.sphere.Sphere;
import java.io.IOException;

/** The keys of a model file that say how a row is treated before and after it is placed: {@code sphere}, {@code filled} and {@code extend}. */
final class TableStepsJson {
    private TableStepsJson() {}

    static void write(Model model, JsonWriter json) throws IOException {
        if (model.isExtended()) {
            json.name("extend").value(true);
        }
        if (model.sphere().isPresent()) {
            write(model.sphere().get(), model.tableAtoms(), json);
        }
        if (model.filling().isPresent()) {
            write(model.filling().get(), json);
        }
    }

    static void read(JsonField root, Model.Builder model) {
        root.find("extend").map(JsonField::flag).ifPresent(model::extended);
        root.find("sphere").map(TableStepsJson::sphere).ifPresent(model::sphere);
        root.find("filled").map(TableStepsJson::filling).ifPresent(model::filling);
    }

    /** The radius, and the atoms in degrees, are for other programs, and are not read back. */
    private static void write(Sphere sphere, double[][] atoms, JsonWriter json) throws IOException {
        json.name("sphere").beginObject().name("columns").beginArray();
        for (String column : sphere.columns()) {
            json.value(column);
        }
        json.endArray()
                .name("longitude")
                .value(sphere.longitude())
                .name("latitude")
                .value(sphere.latitude());
        json.name("centre").jsonValue(ModelWriter.literal(sphere.centre()));
        json.name("sky")
                .value(sphere.isSky())
                .name("flat")
                .value(sphere.isFlat())
                .name("eastOnly")
                .value(sphere.isEastOnly());
        json.name("radius").jsonValue(ModelWriter.literal(sphere.radius()));
        ModelWriter.points("atoms", atoms, json);
        json.endObject();
    }

    private static void write(Filling filling, JsonWriter json) throws IOException {
        FillRule rule = filling.rule();
        json.name("filled")
                .beginObject()
                .name("cells")
                .value(filling.cells())
                .name("rows")
                .value(filling.rows());
        json.name("rule").beginObject().name("scale").jsonValue(ModelWriter.literal(rule.scale()));
        if (rule.loadings().length > 0) {
            json.name("mean").jsonValue(ModelWriter.literal(rule.points()[0]));
            ModelWriter.points("loadings", rule.loadings(), json);
            json.name("noise").jsonValue(ModelWriter.literal(rule.noise()));
        } else {
            ModelWriter.points("points", rule.points(), json);
            json.name("edges").beginArray();
            for (int[] edge : rule.edges()) {
                json.jsonValue(GraphJson.fromOne(edge));
            }
            json.endArray();
        }
        json.endObject().endObject();
    }

    private static Sphere sphere(JsonField sphere) {
        return Sphere.of(
                sphere.get("columns").texts(),
                sphere.get("longitude").text(),
                sphere.get("latitude").text(),
                sphere.get("centre").point(),
                sphere.get("sky").flag(),
                sphere.get("flat").flag(),
                sphere.get("eastOnly").flag());
    }

    private static Filling filling(JsonField filled) {
        JsonField saved = filled.get("rule");
        double[] scale = saved.get("scale").point();
        FillRule rule = saved.find("loadings").isPresent()
                ? FillRule.linear(
                        scale,
                        saved.get("mean").point(),
                        saved.get("loadings").points(),
                        saved.get("noise").finite())
                : FillRule.nearest(
                        scale,
                        saved.get("points").points(),
                        saved.get("edges").items().stream()
                                .map(GraphJson::fromZero)
                                .toArray(int[][]::new));
        return Filling.of(filled.get("cells").whole(), filled.get("rows").count(), rule);
    }
}
