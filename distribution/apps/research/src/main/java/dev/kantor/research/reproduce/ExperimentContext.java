package dev.kantor.research.reproduce;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Progress;
import dev.kantor.api.Verdict;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Role;
import dev.kantor.orchestrator.UncertifiedException;
import dev.kantor.report.chart.Axis;
import dev.kantor.report.chart.Chart;
import dev.kantor.report.chart.Colour;
import dev.kantor.report.chart.Layer;
import dev.kantor.research.CurveSample;
import dev.kantor.research.KnownCurve;
import dev.kantor.research.LargestRadius;
import dev.kantor.research.compare.Cell;
import dev.kantor.research.compare.Comparer;
import dev.kantor.research.compare.Comparison;
import dev.kantor.research.compare.ComparisonCharts;
import dev.kantor.research.compare.Setting;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** What experiments work with: one job, one seed, and short ways to sample, fit, check and draw. */
final class ExperimentContext {
    static final String CONVEX = "convex";
    static final String KANTOROVICH = "kantorovich";

    private final Job job;
    private final FitRequest plain;
    private final Progress progress;

    ExperimentContext(Job job, FitRequest plain, Progress progress) {
        this.job = job;
        this.plain = plain;
        this.progress = progress;
    }

    long seed() {
        return plain.run().build().seed();
    }

    CurveSample sample(KnownCurve curve, int rows) {
        return CurveSample.of(curve, rows, CurveSample.USUAL_NOISE, seed());
    }

    /** A setting from options written as on the command line, such as {@code --domain monotone --atoms 5}. */
    Setting setting(String label, String words) {
        Map<String, String> options = new LinkedHashMap<>();
        for (String option : words.substring(2).split(" --", -1)) {
            int gap = option.indexOf(' ');
            options.put(option.substring(0, gap), option.substring(gap + 1));
        }
        options.putAll(plain.options());
        return new Setting(options, label);
    }

    /** Fits a sample under every setting. An incomplete experiment would mislead, so one failure ends it. */
    Comparison compare(CurveSample sample, List<Setting> settings) {
        Comparison comparison = new Comparer(job, sample.data())
                .againstClean(sample.clean())
                .reportingTo(progress)
                .compare(settings);
        for (Cell cell : comparison.failed()) {
            String why = cell.setting().label() + ": " + cell.attempt().failure();
            throw cell.attempt().refused() ? new InputException(why) : new UncertifiedException(why);
        }
        return comparison;
    }

    Model fit(Measure rows, String words) {
        return fit(Dataset.of(rows), words, List.of()).model();
    }

    /** A fit that explains no less than any earlier one that is feasible for it. */
    Fit fit(Dataset data, String words, List<Fit> earlier) {
        return job.fit(
                data,
                FitRequest.of(setting("", words).options())
                        .withoutHints()
                        .startingFrom(earlier)
                        .withProgress(progress));
    }

    Verdict check(Measure lower, Measure upper, String relation) {
        return job.check(lower, upper, plain.with(Role.RELATION.option(), relation));
    }

    Verdict check(Measure lower, Measure upper, double radius) {
        return job.check(
                lower,
                upper,
                plain.with(Role.RELATION.option(), LargestRadius.RELATION).with(LargestRadius.RADIUS, radius));
    }

    double squaredDistance(Measure first, Measure second) {
        return job.distance(first, second, plain).cost();
    }

    /** Some of a comparison's fits over its rows. */
    static Chart overlay(String title, Comparison comparison, Predicate<Setting> shown) {
        return new ComparisonCharts(comparison)
                .overlay(
                        title,
                        comparison.fitted().stream()
                                .filter(cell -> shown.test(cell.setting()))
                                .toList());
    }

    static Measure atoms(Model model) {
        return Measure.of(model.atoms(), model.weights());
    }

    /** A measure's points, with areas in proportion to their masses. */
    static Layer dots(String name, Measure measure, Colour colour) {
        return Layer.sized(name, measure.points(), "mass", measure.masses()).coloured(colour);
    }

    static Chart plane(String title, Layer... layers) {
        return Chart.of(title, Axis.linear("x"), Axis.linear("y"))
                .withEqualAspect()
                .with(layers);
    }
}
