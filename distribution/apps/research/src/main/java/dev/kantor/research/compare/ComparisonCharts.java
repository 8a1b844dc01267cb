package dev.kantor.research.compare;

import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Denoiser;
import dev.kantor.orchestrator.Model;
import dev.kantor.report.ModelLayers;
import dev.kantor.report.chart.Axis;
import dev.kantor.report.chart.Chart;
import dev.kantor.report.chart.ChartProjection;
import dev.kantor.report.chart.Colour;
import dev.kantor.report.chart.Layer;
import dev.kantor.research.LargestRadius;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The pictures of a comparison: the fits over the rows, and variance against the bound or the radius. */
public final class ComparisonCharts {
    private static final int MOST_OVERLAID = 7;
    private static final int BAND_POINTS = 80;

    private final Comparison comparison;
    private final ChartProjection projection;

    public ComparisonCharts(Comparison comparison) {
        this.comparison = comparison;
        Dataset data = comparison.data();
        projection = comparison.fitted().stream()
                .findFirst()
                .map(cell -> ChartProjection.of(
                        data.rows(), data.columns(), cell.model().orElseThrow().divisors()))
                .orElseGet(() -> ChartProjection.of(data.rows(), data.columns()));
    }

    /** The overlays, a few fits to each so that their colours differ, and then the variance if bounds or radii vary. */
    public List<Chart> all() {
        List<Cell> cells = comparison.fitted();
        int panels = (cells.size() + MOST_OVERLAID - 1) / MOST_OVERLAID;
        List<Chart> charts = new ArrayList<>();
        for (int panel = 0; panel < panels; panel++) {
            charts.add(overlay(
                    panels == 1 ? "The fits" : "The fits, " + (panel + 1) + " of " + panels,
                    cells.subList(panel * cells.size() / panels, (panel + 1) * cells.size() / panels)));
        }
        varianceAgainstBound("Variance against the bound").ifPresent(charts::add);
        varianceAgainst("Variance against the radius", LargestRadius.RADIUS, Setting::radius)
                .ifPresent(charts::add);
        return charts;
    }

    /** These fits over the rows, each with the spread of its resamples. */
    public Chart overlay(String title, List<Cell> cells) {
        List<Layer> layers =
                new ArrayList<>(List.of(Layer.cloud("rows", projection.sample().points())));
        List<SameAnswer> answers = SameAnswer.among(cells);
        for (int i = 0; i < answers.size(); i++) {
            Cell cell = answers.get(i).first();
            Colour colour = Colour.nth(i);
            String name = answers.get(i).label();
            cell.model().ifPresent(model -> {
                cell.spread().ifPresent(spread -> spreadLayers(model, spread, name)
                        .forEach(layer -> layers.add(layer.coloured(colour))));
                layers.addAll(ModelLayers.of(model, name, colour));
            });
        }
        return projection.plane(title, layers);
    }

    /** A line for each family of settings that differ in the bound alone. */
    public Optional<Chart> varianceAgainstBound(String title) {
        return varianceAgainst(title, Setting.BOUND, Setting::bound);
    }

    private Optional<Chart> varianceAgainst(String title, String option, Function<Setting, OptionalDouble> value) {
        ToDoubleFunction<Cell> place = cell -> value.apply(cell.setting()).orElseThrow();
        Map<Map<String, String>, List<Cell>> series = comparison.fitted().stream()
                .filter(cell -> value.apply(cell.setting()).isPresent())
                .sorted(Comparator.comparingDouble(place))
                .collect(Collectors.groupingBy(
                        cell -> cell.setting().without(option), LinkedHashMap::new, Collectors.toList()));
        if (series.values().stream().allMatch(cells -> cells.size() < 2)) {
            return Optional.empty();
        }
        Chart chart = Chart.of(title, Axis.linear(option), Axis.linear("variance explained (%)"));
        int number = 0;
        for (List<Cell> cells : series.values()) {
            Colour colour = Colour.nth(number++);
            String rest = cells.get(0)
                    .setting()
                    .label()
                    .replaceAll("(^|, )" + option + " [^,]*", "")
                    .replaceAll("^, ", "");
            String name = rest.isEmpty() ? cells.get(0).setting().relation() : rest;
            if (cells.stream().allMatch(cell -> cell.spread().isPresent())) {
                chart = chart.with(Layer.band(
                                name,
                                against(cells, place, cell -> explainedQuantile(cell, 0.05)),
                                against(cells, place, cell -> explainedQuantile(cell, 0.95)))
                        .coloured(colour));
            }
            double[][] points = against(
                    cells, place, cell -> comparison.shownExplained(cell.model().orElseThrow()));
            chart = chart.with(
                    Layer.line(name, points).coloured(colour),
                    Layer.points(name, points).coloured(colour));
        }
        return Optional.of(chart);
    }

    private double explainedQuantile(Cell cell, double level) {
        List<Model> resampled = cell.spread().orElseThrow().models();
        return Spread.quantile(
                resampled.stream().mapToDouble(comparison::shownExplained).toArray(), level);
    }

    private static double[][] against(List<Cell> cells, ToDoubleFunction<Cell> place, ToDoubleFunction<Cell> share) {
        return cells.stream()
                .map(cell -> new double[] {place.applyAsDouble(cell), 100 * share.applyAsDouble(cell)})
                .toArray(double[][]::new);
    }

    /** A band around a plane curve or each branch of a plane tree; otherwise the resamples' atoms, or where they put the mean. */
    private List<Layer> spreadLayers(Model model, Spread spread, String name) {
        if (model.columns().size() == 2
                && model.factors().isEmpty()
                && (model.geometry() != Geometry.POINTS || model.graph().isPresent())
                && model.weights().length > 1) {
            List<Denoiser> refits = spread.models().stream().map(Denoiser::of).toList();
            List<double[][]> lines =
                    model.graph().isPresent() ? ModelLayers.branches(model) : List.<double[][]>of(model.atoms());
            return lines.stream()
                    .filter(line -> line.length > 1)
                    .map(line -> band(model, line, refits, name))
                    .toList();
        }
        Measure rows = projection.sample();
        return List.of(Layer.cloud(
                name,
                spread.models().stream()
                        .flatMap(refit -> {
                            Denoiser denoiser = Denoiser.of(refit);
                            return refit.factors().isEmpty()
                                    ? Arrays.stream(refit.atoms())
                                    : IntStream.range(0, Math.min(BAND_POINTS, rows.size()))
                                            .mapToObj(j -> denoiser.denoise(rows.point(j))
                                                    .point());
                        })
                        .toArray(double[][]::new)));
    }

    /** At points along the curve, the 5th to the 95th percentile of the sideways offset to the resamples' curves. */
    private static Layer band(Model model, double[][] atoms, List<Denoiser> refits, String name) {
        double[] divisors = model.divisors();
        int segments = model.geometry() == Geometry.LOOP ? atoms.length : atoms.length - 1;
        int steps = Math.max(1, BAND_POINTS / segments);
        List<double[]> left = new ArrayList<>();
        List<double[]> right = new ArrayList<>();
        for (int i = 0; i < segments; i++) {
            double[] from = atoms[i];
            double[] to = atoms[(i + 1) % atoms.length];
            double[] along = {(to[0] - from[0]) / divisors[0], (to[1] - from[1]) / divisors[1]};
            double length = Math.hypot(along[0], along[1]);
            double[] normal = {-along[1] / length, along[0] / length};
            for (int step = 0; step < steps && length > 0; step++) {
                double share = (step + 0.5) / steps;
                double[] point = {from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])};
                double[] offsets = refits.stream()
                        .map(refit -> refit.denoise(point).point())
                        .mapToDouble(projection -> (projection[0] - point[0]) / divisors[0] * normal[0]
                                + (projection[1] - point[1]) / divisors[1] * normal[1])
                        .toArray();
                DoubleFunction<double[]> beside = offset -> new double[] {
                    point[0] + offset * normal[0] * divisors[0], point[1] + offset * normal[1] * divisors[1]
                };
                left.add(beside.apply(Spread.quantile(offsets, 0.95)));
                right.add(beside.apply(Spread.quantile(offsets, 0.05)));
            }
        }
        return Layer.band(name, left.toArray(double[][]::new), right.toArray(double[][]::new));
    }
}
