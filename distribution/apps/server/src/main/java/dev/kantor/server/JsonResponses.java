package dev.kantor.server;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.kantor.files.CatalogJson;
import dev.kantor.files.TableFit;
import dev.kantor.orchestrator.Catalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The JSON that the routes answer with. */
final class JsonResponses {
    private JsonResponses() {}

    static String address(String id) {
        return "/api/fits/" + id;
    }

    static JsonObject fit(String id, FitState state) throws IOException {
        JsonObject fit = outline(id, state.status().word());
        JsonObject progress = new JsonObject();
        progress.addProperty("stage", state.stage());
        progress.addProperty("fraction", state.fraction());
        fit.add("progress", progress);
        if (state.status() == FitState.Status.FAILED) {
            fit.addProperty("error", String.join(" ", state.notes()));
        } else {
            fit.add("notes", new Gson().toJsonTree(state.notes()));
        }
        JsonObject files = new JsonObject();
        fit.add("files", files);
        for (Path file : state.files()) {
            String name = file.getFileName().toString();
            files.addProperty(name, address(id) + "/files/" + name);
            if (name.equals(TableFit.MODEL)) {
                fit.add("model", JsonParser.parseString(Files.readString(file)));
            }
        }
        return fit;
    }

    static JsonObject deleted(String id) {
        return outline(id, "deleted");
    }

    private static JsonObject outline(String id, String status) {
        JsonObject fit = new JsonObject();
        fit.addProperty("id", id);
        fit.addProperty("url", address(id));
        fit.addProperty("status", status);
        return fit;
    }

    static JsonObject plugins(Catalog catalog, ServerLimits limits) {
        JsonObject answer = CatalogJson.of(catalog);
        answer.add("limits", new Gson().toJsonTree(limits));
        return answer;
    }
}
