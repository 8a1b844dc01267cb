package dev.kantor.report;

import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.Model;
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
import java.util.stream.Stream;

/** The groups of a fit drawn together, each in a colour of its own. */
final class GroupCharts {
    private static final int MOST_NAMED = 14;

    private final Fit fit;
    private final Optional<Sphere> sphere;
    private final ChartProjection projection;

    GroupCharts(Fit fit) {
        this.fit = fit;
        Fit first = fit.groups().values().iterator().next();
        Measure.Builder placed = Measure.builder(fit.data().rows().dimension());
        fit.groups().values().stream().map(group -> group.data().rows()).forEach(rows -> IntStream.range(0, rows.size())
                .forEach(j -> placed.add(rows.point(j), rows.mass(j) * rows.totalWeight())));
        Measure rows = placed.build();
        sphere = first.model().sphere().map(own -> Sphere.around(rows, own.columns(), own.longitude(), own.latitude()));
        projection = FitCharts.projectionOf(rows, sphere, first.model());
    }

    /** The coordinates that all the groups are drawn in, if they are on a sphere. */
    Optional<Sphere> sphere() {
        return sphere;
    }

    List<Chart> structure(String title) {
        List<Layer> clouds = new ArrayList<>();
        List<Layer> structures = new ArrayList<>();
        double share = (double) projection.sample().size()
                / fit.groups().values().stream()
                        .mapToInt(group -> group.data().rows().size())
                        .sum();
        fit.groups().forEach((name, group) -> {
            Model model = group.model();
            Colour colour = Colour.nth(clouds.size());
            String label = fit.groups().size() <= MOST_NAMED ? name : "groups";
            Measure rows = group.data().rows();
            int count = (int) Math.ceil(share * rows.size());
            clouds.add(Layer.cloud(
                            label,
                            IntStream.range(0, count)
                                    .mapToObj(i -> shown(rows.point((int) ((long) i * rows.size() / count))))
                                    .toArray(double[][]::new))
                    .coloured(colour));
            List<Layer> own = new ArrayList<>(ModelLayers.of(model, label, colour));
            // A dark thread, so that a structure stands out from its rows, which have its colour.
            Stream.concat(
                            ModelLayers.branches(model).stream(),
                            ModelLayers.isCurve(model)
                                    ? Stream.<double[][]>of(ModelLayers.path(model))
                                    : Stream.empty())
                    .forEach(line -> own.add(
                            Layer.line(label, line).stroked(Layer.Stroke.THIN).coloured(Colour.BLACK)));
            starts(model)
                    .ifPresent(points -> own.add(Layer.points("start", points).coloured(Colour.BLACK)));
            own.forEach(layer -> structures.add(layer.mapped(point ->
                    shown(model.sphere().map(globe -> globe.unproject(point)).orElse(point)))));
        });
        return projection.charts(
                title, Stream.concat(clouds.stream(), structures.stream()).toList());
    }

    private static Optional<double[][]> starts(Model model) {
        double[][] atoms = model.atoms();
        return ModelLayers.isCurve(model)
                ? Optional.of(new double[][] {ModelLayers.path(model)[0]})
                : model.graph().map(graph -> Arrays.stream(graph.roots())
                        .mapToObj(root -> atoms[root])
                        .toArray(double[][]::new));
    }

    private double[] shown(double[] row) {
        return sphere.map(globe -> globe.project(row)).orElse(row);
    }
}
