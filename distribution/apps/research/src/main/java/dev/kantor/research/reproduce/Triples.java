package dev.kantor.research.reproduce;

import dev.kantor.api.Measure;
import dev.kantor.report.chart.Axis;
import dev.kantor.report.chart.Chart;
import dev.kantor.report.chart.Colour;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Two triples of measures which show that Kantorovich dominance is not transitive. */
final class Triples implements Experiment {
    static final List<String> NAMES = List.of("first", "second", "third");
    static final List<Measure> LINE = List.of(onLine(-4, 2, 2), onLine(-4, 0, 4), onLine(-3, -3, 6));
    static final List<Measure> PLANE = List.of(opposite(0, 1), opposite(1, 1), opposite(2, 0));

    @Override
    public String name() {
        return "triples";
    }

    @Override
    public Finding run(ExperimentContext bench) {
        List<List<String>> rows = new ArrayList<>(rows(bench, LINE, " on the line"));
        rows.addAll(rows(bench, PLANE, " in the plane"));
        Chart lanes = Chart.of("On the line", Axis.linear("x"), Axis.bare(""));
        Chart flat = ExperimentContext.plane("In the plane");
        for (int i = 0; i < NAMES.size(); i++) {
            int lane = -i;
            double[][] points = Arrays.stream(LINE.get(i).points())
                    .map(point -> new double[] {point[0], lane})
                    .toArray(double[][]::new);
            lanes = lanes.with(ExperimentContext.dots(
                    NAMES.get(i), Measure.of(points, LINE.get(i).masses()), Colour.nth(i)));
            flat = flat.with(ExperimentContext.dots(NAMES.get(i), PLANE.get(i), Colour.nth(i)));
        }
        return new Finding(
                "Kantorovich dominance is not transitive",
                "It holds when the squared Wasserstein distance is at most the gap in variance.",
                Pairs.HEADER,
                rows,
                List.of(lanes, flat));
    }

    private static List<List<String>> rows(ExperimentContext bench, List<Measure> triple, String where) {
        return Stream.of(new int[] {0, 1}, new int[] {1, 2}, new int[] {0, 2})
                .map(pair -> Pairs.row(
                        bench,
                        NAMES.get(pair[0]) + where,
                        triple.get(pair[0]),
                        NAMES.get(pair[1]),
                        triple.get(pair[1])))
                .toList();
    }

    /** Equal masses on these numbers, with repeats merged. */
    private static Measure onLine(int... values) {
        Measure.Builder measure = Measure.builder(1);
        Arrays.stream(values)
                .distinct()
                .forEach(value -> measure.add(new double[] {value}, (double)
                        Arrays.stream(values).filter(other -> other == value).count()));
        return measure.build();
    }

    static Measure opposite(double x, double y) {
        return Measure.of(new double[][] {{x, y}, {-x, -y}});
    }
}
