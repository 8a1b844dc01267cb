package dev.kantor.research.reproduce;

import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Numbers;
import dev.kantor.report.chart.Chart;
import dev.kantor.report.chart.Colour;
import java.util.ArrayList;
import java.util.List;

/** A measure that a circle dominates in the Kantorovich sense, though part of it lies far outside the circle. */
final class Spheres implements Experiment {
    private static final int POINTS = 24;
    private static final double INNER = 0.5;
    private static final double[] OUTER_MASSES = {0.5, 0.1, 0.01};

    @Override
    public String name() {
        return "spheres";
    }

    @Override
    public Finding run(ExperimentContext bench) {
        Measure circle = addCircle(Measure.builder(2), 1, 1).build();
        List<List<String>> rows = new ArrayList<>();
        List<Measure> lowers = new ArrayList<>();
        for (double mass : OUTER_MASSES) {
            double outer = (1 + Math.sqrt(1 + 4 * (INNER - INNER * INNER) * (1 / mass - 1))) / 2;
            Measure lower = addCircle(addCircle(Measure.builder(2), INNER, 1 - mass), outer, mass)
                    .build();
            lowers.add(lower);
            rows.add(Pairs.row(
                    bench,
                    "mass " + Numbers.brief(mass) + " at radius " + Numbers.brief(outer),
                    lower,
                    "the unit circle",
                    circle));
        }
        Chart chart = ExperimentContext.plane(
                "Mass " + Numbers.brief(OUTER_MASSES[1]) + " outside",
                ExperimentContext.dots("the unit circle", circle, Colour.GREY),
                ExperimentContext.dots("dominated by it", lowers.get(1), Colour.nth(0)));
        return new Finding(
                "Kantorovich dominance is weaker than convex order",
                "Most of the mass lies at radius 0.5, and the rest as far out as Kantorovich dominance allows.",
                Pairs.HEADER,
                rows,
                List.of(chart));
    }

    private static Measure.Builder addCircle(Measure.Builder measure, double radius, double mass) {
        for (int i = 0; i < POINTS; i++) {
            double angle = 2 * Math.PI * i / POINTS;
            measure.add(new double[] {radius * Math.cos(angle), radius * Math.sin(angle)}, mass);
        }
        return measure;
    }
}
