package dev.kantor.files;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.kantor.api.Geometry;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.fill.FillRule;
import dev.kantor.orchestrator.graph.Branch;
import dev.kantor.orchestrator.sphere.Sphere;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The structure of a model on a sphere as GeoJSON (RFC 7946): a feature for a curve, for each branch of a tree, for
 * each cluster, or for each axis of a linear model. With groups, each feature names its own.
 */
final class GeoJson {
    /** GeoJSON's lines are straight in degrees, so an arc is halved until its steps are below this in both. */
    private static final double LONGEST_STEP = 1;
    /** An arc through a pole never gets there. */
    private static final int MOST_HALVINGS = 12;

    private final Model model;
    private final Sphere sphere;
    private final Optional<String> group;
    private final List<JsonObject> features;

    private GeoJson(Model model, Optional<String> group, List<JsonObject> features) {
        this.model = model;
        this.group = group;
        this.features = features;
        sphere = model.sphere().orElseThrow();
    }

    /** The file's text, if the model or its groups have a sphere. */
    static Optional<String> of(Model model) {
        List<JsonObject> features = new ArrayList<>();
        model.sphere().ifPresent(any -> new GeoJson(model, Optional.empty(), features).addStructure());
        model.groups().ifPresent(groups -> groups.models().forEach((name, own) -> own.sphere()
                .ifPresent(any -> new GeoJson(own, Optional.of(name), features).addStructure())));
        return features.isEmpty()
                ? Optional.empty()
                : Optional.of(features.stream()
                        .map(JsonObject::toString)
                        .collect(Collectors.joining(
                                ",\n", "{\"type\":\"FeatureCollection\",\"features\":[\n", "\n]}\n")));
    }

    private void addStructure() {
        double[][] atoms = model.tableAtoms();
        if (model.factors().isPresent()) {
            addAxes();
        } else if (model.graph().isPresent()) {
            List<Branch> branches = model.graph().get().branches();
            for (int b = 0; b < branches.size(); b++) {
                JsonObject properties = addLine(Arrays.stream(branches.get(b).atoms())
                        .mapToObj(i -> atoms[i])
                        .toList());
                properties.addProperty("branch", b + 1);
                properties.addProperty("piece", branches.get(b).piece() + 1);
                branches.get(b).parent().ifPresent(parent -> properties.addProperty("parent", parent + 1));
            }
        } else if (model.geometry() == Geometry.POINTS) {
            double[] weights = model.weights();
            for (int i = 0; i < atoms.length; i++) {
                JsonObject properties = add("Point", array(place(atoms[i])));
                properties.addProperty("atom", i + 1);
                properties.addProperty("weight", weights[i]);
            }
        } else {
            addLine(IntStream.range(0, atoms.length + (model.geometry() == Geometry.LOOP ? 1 : 0))
                    .mapToObj(i -> atoms[model.positionFromEnd() ? atoms.length - 1 - i : i % atoms.length])
                    .toList());
        }
    }

    /** Each axis reaches two standard deviations from the mean. */
    private void addAxes() {
        double[] mean = model.mean();
        double[][] loadings = FillRule.of(model).loadings();
        for (int a = 0; a < loadings.length; a++) {
            double[] axis = loadings[a];
            addLine(DoubleStream.of(-2, 2)
                            .mapToObj(reach -> sphere.unproject(IntStream.range(0, mean.length)
                                    .mapToDouble(k -> mean[k] + reach * axis[k])
                                    .toArray()))
                            .toList())
                    .addProperty("axis", a + 1);
        }
    }

    /** Adds a line, and returns its properties. */
    private JsonObject addLine(List<double[]> corners) {
        List<double[]> places = new ArrayList<>(List.of(place(corners.get(0))));
        double length = 0;
        for (int i = 1; i < corners.size(); i++) {
            follow(corners.get(i - 1), corners.get(i), MOST_HALVINGS, places);
            length += sphere.distance(corners.get(i - 1), corners.get(i));
        }
        JsonArray parts = cutAtAntimeridian(places);
        JsonObject properties = places.size() == 1
                ? add("Point", array(places.get(0)))
                : parts.size() == 1 ? add("LineString", parts.get(0)) : add("MultiLineString", parts);
        properties.addProperty("length", length);
        return properties;
    }

    private void follow(double[] from, double[] to, int halvings, List<double[]> places) {
        double[] start = place(from);
        double[] end = place(to);
        if (halvings == 0
                || Math.max(Math.abs(Math.IEEEremainder(end[0] - start[0], 360)), Math.abs(end[1] - start[1]))
                        <= LONGEST_STEP) {
            places.add(end);
            return;
        }
        double[] middle = sphere.between(from, to, 0.5);
        follow(from, middle, halvings - 1, places);
        follow(middle, to, halvings - 1, places);
    }

    private static JsonArray cutAtAntimeridian(List<double[]> places) {
        JsonArray parts = new JsonArray();
        JsonArray part = new JsonArray();
        part.add(array(places.get(0)));
        for (int i = 1; i < places.size(); i++) {
            double[] from = places.get(i - 1);
            double[] to = places.get(i);
            if (Math.abs(to[0] - from[0]) > 180) {
                double edge = Math.copySign(180, from[0]);
                double step = to[0] + 2 * edge - from[0];
                double latitude = from[1] + (step == 0 ? 0 : (edge - from[0]) / step) * (to[1] - from[1]);
                part.add(array(edge, latitude));
                parts.add(part);
                part = new JsonArray();
                part.add(array(-edge, latitude));
            }
            part.add(array(to));
        }
        parts.add(part);
        return parts;
    }

    private JsonObject add(String type, JsonElement coordinates) {
        JsonObject properties = new JsonObject();
        group.ifPresent(name -> properties.addProperty("group", name));
        JsonObject geometry = new JsonObject();
        geometry.addProperty("type", type);
        geometry.add("coordinates", coordinates);
        JsonObject feature = new JsonObject();
        feature.addProperty("type", "Feature");
        feature.add("properties", properties);
        feature.add("geometry", geometry);
        features.add(feature);
        return properties;
    }

    /** A row's longitude, from -180 to 180, and its latitude. */
    private double[] place(double[] row) {
        double longitude = row[sphere.columns().indexOf(sphere.longitude())];
        return new double[] {
            longitude > 180 ? longitude - 360 : longitude, row[sphere.columns().indexOf(sphere.latitude())]
        };
    }

    private static JsonArray array(double... numbers) {
        JsonArray array = new JsonArray();
        Arrays.stream(numbers).forEach(array::add);
        return array;
    }
}
