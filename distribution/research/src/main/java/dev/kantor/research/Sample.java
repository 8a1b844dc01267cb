package dev.kantor.research;

import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Dataset;
import java.util.Random;
import java.util.SplittableRandom;

/** Seeded rows around a known curve, with the clean point behind each. */
public final class Sample {
    /** The standard deviation of the noise in each column, unless another is asked for. */
    public static final double USUAL_NOISE = 0.1;

    /** Receives a row and its clean point. */
    @FunctionalInterface
    public interface Sink {
        void accept(double[] noisy, double[] clean);
    }

    private final Dataset data;
    private final Measure clean;

    private Sample(Dataset data, Measure clean) {
        this.data = data;
        this.clean = clean;
    }

    public static Sample of(KnownCurve curve, int rows, double noise, long seed) {
        Measure.Builder noisy = Measure.builder(curve.columns().size());
        Measure.Builder clean = Measure.builder(curve.columns().size());
        draw(curve, rows, noise, seed, (row, point) -> {
            noisy.add(row, 1);
            clean.add(point, 1);
        });
        return new Sample(Dataset.of(noisy.build(), curve.columns()), clean.build());
    }

    /** Draws the same rows one at a time, and keeps none. */
    public static void draw(KnownCurve curve, int rows, double noise, long seed, Sink sink) {
        // Random's algorithms are specified, so they do not change between Java versions. Near seeds need mixing.
        Random random = new Random(new SplittableRandom(seed).nextLong());
        for (int j = 0; j < rows; j++) {
            double[] point = curve.at(random.nextDouble());
            double[] row = point.clone();
            for (int k = 0; k < row.length; k++) {
                row[k] += noise * random.nextGaussian();
            }
            sink.accept(row, point);
        }
    }

    public Dataset data() {
        return data;
    }

    public Measure clean() {
        return clean;
    }
}
