package dev.kantor.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.api.Measure;
import dev.kantor.api.Verdict;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Kantor;
import dev.kantor.orchestrator.Model;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Seeded rows, and fits of them by every plugin on the class path. */
final class Fits {
    static final Kantor KANTOR = Kantor.onClassPath();

    private Fits() {}

    /** Rows around an arc that has no symmetry, so that the best fit is unique. */
    static double[][] arc(int rows, double noise, long seed) {
        Random random = new Random(seed);
        double[][] points = new double[rows][];
        for (int j = 0; j < rows; j++) {
            double x = 2.4 * random.nextDouble() - 0.9;
            points[j] = new double[] {x + noise * random.nextGaussian(), 0.6 * x * x + noise * random.nextGaussian()};
        }
        return points;
    }

    static double[][] mapped(double[][] rows, UnaryOperator<double[]> map) {
        return Arrays.stream(rows).map(map).toArray(double[][]::new);
    }

    /** A request from pairs such as {@code domain=clusters atoms=3}. */
    static FitRequest request(String pairs) {
        return FitRequest.of(Arrays.stream(pairs.split(" ", -1))
                .filter(pair -> !pair.isEmpty())
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    static Fit fit(double[][] rows, String pairs) {
        return KANTOR.fit(rows, request(pairs));
    }

    static double explained(double[][] rows, String pairs) {
        return fit(rows, pairs).model().explained();
    }

    static Measure atoms(Model model) {
        return Measure.of(model.atoms(), model.weights());
    }

    static Verdict check(Model model, double[][] rows, String relation) {
        try (Job job = KANTOR.begin()) {
            return job.check(model, Measure.of(rows), request("relation=" + relation));
        }
    }

    static double squaredDistance(Measure first, Measure second) {
        try (Job job = KANTOR.begin()) {
            return job.distance(first, second, FitRequest.defaults()).cost();
        }
    }

    /** The first {@code count} rows, denoised. */
    static double[][] denoised(Fit fit, int count) {
        return IntStream.range(0, count).mapToObj(j -> fit.denoise(j).point()).toArray(double[][]::new);
    }

    /** The largest difference between matching coordinates. */
    static double gap(double[][] first, double[][] second) {
        assertThat(first.length).isEqualTo(second.length);
        return IntStream.range(0, first.length)
                .mapToDouble(j -> IntStream.range(0, first[j].length)
                        .mapToDouble(k -> Math.abs(first[j][k] - second[j][k]))
                        .max()
                        .orElseThrow())
                .max()
                .orElseThrow();
    }
}
