package dev.kantor.files;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.kantor.api.Parameter;
import dev.kantor.orchestrator.Catalog;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.tables.TableOptions;
import java.util.List;
import java.util.Locale;

/** What is installed, as JSON: the plugins with their options, and the options that belong to none. */
public final class CatalogJson {
    private CatalogJson() {}

    public static JsonObject of(Catalog catalog) {
        JsonArray plugins = new JsonArray();
        for (Catalog.Entry entry : catalog.entries()) {
            JsonObject plugin = new JsonObject();
            plugin.addProperty("role", entry.role().option());
            plugin.addProperty("id", entry.id());
            plugin.addProperty("description", entry.description());
            plugin.addProperty("bundle", entry.bundle());
            plugin.addProperty("version", entry.version());
            plugin.add("parameters", parameters(entry.parameters()));
            plugins.add(plugin);
        }
        JsonObject answer = new JsonObject();
        answer.add("plugins", plugins);
        answer.add("options", parameters(FitRequest.OPTIONS));
        answer.add("tableOptions", parameters(TableOptions.FORM));
        return answer;
    }

    private static JsonArray parameters(List<Parameter> parameters) {
        JsonArray all = new JsonArray();
        for (Parameter parameter : parameters) {
            JsonObject one = new JsonObject();
            one.addProperty("name", parameter.name());
            one.addProperty("type", parameter.type().name().toLowerCase(Locale.ROOT));
            one.addProperty("description", parameter.description());
            all.add(one);
        }
        return all;
    }
}
