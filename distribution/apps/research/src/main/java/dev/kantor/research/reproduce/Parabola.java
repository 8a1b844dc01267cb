package dev.kantor.research.reproduce;

import dev.kantor.orchestrator.Numbers;
import dev.kantor.report.chart.Chart;
import dev.kantor.research.KnownCurve;
import dev.kantor.research.compare.Comparison;
import dev.kantor.research.compare.Setting;
import java.util.List;
import java.util.stream.Stream;

/** Curves of bounded length through a noisy parabola, under both relations. */
final class Parabola implements Experiment {
    @Override
    public String name() {
        return "parabola";
    }

    @Override
    public Finding run(ExperimentContext bench) {
        List<String> relations = List.of(ExperimentContext.KANTOROVICH, ExperimentContext.CONVEX);
        List<Setting> settings = relations.stream()
                .flatMap(relation -> Stream.of(2, 3, 4)
                        .map(bound -> bench.setting(
                                "bound " + bound,
                                "--domain bounded-length --relation " + relation + " --atoms 10 --bound " + bound)))
                .toList();
        List<Comparison> comparisons = Stream.of(2000, 5000)
                .map(rows -> bench.compare(bench.sample(KnownCurve.PARABOLA, rows), settings))
                .toList();
        List<Chart> charts = comparisons.stream()
                .flatMap(comparison -> relations.stream()
                        .map(relation -> ExperimentContext.overlay(
                                Numbers.count(comparison.data().rows().size(), "row") + ", " + relation,
                                comparison,
                                setting -> setting.relation().equals(relation))))
                .toList();
        return Finding.of(
                "Curves of bounded length",
                "Ten atoms through rows around y = x², whose clean length is 2.96, with noise of 0.1."
                        + " Where two bounds give the same fit, the larger hides the smaller.",
                comparisons,
                charts);
    }
}
