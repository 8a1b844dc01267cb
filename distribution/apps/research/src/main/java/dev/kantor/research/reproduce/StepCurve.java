package dev.kantor.research.reproduce;

import dev.kantor.report.chart.Chart;
import dev.kantor.research.CurveSample;
import dev.kantor.research.KnownCurve;
import dev.kantor.research.compare.Comparison;
import java.util.ArrayList;
import java.util.List;

/** The two cones of curves, length over standard deviation and curvature, through a noisy step. */
final class StepCurve implements Experiment {
    private record Cone(String domain, String word, List<String> bounds) {}

    private static final List<Cone> CONES = List.of(
            new Cone("length-ratio", "ratio", List.of("3", "4.5", "6")),
            new Cone("bounded-curvature", "curvature", List.of("0", "0.044", "0.1")));

    @Override
    public String name() {
        return "step";
    }

    @Override
    public Finding run(ExperimentContext bench) {
        CurveSample sample = bench.sample(KnownCurve.STEP, 300);
        List<String> relations = List.of(ExperimentContext.KANTOROVICH, ExperimentContext.CONVEX);
        List<Comparison> comparisons = new ArrayList<>();
        List<Chart> charts = new ArrayList<>();
        for (Cone cone : CONES) {
            Comparison comparison = bench.compare(
                    sample,
                    relations.stream()
                            .flatMap(relation -> cone.bounds().stream()
                                    .map(bound -> bench.setting(
                                            cone.word() + " " + bound,
                                            "--domain " + cone.domain() + " --relation " + relation
                                                    + " --atoms 100 --bound " + bound)))
                            .toList());
            comparisons.add(comparison);
            relations.forEach(relation -> charts.add(
                    ExperimentContext.overlay(cone.domain() + ", " + relation, comparison, setting -> setting.relation()
                            .equals(relation))));
        }
        return Finding.of(
                "Curves of bounded length ratio and bounded curvature",
                "100 atoms of equal mass through 300 rows around a step, with noise of 0.1. Curvature 0 is a straight line.",
                comparisons,
                charts);
    }
}
