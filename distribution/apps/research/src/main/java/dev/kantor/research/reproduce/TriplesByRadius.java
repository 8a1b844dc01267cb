package dev.kantor.research.reproduce;

import dev.kantor.api.Measure;
import dev.kantor.report.chart.Chart;
import dev.kantor.report.chart.Colour;
import dev.kantor.research.LargestRadius;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The {@link Triples} at several radii, and for each radius between zero and one a triple that is not transitive there. */
final class TriplesByRadius implements Experiment {
    private static final List<String> RADII = List.of("0", "0.1", "0.25", "0.5", "0.75", "0.9", "1");
    private static final List<String> TURNED = List.of("0.25", "0.5", "0.75");
    private static final String DRAWN = "0.5";

    @Override
    public String name() {
        return "triples-radii";
    }

    @Override
    public Finding run(ExperimentContext bench) {
        List<List<String>> rows = new ArrayList<>(rows(bench, "on the line", Triples.LINE));
        rows.addAll(rows(bench, "in the plane", Triples.PLANE));
        TURNED.forEach(radius -> rows.addAll(rows(bench, "turned for " + radius, turned(radius))));
        Chart chart = ExperimentContext.plane("Turned for radius " + DRAWN);
        for (int i = 0; i < Triples.NAMES.size(); i++) {
            chart = chart.with(
                    ExperimentContext.dots(Triples.NAMES.get(i), turned(DRAWN).get(i), Colour.nth(i)));
        }
        return new Finding(
                "No radius below 1 is transitive",
                "The paper's triple on the line is a counterexample up to radius 1/√28, about 0.189, and its triple in the"
                        + " plane only at 0. That one turns by 45° at each step; turning by half the angle whose cosine"
                        + " is R gives one for radius R. This is not in the paper.",
                Stream.concat(
                                Stream.of("triple", "lower", "upper", "largest radius"),
                                RADII.stream().map(radius -> "at " + radius))
                        .toList(),
                rows,
                List.of(chart));
    }

    /** Each pair of opposite points is turned by {@code θ = acos(R) / 2} from the next, and shorter by {@code 2 cos θ}. */
    private static List<Measure> turned(String radius) {
        double angle = Math.acos(Double.parseDouble(radius)) / 2;
        return IntStream.of(2, 1, 0)
                .mapToObj(steps -> {
                    double length = 2 / Math.pow(2 * Math.cos(angle), steps);
                    return Triples.opposite(length * Math.cos(steps * angle), length * Math.sin(steps * angle));
                })
                .toList();
    }

    private static List<List<String>> rows(ExperimentContext bench, String name, List<Measure> triple) {
        List<List<String>> rows = new ArrayList<>();
        for (int[] pair : new int[][] {{0, 1}, {1, 2}, {0, 2}}) {
            Measure lower = triple.get(pair[0]);
            Measure upper = triple.get(pair[1]);
            List<String> row = new ArrayList<>(List.of(name, Triples.NAMES.get(pair[0]), Triples.NAMES.get(pair[1])));
            row.add(LargestRadius.of(bench.check(lower, upper, 0))
                    .map(LargestRadius::text)
                    .orElse("none"));
            RADII.forEach(radius -> row.add(Pairs.word(bench.check(lower, upper, Double.parseDouble(radius)))));
            rows.add(row);
        }
        return rows;
    }
}
