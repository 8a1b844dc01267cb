package dev.kantor.research.reproduce;

import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Numbers;
import dev.kantor.report.chart.Axis;
import dev.kantor.report.chart.Chart;
import dev.kantor.report.chart.Colour;
import dev.kantor.report.chart.Layer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Three points on a line, each split in two along a direction that turns towards that line. Under convex order the
 * best monotone measure stays put and then jumps in the limit; under Kantorovich dominance it converges.
 */
final class Instability implements Experiment {
    private static final int[] STEPS = {1, 2, 3, 5, 10, 20, 50};
    private static final int DRAWN = 3;
    static final String MONOTONE = "--domain monotone --atoms 6 --relation ";
    private static final List<String> RELATIONS = List.of(ExperimentContext.CONVEX, ExperimentContext.KANTOROVICH);

    @Override
    public String name() {
        return "instability";
    }

    /** The six points, where the direction of the split is {@code gap} short of a half turn. */
    static Measure split(double gap) {
        return Measure.of(IntStream.of(-1, 0, 1)
                .boxed()
                .flatMap(x ->
                        Stream.of(1, -1).map(side -> new double[] {x - side * Math.cos(gap), side * Math.sin(gap)}))
                .toArray(double[][]::new));
    }

    static Measure step(int n) {
        return split(Math.PI / (2 * (n + 1)));
    }

    @Override
    public Finding run(ExperimentContext bench) {
        List<List<String>> rows = new ArrayList<>();
        Arrays.stream(STEPS).forEach(n -> rows.add(new ArrayList<>(List.of(Integer.toString(n)))));
        rows.add(new ArrayList<>(List.of("limit")));
        Chart variances = Chart.of("Variance of the best monotone measure", Axis.log("n"), Axis.linear("variance"));
        List<Chart> charts = new ArrayList<>();
        for (String relation : RELATIONS) {
            Colour colour = Colour.nth(RELATIONS.indexOf(relation));
            Measure limit = ExperimentContext.atoms(bench.fit(split(0), MONOTONE + relation));
            double[][] points = new double[STEPS.length][];
            for (int i = 0; i < STEPS.length; i++) {
                Measure answer = ExperimentContext.atoms(bench.fit(step(STEPS[i]), MONOTONE + relation));
                points[i] = new double[] {STEPS[i], answer.variance()};
                rows.get(i)
                        .addAll(List.of(
                                Numbers.brief(answer.variance()),
                                Numbers.brief(Math.sqrt(bench.squaredDistance(answer, limit)))));
                if (STEPS[i] == DRAWN) {
                    charts.add(ExperimentContext.plane(
                            relation + " at n = " + DRAWN,
                            ExperimentContext.dots("the data", step(DRAWN), Colour.GREY),
                            ExperimentContext.dots("the answer", answer, colour)));
                }
            }
            rows.get(STEPS.length).addAll(List.of(Numbers.brief(limit.variance()), ""));
            double[][] level = {{STEPS[0], limit.variance()}, {STEPS[STEPS.length - 1], limit.variance()}};
            variances = variances.with(
                    Layer.line(relation, points).coloured(colour),
                    Layer.points(relation, points).coloured(colour),
                    Layer.line(relation + ", in the limit", level)
                            .coloured(colour)
                            .stroked(
                                    relation.equals(ExperimentContext.CONVEX)
                                            ? Layer.Stroke.DASHED
                                            : Layer.Stroke.DOTTED));
        }
        charts.add(ExperimentContext.plane(
                "The limit, which is monotone", ExperimentContext.dots("the data", split(0), Colour.GREY)));
        charts.add(variances);
        List<String> header = Stream.concat(
                        Stream.of("n"),
                        RELATIONS.stream().flatMap(relation -> Stream.of(relation + " variance", "W2 to its limit")))
                .toList();
        return new Finding(
                "Instability of convex order",
                "Each of three points on a line is split in two at the angle π(1 − 1/(2n + 2)) to it. The data converges as n grows;"
                        + " a stable answer converges to the answer for the limit.",
                header,
                rows,
                charts);
    }
}
