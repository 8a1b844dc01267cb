package dev.kantor.report;

import dev.kantor.api.Factors;
import dev.kantor.api.Geometry;
import dev.kantor.orchestrator.Model;
import dev.kantor.report.chart.Colour;
import dev.kantor.report.chart.Layer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A model as layers in the data's columns and units, ready for a {@link dev.kantor.report.chart.ChartProjection}. */
public final class ModelLayers {
    private static final int MOST_FACTORS = 3;
    private static final int RING_STEPS = 72;

    private ModelLayers() {}

    /** The model under one name and in one colour, to lay over others. */
    public static List<Layer> of(Model model, String name, Colour colour) {
        List<Layer> layers = new ArrayList<>();
        if (model.factors().isPresent()) {
            layers.addAll(linear(model, model.factors().get(), name));
        } else {
            if (isCurve(model)) {
                layers.add(Layer.line(name, path(model)));
            }
            branches(model).forEach(branch -> layers.add(Layer.line(name, branch)));
            layers.add(atoms(model, name));
        }
        return layers.stream().map(layer -> layer.coloured(colour)).toList();
    }

    /** A row of the table in the model's own columns. */
    static double[] inModel(Model model, double[] row) {
        return model.sphere().map(sphere -> sphere.project(row)).orElse(row);
    }

    static boolean isCurve(Model model) {
        return model.factors().isEmpty() && model.geometry() != Geometry.POINTS;
    }

    static Layer atoms(Model model, String name) {
        return Layer.sized(name, model.atoms(), "mass", model.weights());
    }

    /** A curve's corners, in the order in which positions grow. */
    static double[][] path(Model model) {
        List<double[]> corners = new ArrayList<>(List.of(model.atoms()));
        if (model.geometry() == Geometry.LOOP) {
            corners.add(corners.get(0));
        }
        if (model.positionFromEnd()) {
            Collections.reverse(corners);
        }
        return corners.toArray(new double[0][]);
    }

    /** The corners of each branch of a graph, from its root outwards; none for any other model. */
    public static List<double[][]> branches(Model model) {
        double[][] atoms = model.atoms();
        return model.graph().stream()
                .flatMap(graph -> graph.branches().stream())
                .map(branch ->
                        Arrays.stream(branch.atoms()).mapToObj(i -> atoms[i]).toArray(double[][]::new))
                .toList();
    }

    /** The leading axes of a subspace, or a Gaussian's contour at two standard deviations in its leading factors. */
    private static List<Layer> linear(Model model, Factors factors, String name) {
        double[][] vectors = factors.vectors();
        int count = Math.min(MOST_FACTORS, vectors.length);
        boolean gaussian = factors.kind() == Factors.Kind.LOADINGS;
        // A basis has no length of its own: its axes reach two standard deviations of an equal share of the variance.
        double reach = gaussian
                ? 2
                : 2 * Math.sqrt(model.explained() * model.certificate().dataVariance() / vectors.length);
        List<Layer> layers = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            if (!gaussian || count == 1) {
                layers.add(Layer.line(name, ring(model, vectors[i], new double[vectors[i].length], reach, 2)));
            }
            for (int j = 0; gaussian && j < i; j++) {
                layers.add(Layer.line(name, ring(model, vectors[i], vectors[j], reach, RING_STEPS)));
            }
        }
        return layers;
    }

    /** Points of the ellipse about the mean whose conjugate radii are {@code reach} times two fitted vectors. */
    private static double[][] ring(Model model, double[] first, double[] second, double reach, int steps) {
        double[] mean = model.mean();
        double[] divisors = model.divisors();
        double[][] ring = new double[steps + 1][mean.length];
        for (int step = 0; step <= steps; step++) {
            double cosine = reach * StrictMath.cos(2 * Math.PI * step / steps);
            double sine = reach * StrictMath.sin(2 * Math.PI * step / steps);
            Arrays.setAll(ring[step], k -> mean[k] + divisors[k] * (cosine * first[k] + sine * second[k]));
        }
        return ring;
    }
}
