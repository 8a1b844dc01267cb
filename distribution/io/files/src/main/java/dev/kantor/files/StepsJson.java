package dev.kantor.files;

import com.google.gson.stream.JsonWriter;
import dev.kantor.api.Support;
import dev.kantor.orchestrator.Choice;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Outliers;
import dev.kantor.orchestrator.outliers.OutlierRule;
import java.io.IOException;
import java.util.List;

/** The keys of a model file for the steps around the fit: {@code auto} and {@code outliers}. */
final class StepsJson {
    private StepsJson() {}

    static void writeChoices(List<Choice> choices, JsonWriter json) throws IOException {
        json.name("auto").beginObject();
        for (Choice choice : choices) {
            json.name(choice.option()).beginObject();
            json.name("value").value(choice.value());
            json.name("reason").value(choice.reason()).endObject();
        }
        json.endObject();
    }

    static void writeOutliers(Outliers outliers, JsonWriter json) throws IOException {
        OutlierRule rule = outliers.rule();
        json.name("outliers").beginObject().name("rows").value(outliers.rows());
        json.name("share").jsonValue(ModelWriter.literal(outliers.share()));
        json.name("rule").beginObject().name("scale").jsonValue(ModelWriter.literal(rule.scale()));
        ModelWriter.points("centres", rule.balls().centres(), json);
        json.name("radii").jsonValue(ModelWriter.literal(rule.balls().radii()));
        if (rule.axes().length > 0) {
            ModelWriter.points("axes", rule.axes(), json);
            json.name("halfLengths").jsonValue(ModelWriter.literal(rule.halfLengths()));
        }
        json.endObject().endObject();
    }

    static void read(JsonField root, Model.Builder model) {
        root.find("auto").map(StepsJson::choices).ifPresent(model::choices);
        root.find("outliers").map(StepsJson::outliers).ifPresent(model::outliers);
    }

    private static List<Choice> choices(JsonField auto) {
        return auto.members().entrySet().stream()
                .map(entry -> new Choice(
                        entry.getKey(),
                        entry.getValue().get("value").text(),
                        entry.getValue().get("reason").text()))
                .toList();
    }

    private static Outliers outliers(JsonField outliers) {
        JsonField saved = outliers.get("rule");
        OutlierRule rule = OutlierRule.of(
                saved.get("scale").point(),
                Support.of(saved.get("centres").points(), saved.get("radii").point()));
        if (saved.find("axes").isPresent()) {
            rule = rule.along(
                    saved.get("axes").points(), saved.get("halfLengths").point());
        }
        return Outliers.of(outliers.get("rows").count(), outliers.get("share").finite(), rule);
    }
}
