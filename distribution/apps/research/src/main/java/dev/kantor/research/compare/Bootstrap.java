package dev.kantor.research.compare;

import dev.kantor.api.Measure;
import dev.kantor.api.Progress;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Denoiser;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Fits every setting again on rows drawn with replacement. All settings see the same resamples, keep the options
 * chosen on the whole data, and start afresh: starting from the whole data's answer would hide instability.
 */
final class Bootstrap {
    private static final int MOST_PARTNERS = 5;
    private static final int LINEAR_POINTS = 300;

    private final Job job;
    private final Dataset data;
    private final FitRequest plain;

    Bootstrap(Job job, Dataset data, FitRequest plain) {
        this.job = job;
        this.data = data;
        this.plain = plain;
    }

    /** The spread of each attempt that has a fit, and at least two among the resamples. */
    Map<Setting, Spread> spreads(List<Attempt> attempts, int resamples, long seed, Progress progress) {
        List<Attempt> fitted =
                attempts.stream().filter(attempt -> attempt.fit().isPresent()).toList();
        List<Setting> settled = fitted.stream().map(Bootstrap::settled).toList();
        Map<Setting, List<Model>> models = new HashMap<>();
        SplittableRandom random = new SplittableRandom(seed);
        for (int resample = 0; resample < resamples; resample++) {
            progress.report("resampling", (double) resample / resamples);
            for (Attempt attempt :
                    new WarmStartSweep(job, resampled(random), UnaryOperator.identity()).fitAll(settled)) {
                attempt.fit().ifPresent(fit -> models.computeIfAbsent(attempt.setting(), none -> new ArrayList<>())
                        .add(fit.model()));
            }
        }
        Map<Setting, Spread> spreads = new HashMap<>();
        for (int i = 0; i < fitted.size(); i++) {
            List<Model> refits = models.getOrDefault(settled.get(i), List.of());
            if (refits.size() >= 2) {
                spreads.put(
                        fitted.get(i).setting(),
                        spread(fitted.get(i).fit().orElseThrow().model(), refits));
            }
        }
        return spreads;
    }

    private static Setting settled(Attempt attempt) {
        Map<String, String> options = new LinkedHashMap<>();
        attempt.fit()
                .orElseThrow()
                .model()
                .parameters()
                .asMap()
                .forEach((name, value) -> options.put(name, value.toString()));
        options.putAll(attempt.setting().options());
        return new Setting(options, attempt.setting().label());
    }

    /** As many draws as there are rows, as weights: a row drawn twice counts twice. */
    private Dataset resampled(SplittableRandom random) {
        Measure rows = data.rows();
        int[] draws = new int[rows.size()];
        random.ints(rows.size(), 0, rows.size()).forEach(row -> draws[row]++);
        boolean weightless = IntStream.range(0, draws.length).allMatch(j -> draws[j] * rows.mass(j) == 0);
        if (weightless) {
            return resampled(random);
        }
        Measure.Builder drawn = Measure.builder(rows.dimension());
        IntStream.range(0, draws.length).forEach(j -> drawn.add(rows.point(j), draws[j] * rows.mass(j)));
        Dataset resample = Dataset.of(drawn.build().withTotalWeight(rows.totalWeight()), data.columns());
        return data.order().map(resample::withOrder).orElse(resample);
    }

    private Spread spread(Model whole, List<Model> refits) {
        List<Measure> measures = refits.stream()
                .map(model -> Scores.fitted(measure(model), whole))
                .toList();
        DoubleStream.Builder distances = DoubleStream.builder();
        for (int i = 0; i < measures.size(); i++) {
            for (int j = i + 1; j < Math.min(measures.size(), i + 1 + MOST_PARTNERS); j++) {
                distances.add(Math.sqrt(
                        job.distance(measures.get(i), measures.get(j), plain).cost()));
            }
        }
        double[] explained = refits.stream().mapToDouble(Model::explained).toArray();
        return new Spread(
                refits,
                distances.build().average().orElseThrow(),
                Spread.quantile(explained, 0.05),
                Spread.quantile(explained, 0.95));
    }

    /** A model's atoms. A linear model has none to compare, so it is represented by a fixed few rows, denoised. */
    private Measure measure(Model model) {
        if (model.factors().isEmpty()) {
            return Measure.of(model.atoms(), model.weights());
        }
        Denoiser denoiser = Denoiser.of(model);
        Measure rows = data.rows();
        int count = Math.min(LINEAR_POINTS, rows.size());
        return Measure.of(IntStream.range(0, count)
                .mapToObj(i -> denoiser.denoise(rows.point((int) ((long) i * rows.size() / count)))
                        .point())
                .toArray(double[][]::new));
    }
}
