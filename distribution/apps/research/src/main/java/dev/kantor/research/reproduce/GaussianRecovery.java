package dev.kantor.research.reproduce;

import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Numbers;
import dev.kantor.orchestrator.UncertifiedException;
import dev.kantor.report.chart.Axis;
import dev.kantor.report.chart.Chart;
import dev.kantor.report.chart.Colour;
import dev.kantor.report.chart.Layer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The paper's estimates of a factor model's signal and noise, as the rows grow. */
final class GaussianRecovery implements Experiment {
    private static final double[][] LOADINGS = {{1.2, 0.8, -0.6, 0.4, 1}, {0.5, -0.7, 0.4, 0.6, 0}};
    private static final int COLUMNS = LOADINGS[0].length;
    private static final double NOISE_VARIANCE = 0.25;
    private static final int[] SIZES = {30, 100, 300, 1000, 3000, 10_000};
    private static final int REPEATS = 3;

    @Override
    public String name() {
        return "gaussian";
    }

    @Override
    public Finding run(ExperimentContext bench) {
        Random random = new Random(new SplittableRandom(bench.seed()).nextLong());
        List<List<String>> rows = new ArrayList<>();
        Chart signal = Chart.of("Error of the signal's covariance", Axis.log("rows"), Axis.log("relative error"));
        Chart noise = Chart.of("Error of the noise variance", Axis.log("rows"), Axis.log("relative error"));
        for (int rank = 1; rank <= LOADINGS.length; rank++) {
            double[][] loadings = Arrays.copyOf(LOADINGS, rank);
            double[][] signalErrors = new double[SIZES.length][];
            double[][] noiseErrors = new double[SIZES.length][];
            for (int i = 0; i < SIZES.length; i++) {
                int size = SIZES[i];
                List<Model> models = Stream.generate(() ->
                                bench.fit(draw(loadings, size, random), "--domain gaussian --rank " + loadings.length))
                        .limit(REPEATS)
                        .toList();
                signalErrors[i] = new double[] {size, mean(models, model -> signalError(model, loadings))};
                noiseErrors[i] =
                        new double[] {size, mean(models, model -> Math.abs(noiseVariance(model) / NOISE_VARIANCE - 1))};
                rows.add(List.of(
                        Integer.toString(rank),
                        Integer.toString(size),
                        Numbers.percent(signalErrors[i][1]),
                        Numbers.brief(mean(models, GaussianRecovery::noiseVariance)),
                        Numbers.percent(noiseErrors[i][1])));
            }
            signal = withSeries(signal, rank, signalErrors);
            noise = withSeries(noise, rank, noiseErrors);
        }
        return new Finding(
                "Recovery of Gaussian factors",
                "One or two factors in " + COLUMNS + " columns, with a noise variance of " + NOISE_VARIANCE
                        + ". Each figure is the mean of " + REPEATS
                        + " samples; the signal's error is in the Frobenius norm.",
                List.of("rank", "rows", "signal's error", "noise variance", "noise's error"),
                rows,
                List.of(signal, noise));
    }

    private static Chart withSeries(Chart chart, int rank, double[][] points) {
        Colour colour = Colour.nth(rank - 1);
        return chart.with(
                Layer.line("rank " + rank, points).coloured(colour),
                Layer.points("rank " + rank, points).coloured(colour));
    }

    private static Measure draw(double[][] loadings, int size, Random random) {
        Measure.Builder rows = Measure.builder(COLUMNS);
        for (int j = 0; j < size; j++) {
            double[] row = DoubleStream.generate(() -> Math.sqrt(NOISE_VARIANCE) * random.nextGaussian())
                    .limit(COLUMNS)
                    .toArray();
            for (double[] loading : loadings) {
                double factor = random.nextGaussian();
                Arrays.setAll(row, k -> row[k] + factor * loading[k]);
            }
            rows.add(row, 1);
        }
        return rows.build();
    }

    private static double signalError(Model model, double[][] loadings) {
        List<List<Double>> estimate = figure(model, "signalCovariance");
        double miss = 0;
        double size = 0;
        for (int a = 0; a < COLUMNS; a++) {
            for (int b = 0; b < COLUMNS; b++) {
                double truth = 0;
                for (double[] loading : loadings) {
                    truth += loading[a] * loading[b];
                }
                miss += Math.pow(estimate.get(a).get(b) - truth, 2);
                size += truth * truth;
            }
        }
        return Math.sqrt(miss / size);
    }

    private static double noiseVariance(Model model) {
        return figure(model, "noiseVariance").get(0).get(0);
    }

    private static List<List<Double>> figure(Model model, String name) {
        return model.figures().stream()
                .filter(figure -> figure.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new UncertifiedException("The installed gaussian domain reports no " + name + "."))
                .rows();
    }

    private static double mean(List<Model> models, ToDoubleFunction<Model> value) {
        return models.stream().mapToDouble(value).average().orElseThrow();
    }
}
