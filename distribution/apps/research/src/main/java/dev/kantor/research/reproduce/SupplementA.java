package dev.kantor.research.reproduce;

import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Numbers;
import dev.kantor.report.chart.Chart;
import dev.kantor.report.chart.Colour;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Four points whose best monotone measure differs from the answer to a related martingale transport problem. */
final class SupplementA implements Experiment {
    private static final Measure DATA = Measure.of(new double[][] {{0, 0}, {-3, 3}, {2, 2}, {-1, 5}});

    @Override
    public String name() {
        return "supplement-a";
    }

    @Override
    public Finding run(ExperimentContext bench) {
        Map<String, Measure> measures = new LinkedHashMap<>();
        measures.put("the related problem's answer", Measure.of(new double[][] {{-1.5, 1.5}, {0.5, 3.5}}));
        measures.put(
                "the paper's answer",
                Measure.of(new double[][] {{-0.5, 0.5}, {-0.5, 2.5}, {-0.5, 4.5}}, new double[] {3, 4, 3}));
        for (String relation : List.of(ExperimentContext.CONVEX, ExperimentContext.KANTOROVICH)) {
            measures.put(
                    "fitted under " + relation,
                    ExperimentContext.atoms(bench.fit(DATA, "--domain monotone --atoms 4 --relation " + relation)));
        }
        List<List<String>> rows = new ArrayList<>();
        List<Chart> charts = new ArrayList<>();
        measures.forEach((name, measure) -> {
            rows.add(Stream.concat(
                            Pairs.row(bench, name, measure, "the data", DATA).stream(),
                            Stream.of(Numbers.brief(measure.variance())))
                    .toList());
            charts.add(ExperimentContext.plane(
                    "Variance " + Numbers.brief(measure.variance()),
                    ExperimentContext.dots("the data", DATA, Colour.GREY),
                    ExperimentContext.dots(name, measure, Colour.nth(charts.size()))));
        });
        return new Finding(
                "Supplement A: four points",
                "Two monotone measures that the paper gives for the same four points, and the two that are fitted.",
                Stream.concat(Pairs.HEADER.stream(), Stream.of("variance")).toList(),
                rows,
                charts);
    }
}
