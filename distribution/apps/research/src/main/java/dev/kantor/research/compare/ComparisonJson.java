package dev.kantor.research.compare;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.kantor.files.ModelJson;

/** A comparison as JSON: each fit's model with its scores, and the settings that failed. */
public final class ComparisonJson {
    private ComparisonJson() {}

    public static JsonObject of(Comparison comparison) {
        JsonArray fits = new JsonArray();
        comparison.fitted().forEach(cell -> fits.add(fit(cell)));
        JsonArray failures = new JsonArray();
        for (Cell cell : comparison.failed()) {
            JsonObject failure = setting(cell);
            failure.addProperty("error", cell.attempt().failure());
            failures.add(failure);
        }
        JsonObject json = new JsonObject();
        json.add("fits", fits);
        json.add("failures", failures);
        return json;
    }

    private static JsonObject fit(Cell cell) {
        Scores scores = cell.scores().orElseThrow();
        JsonObject measured = setting(cell);
        measured.addProperty("squaredDistance", scores.squaredDistance());
        scores.error().ifPresent(error -> measured.addProperty("error", error));
        measured.addProperty("seconds", cell.attempt().seconds());
        JsonObject relations = new JsonObject();
        scores.relations().forEach((relation, standing) -> relations.add(relation, standing(standing)));
        measured.add("relations", relations);
        scores.largestRadius().ifPresent(radius -> {
            measured.addProperty("largestRadius", radius.shown());
            measured.addProperty("radiusBound", radius.bound());
        });
        cell.spread().ifPresent(spread -> measured.add("spread", spread(spread)));
        JsonObject model = JsonParser.parseString(ModelJson.write(cell.model().orElseThrow()))
                .getAsJsonObject();
        model.add("comparison", measured);
        return model;
    }

    private static JsonObject setting(Cell cell) {
        JsonObject options = new JsonObject();
        cell.setting().options().forEach(options::addProperty);
        JsonObject json = new JsonObject();
        json.addProperty("label", cell.setting().label());
        json.add("options", options);
        return json;
    }

    private static JsonObject standing(Scores.Standing standing) {
        JsonObject json = new JsonObject();
        json.addProperty("verdict", standing.verdict());
        standing.margin().ifPresent(margin -> json.addProperty("margin", margin));
        json.addProperty("reason", standing.reason());
        return json;
    }

    private static JsonObject spread(Spread spread) {
        JsonObject json = new JsonObject();
        json.addProperty("resamples", spread.models().size());
        json.addProperty("distance", spread.distance());
        json.addProperty("explainedLow", spread.lowExplained());
        json.addProperty("explainedHigh", spread.highExplained());
        return json;
    }
}
