package dev.kantor.report;

import dev.kantor.api.Factors;
import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Denoised;
import dev.kantor.orchestrator.Denoiser;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.Model;
import dev.kantor.report.chart.Chart;
import dev.kantor.report.chart.ChartProjection;
import dev.kantor.report.chart.Colour;
import dev.kantor.report.chart.Layer;
import java.util.ArrayList;
import java.util.List;

/** The rows of a fit that are drawn, what the model makes of them, and the charts of both. */
final class FitCharts {
    private static final int MOST_NUMBERED_ATOMS = 30;

    private final Model model;
    private final ChartProjection projection;
    private final double[][] rows;
    private final Denoised[] denoised;

    FitCharts(Fit fit) {
        model = fit.model();
        projection = ChartProjection.of(fit.data().rows(), model.columns(), model.divisors());
        rows = projection.sample().points();
        denoised = new Denoised[rows.length];
        Denoiser denoiser = Denoiser.of(model);
        for (int j = 0; j < rows.length; j++) {
            denoised[j] = denoiser.denoise(rows[j]);
        }
    }

    /** The rows that are drawn. */
    Measure shown() {
        return projection.sample();
    }

    Residuals residuals() {
        return new Residuals(model, shown().masses(), denoised);
    }

    /** The rows with the answer over them: one chart, or two above two columns. */
    List<Chart> structure(String title) {
        if (model.factors().isPresent()) {
            return projection.charts(title, linear(model.factors().get()));
        }
        if (model.graph().isPresent()) {
            return projection.charts(title, GraphLayers.of(model, rows, denoised));
        }
        return projection.charts(title, ModelLayers.isCurve(model) ? curve() : clusters());
    }

    private List<Layer> curve() {
        double[][] path = ModelLayers.path(model);
        return List.of(
                Layer.cloud("rows", rows),
                Layer.line("curve", path).directed(),
                ModelLayers.atoms(model, "atoms (area: mass)"),
                Layer.points("start", new double[][] {path[0]}).coloured(Colour.VERMILION));
    }

    private List<Layer> clusters() {
        int[] labels = new int[rows.length];
        for (int j = 0; j < rows.length; j++) {
            labels[j] = denoised[j].atom().orElseThrow();
        }
        Layer atoms = ModelLayers.atoms(model, "atoms (area: mass)").coloured(Colour.BLACK);
        return List.of(
                Layer.cloud("rows, by atom", rows).grouped(labels),
                model.weights().length <= MOST_NUMBERED_ATOMS ? atoms.numbered() : atoms);
    }

    private List<Layer> linear(Factors factors) {
        List<Layer> layers = new ArrayList<>(List.of(Layer.cloud("rows", rows)));
        // With a factor for each column, the denoised rows are the rows.
        if (factors.vectors().length < model.columns().size()) {
            double[][] points = new double[rows.length][];
            for (int j = 0; j < rows.length; j++) {
                points[j] = denoised[j].point();
            }
            layers.add(Layer.cloud("denoised rows", points).coloured(Colour.SKY));
        }
        String name = factors.kind() == Factors.Kind.BASIS ? "axes" : "Gaussian, to 2 standard deviations";
        layers.addAll(ModelLayers.of(model, name, Colour.VERMILION));
        layers.add(Layer.points("mean", new double[][] {model.mean()}).coloured(Colour.BLACK));
        return layers;
    }
}
