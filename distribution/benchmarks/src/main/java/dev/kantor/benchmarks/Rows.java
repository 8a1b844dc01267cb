package dev.kantor.benchmarks;

import dev.kantor.api.Measure;
import dev.kantor.research.CurveSample;
import dev.kantor.research.KnownCurve;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Seeded rows, drawn one at a time so that a large table is never held. */
@FunctionalInterface
interface Rows {
    void forEach(Consumer<double[]> sink);

    /** The rows of {@code kantor sample}, {@link #rounded}. */
    static Rows around(KnownCurve curve, int count, long seed) {
        return drawn(curve, count, seed, CurveSample.Draws::noisy).rounded();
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

    /** The ten-column wave, turned into more columns, with the usual noise in each. */
    static Rows wave(int count, int columns) {
        return cleanWave(count, columns).noisy(CurveSample.USUAL_NOISE);
    }

    /** The clean points behind {@link #wave}. Fewer are the first of more. */
    static Rows cleanWave(int count, int columns) {
        Embedding embedding = Embedding.isometric(KnownCurve.WAVE.columns().size(), columns);
        return behind(KnownCurve.WAVE, count, 1).mapped(embedding::apply);
    }

    /** Gaussian factors whose standard deviations fall evenly from 10 towards 5, with noise of 1 in each column. */
    static Rows factors(int count, int columns, int rank) {
        Embedding embedding = Embedding.isometric(rank, columns);
        return normal(count, rank, 1)
                .mapped(scores -> {
                    Arrays.setAll(scores, k -> scores[k] * (10 - 5.0 * k / rank));
                    return embedding.apply(scores);
                })
                .noisy(1);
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

    default Rows mapped(UnaryOperator<double[]> map) {
        return sink -> forEach(row -> sink.accept(map.apply(row)));
    }

    default Rows noisy(double deviation) {
        return sink -> {
            // A stream apart from those that draw the clean points.
            SplittableRandom random = new SplittableRandom(0).split();
            forEach(row -> {
                double[] noisy = row.clone();
                for (int k = 0; k < noisy.length; k++) {
                    noisy[k] += deviation * random.nextGaussian();
                }
                sink.accept(noisy);
            });
        };
    }

    /** Rounded to the six decimals that a file would have. Adding zero turns a negative zero into a plain one. */
    default Rows rounded() {
        return mapped(row -> {
            double[] rounded = new double[row.length];
            Arrays.setAll(rounded, k -> Math.rint(row[k] * 1e6) / 1e6 + 0.0);
            return rounded;
        });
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
