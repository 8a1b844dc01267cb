package dev.kantor.report;

import dev.kantor.api.Factors;
import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Denoised;
import dev.kantor.orchestrator.Denoiser;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Numbers;
import dev.kantor.orchestrator.Outliers;
import dev.kantor.orchestrator.sphere.Sphere;
import dev.kantor.report.chart.Chart;
import dev.kantor.report.chart.ChartProjection;
import dev.kantor.report.chart.Colour;
import dev.kantor.report.chart.Layer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The rows of a fit that are drawn, what the model makes of them, and the charts of both. */
final class FitCharts {
    private static final int MOST_NUMBERED_ATOMS = 30;

    private final Model model;
    private final ChartProjection projection;
    private final long tableRows;
    // Of the rows that are drawn: the outliers, and then the others with what belongs to each.
    private final double[][] outliers;
    private final double[][] rows;
    private final double[] masses;
    private final Denoised[] denoised;

    FitCharts(Fit fit) {
        model = fit.model();
        // A streamed fit has only a sample of the rows that its model counts.
        tableRows = Math.max(
                fit.data().rows().size(),
                (long) model.provenance().rows()
                        + model.outliers().map(Outliers::rows).orElse(0));
        projection = projectionOf(fit.data().rows(), model.sphere(), model);
        Measure sample = projection.sample();
        Denoiser denoiser = Denoiser.of(model);
        Denoised[] all = new Denoised[sample.size()];
        Arrays.setAll(
                all,
                j -> denoiser.denoise(model.sphere()
                        .map(sphere -> sphere.unproject(sample.point(j)))
                        .orElseGet(() -> sample.point(j))));
        int[] kept =
                IntStream.range(0, all.length).filter(j -> !all[j].isOutlier()).toArray();
        outliers = IntStream.range(0, all.length)
                .filter(j -> all[j].isOutlier())
                .mapToObj(sample::point)
                .toArray(double[][]::new);
        rows = Arrays.stream(kept).mapToObj(sample::point).toArray(double[][]::new);
        denoised = Arrays.stream(kept).mapToObj(j -> all[j]).toArray(Denoised[]::new);
        double total = Arrays.stream(kept).mapToDouble(sample::mass).sum();
        masses = Arrays.stream(kept)
                .mapToDouble(j -> total > 0 ? sample.mass(j) / total : 0)
                .toArray();
    }

    /** Rows of degrees are drawn in the sphere's Cartesian coordinates. */
    static ChartProjection projectionOf(Measure rows, Optional<Sphere> sphere, Model model) {
        return sphere.map(globe -> ChartProjection.ofMap(globe.project(rows), globe.projectedColumns()))
                .orElseGet(() -> ChartProjection.of(rows, model.columns(), model.divisors()));
    }

    /** A sentence on what the axes of such a chart are. */
    static String mapCaption(Sphere sphere) {
        return (sphere.isFlat()
                        ? "The map is azimuthal and equidistant about "
                        : "The rows are too wide for a flat map, so the sphere, with its far side showing through, is seen from above ")
                + sphere.longitude() + " " + Numbers.digits(sphere.centre()[0], 7) + ", " + sphere.latitude() + " "
                + Numbers.digits(sphere.centre()[1], 7) + ", at one scale on every axis.";
    }

    /** The rows that are drawn. */
    Measure shown() {
        return projection.sample();
    }

    /** The number of rows, drawn or not, and outliers included. */
    long tableRows() {
        return tableRows;
    }

    boolean isSampled() {
        return shown().size() < tableRows;
    }

    /** The residuals of the rows that are drawn and are not outliers. */
    Residuals residuals() {
        return new Residuals(model, masses, denoised);
    }

    /** The rows with the answer over them: one chart, or two above two columns. */
    List<Chart> structure(String title) {
        List<Layer> layers = new ArrayList<>(answer());
        if (outliers.length > 0) {
            layers.add(0, Layer.cloud("outliers", outliers).coloured(Colour.LIGHT_GREY));
        }
        return projection.charts(title, layers);
    }

    private List<Layer> answer() {
        if (model.factors().isPresent()) {
            return linear(model.factors().get());
        }
        if (model.graph().isPresent()) {
            return GraphLayers.of(model, rows, denoised);
        }
        return ModelLayers.isCurve(model) ? curve() : clusters();
    }

    /** Rows are grey, unless grey is needed for outliers. */
    private Layer plainRows() {
        return Layer.cloud("rows", rows).coloured(outliers.length > 0 ? Colour.ORANGE : Colour.GREY);
    }

    private List<Layer> curve() {
        double[][] path = ModelLayers.path(model);
        return List.of(
                plainRows(),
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
        List<Layer> layers = new ArrayList<>(List.of(plainRows()));
        // With a factor for each column, the denoised rows are the rows.
        if (factors.vectors().length < model.columns().size()) {
            double[][] points = new double[rows.length][];
            for (int j = 0; j < rows.length; j++) {
                points[j] = ModelLayers.inModel(model, denoised[j].point());
            }
            layers.add(Layer.cloud("denoised rows", points).coloured(Colour.SKY));
        }
        String name = factors.kind() == Factors.Kind.BASIS ? "axes" : "Gaussian, to 2 standard deviations";
        layers.addAll(ModelLayers.of(model, name, Colour.VERMILION));
        layers.add(Layer.points("mean", new double[][] {model.mean()}).coloured(Colour.BLACK));
        return layers;
    }
}
