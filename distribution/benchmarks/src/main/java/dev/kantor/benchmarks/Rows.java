package dev.kantor.benchmarks;

import dev.kantor.api.Measure;
import dev.kantor.research.CurveSample;
import dev.kantor.research.KnownCurve;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;

/** Seeded rows, drawn one at a time so that a large table is never held. */
@FunctionalInterface
interface Rows {
    void forEach(Consumer<double[]> sink);

    /** The rows of {@code kantor sample}, rounded to the six decimals that a file would have. */
    static Rows around(KnownCurve curve, int count, long seed) {
        return drawn(curve, count, seed, draws -> Arrays.stream(draws.noisy())
                .map(value -> Math.rint(value * 1e6) / 1e6)
                .toArray());
    }

    /** The clean points behind the rows of {@link #around}. */
    static Rows behind(KnownCurve curve, int count, long seed) {
        return drawn(curve, count, seed, CurveSample.Draws::clean);
    }

    private static Rows drawn(KnownCurve curve, int count, long seed, Function<CurveSample.Draws, double[]> row) {
        return sink -> {
            CurveSample.Draws draws = new CurveSample.Draws(curve, CurveSample.USUAL_NOISE, seed);
            for (int j = 0; j < count; j++) {
                draws.advance();
                sink.accept(row.apply(draws));
            }
        };
    }

    static Rows parabola(int count) {
        return around(KnownCurve.PARABOLA, count, 1);
    }

    static Rows normal(int count, int columns, long seed) {
        return blobs(count, columns, 1, 0, seed);
    }

    /** Standard normal blobs of uneven sizes, whose centres lie about {@code apart} from each other. */
    static Rows blobs(int count, int columns, int blobs, double apart, long seed) {
        return sink -> {
            SplittableRandom random = new SplittableRandom(seed);
            double[][] centres = new double[blobs][columns];
            for (double[] centre : centres) {
                Arrays.setAll(centre, k -> apart / Math.sqrt(2.0 * columns) * random.nextGaussian());
            }
            for (int j = 0; j < count; j++) {
                double[] centre = centres[(int) (blobs * Math.pow(random.nextDouble(), 1.5))];
                double[] row = new double[columns];
                Arrays.setAll(row, k -> centre[k] + random.nextGaussian());
                sink.accept(row);
            }
        };
    }

    static Rows of(double[][] points) {
        return sink -> Arrays.stream(points).forEach(sink);
    }

    default Rows sorted() {
        double[][] points = measure().points();
        Arrays.sort(points, Comparator.comparingDouble(point -> point[0]));
        return of(points);
    }

    default Measure measure() {
        Measure.Builder[] builder = new Measure.Builder[1];
        forEach(row -> {
            if (builder[0] == null) {
                builder[0] = Measure.builder(row.length);
            }
            builder[0].add(row, 1);
        });
        return builder[0].build();
    }
}
