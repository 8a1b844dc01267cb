package dev.kantor.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.kantor.api.Geometry;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.sphere.Sphere;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class GeoJsonTest {
    private static final Sphere SPHERE =
            Sphere.of(List.of("lat", "lon"), "lon", "lat", new double[] {180, 0}, false, false, true);

    /** Each atom is a latitude and a longitude. */
    private static Model.Builder model(Geometry geometry, double[]... atoms) {
        return Models.builder()
                .sphere(SPHERE)
                .columns(SPHERE.projectedColumns())
                .mean(new double[3])
                .geometry(geometry)
                .atoms(
                        Arrays.stream(atoms).map(SPHERE::project).toArray(double[][]::new),
                        Collections.nCopies(atoms.length, 1.0 / atoms.length).stream()
                                .mapToDouble(weight -> weight)
                                .toArray());
    }

    private static List<JsonObject> features(Model.Builder model) {
        return JsonParser.parseString(GeoJson.of(model.build()).orElseThrow())
                .getAsJsonObject()
                .getAsJsonArray("features")
                .asList()
                .stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    private static <T> T coordinates(JsonObject feature, String type, Class<T> shape) {
        JsonObject geometry = feature.getAsJsonObject("geometry");
        assertThat(geometry.get("type").getAsString()).isEqualTo(type);
        return new Gson().fromJson(geometry.get("coordinates"), shape);
    }

    @Test
    void aClusterIsAPointWithItsLongitudeFirstAndWithin180() {
        List<JsonObject> features = features(model(Geometry.POINTS, new double[] {5, 170}, new double[] {-8, 200}));

        assertThat(coordinates(features.get(1), "Point", double[].class))
                .containsExactly(new double[] {-160, -8}, within(1e-9));
        assertThat(features.get(1).get("properties")).hasToString("{\"atom\":2,\"weight\":0.5}");
        assertThat(GeoJson.of(Models.corner().build())).isEmpty();
    }

    @Test
    void aLineFollowsItsGreatCircleAndIsCutAtTheAntimeridian() {
        JsonObject line = features(model(Geometry.PATH, new double[] {45, 135}, new double[] {45, 225}))
                .get(0);

        double[][][] parts = coordinates(line, "MultiLineString", double[][][].class);

        // The two places are 60 degrees apart, and their circle is highest where the tangent of the latitude is √2.
        double highest = Math.toDegrees(Math.atan(Math.sqrt(2)));
        assertThat(parts).hasNumberOfRows(2);
        assertThat(parts[0][parts[0].length - 1]).containsExactly(new double[] {180, highest}, within(1e-6));
        assertThat(parts[1][0]).containsExactly(new double[] {-180, highest}, within(1e-6));
        assertThat(line.getAsJsonObject("properties").get("length").getAsDouble())
                .isCloseTo(SPHERE.radius() * Math.PI / 3, within(1e-3));
    }

    @Test
    void aLoopIsClosedAndATreeHasALineForEachBranch() {
        double[][] atoms = {{0, 10}, {0, 10.5}, {0.25, 11}, {-0.25, 11}};

        double[][] loop = coordinates(features(model(Geometry.LOOP, atoms)).get(0), "LineString", double[][].class);
        List<JsonObject> branches = features(model(Geometry.POINTS, atoms)
                .graph(new int[][] {{0, 1}, {1, 2}, {1, 3}}, new int[] {0}, new double[] {0.5, 0.25, 0.25}));

        assertThat(loop[loop.length - 1]).isEqualTo(loop[0]);
        assertThat(branches)
                .extracting(branch ->
                        String.valueOf(branch.getAsJsonObject("properties").get("parent")))
                .containsExactly("null", "1", "1");
    }
}
