package dev.kantor.research.reproduce;

import dev.kantor.orchestrator.Numbers;
import dev.kantor.report.chart.Chart;
import dev.kantor.research.KnownCurve;
import dev.kantor.research.compare.Comparison;
import dev.kantor.research.compare.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The paper's first figure: its curves under convex order beside three classical principal curves. */
final class Baselines implements Experiment {
    // A little below the length of the clean cubic, which is 3.1.
    private static final String LENGTH = "--domain bounded-length --atoms 20 --bound 3";

    @Override
    public String name() {
        return "baselines";
    }

    @Override
    public Finding run(ExperimentContext bench) {
        List<Setting> settings = List.of(
                bench.setting("monotone", "--domain monotone --relation convex --atoms 20"),
                bench.setting("bounded length", LENGTH + " --relation convex"),
                bench.setting("Kégl", LENGTH + " --relation none"),
                bench.setting("Hastie-Stuetzle", "--domain hastie-stuetzle --relation none"),
                bench.setting("Tibshirani", "--domain tibshirani --relation none"));
        List<Comparison> comparisons = Stream.of(110, 1000)
                .map(rows -> bench.compare(bench.sample(KnownCurve.CUBIC, rows), settings))
                .toList();
        List<Chart> charts = new ArrayList<>();
        for (Comparison comparison : comparisons) {
            String rows = Numbers.count(comparison.data().rows().size(), "row");
            charts.add(
                    ExperimentContext.overlay(rows + ": under convex order", comparison, setting -> setting.relation()
                            .equals(ExperimentContext.CONVEX)));
            charts.add(ExperimentContext.overlay(rows + ": the baselines", comparison, setting -> !setting.relation()
                    .equals(ExperimentContext.CONVEX)));
        }
        return Finding.of(
                "Monotone and bounded-length curves beside the baselines",
                "Rows around y = x³ with noise of 0.1. Kégl's curve is bounded-length under no relation. The error is the"
                        + " root-mean-square distance from the denoised rows to the clean points.",
                comparisons,
                charts);
    }
}
