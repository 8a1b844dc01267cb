package dev.kantor.research.reproduce;

import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.Numbers;
import dev.kantor.report.chart.Axis;
import dev.kantor.report.chart.Chart;
import dev.kantor.report.chart.Colour;
import dev.kantor.report.chart.Layer;
import dev.kantor.research.LargestRadius;
import java.util.ArrayList;
import java.util.List;

/** The {@link Instability} example under the relations between Kantorovich dominance and convex order. */
final class InstabilityByRadius implements Experiment {
    private final List<Integer> steps;
    private final List<String> radii;

    InstabilityByRadius() {
        this(List.of(1, 3, 10, 30, 100, 1000), List.of("0", "0.5", "0.9", "0.99", "1"));
    }

    InstabilityByRadius(List<Integer> steps, List<String> radii) {
        this.steps = steps;
        this.radii = radii;
    }

    @Override
    public String name() {
        return "instability-radii";
    }

    @Override
    public Finding run(ExperimentContext bench) {
        List<List<String>> rows = new ArrayList<>();
        Chart variances = Chart.of("Variance of the best monotone measure", Axis.log("n"), Axis.linear("variance"));
        Chart distances = Chart.of("Distance to the answer for the limit", Axis.log("n"), Axis.linear("W2"));
        List<Dataset> tables =
                steps.stream().map(Instability::step).map(Dataset::of).toList();
        // The answers under convex order are feasible at every radius.
        List<Fit> strictest = tables.stream()
                .map(table -> bench.fit(table, Instability.MONOTONE + ExperimentContext.CONVEX, List.of()))
                .toList();
        for (String radius : radii) {
            String options = Instability.MONOTONE + LargestRadius.RELATION + " --radius " + radius;
            Measure limit = ExperimentContext.atoms(bench.fit(Instability.split(0), options));
            double[][] variance = new double[steps.size()][];
            double[][] distance = new double[steps.size()][];
            for (int i = 0; i < steps.size(); i++) {
                Measure answer = ExperimentContext.atoms(bench.fit(tables.get(i), options, List.of(strictest.get(i)))
                        .model());
                variance[i] = new double[] {steps.get(i), answer.variance()};
                distance[i] = new double[] {steps.get(i), Math.sqrt(bench.squaredDistance(answer, limit))};
                rows.add(List.of(
                        radius,
                        Integer.toString(steps.get(i)),
                        Numbers.brief(variance[i][1]),
                        Numbers.brief(distance[i][1])));
            }
            rows.add(List.of(radius, "limit", Numbers.brief(limit.variance()), ""));
            variances = withSeries(variances, radius, variance);
            distances = withSeries(distances, radius, distance);
        }
        return new Finding(
                "Where stability is lost",
                "The instability example from radius 0, Kantorovich dominance, to radius 1, convex order. This is not in the"
                        + " paper. Below 1 the answer converges, but the later the nearer the radius is to 1.",
                List.of("radius", "n", "variance", "W2 to its limit"),
                rows,
                List.of(variances, distances));
    }

    private Chart withSeries(Chart chart, String radius, double[][] points) {
        Colour colour = Colour.nth(radii.indexOf(radius));
        return chart.with(
                Layer.line("radius " + radius, points).coloured(colour),
                Layer.points("radius " + radius, points).coloured(colour));
    }
}
