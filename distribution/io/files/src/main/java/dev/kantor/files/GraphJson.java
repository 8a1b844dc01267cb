package dev.kantor.files;

import com.google.gson.stream.JsonWriter;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.graph.Branch;
import dev.kantor.orchestrator.graph.RootedGraph;
import dev.kantor.tables.Decimals;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * The keys {@code edges}, {@code roots} and {@code branches} of a model file, which count from one. Of a branch only
 * the share is read back, as the rest follows from the edges and roots.
 */
final class GraphJson {
    private GraphJson() {}

    static void write(RootedGraph graph, double[] shares, JsonWriter json) throws IOException {
        json.name("edges").beginArray();
        for (int[] edge : graph.edges()) {
            json.jsonValue(fromOne(edge));
        }
        json.endArray().name("roots").jsonValue(fromOne(graph.roots()));
        json.name("branches").beginArray();
        List<Branch> branches = graph.branches();
        for (int b = 0; b < branches.size(); b++) {
            Branch branch = branches.get(b);
            json.beginObject().name("piece").value(branch.piece() + 1L);
            if (branch.parent().isPresent()) {
                json.name("parent").value(branch.parent().getAsInt() + 1L);
            }
            json.name("length").jsonValue(Decimals.of(branch.length()));
            json.name("share").jsonValue(Decimals.of(shares[b]));
            json.name("atoms").jsonValue(fromOne(branch.atoms())).endObject();
        }
        json.endArray();
    }

    static void read(JsonField root, Model.Builder model) {
        if (root.find("edges").isEmpty() && root.find("roots").isEmpty()) {
            return;
        }
        model.graph(
                root.get("edges").items().stream().map(GraphJson::fromZero).toArray(int[][]::new),
                fromZero(root.get("roots")),
                root.get("branches").items().stream()
                        .mapToDouble(branch -> branch.get("share").finite())
                        .toArray());
    }

    static String fromOne(int[] atoms) {
        return Arrays.toString(Arrays.stream(atoms).map(atom -> atom + 1).toArray());
    }

    static int[] fromZero(JsonField atoms) {
        return atoms.items().stream().mapToInt(atom -> atom.count() - 1).toArray();
    }
}
