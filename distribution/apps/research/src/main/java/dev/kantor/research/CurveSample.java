package dev.kantor.research;

import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Dataset;
import java.util.Random;
import java.util.SplittableRandom;

/** Seeded rows around a known curve, with the clean point behind each. */
public final class CurveSample {
    /** The standard deviation of the noise in each column, unless another is asked for. */
    public static final double USUAL_NOISE = 0.1;

    private final Dataset data;
    private final Measure clean;

    private CurveSample(Dataset data, Measure clean) {
        this.data = data;
        this.clean = clean;
    }

    public static CurveSample of(KnownCurve curve, int rows, double noise, long seed) {
        Measure.Builder noisy = Measure.builder(curve.columns().size());
        Measure.Builder clean = Measure.builder(curve.columns().size());
        Draws draws = new Draws(curve, noise, seed);
        for (int j = 0; j < rows; j++) {
            draws.advance();
            noisy.add(draws.noisy(), 1);
            clean.add(draws.clean(), 1);
        }
        return new CurveSample(Dataset.of(noisy.build(), curve.columns()), clean.build());
    }

    public Dataset data() {
        return data;
    }

    public Measure clean() {
        return clean;
    }

    /** The same rows one at a time, with none kept. */
    public static final class Draws {
        private final KnownCurve curve;
        private final double noise;
        private final Random random;
        private double[] clean = {};
        private double[] noisy = {};

        public Draws(KnownCurve curve, double noise, long seed) {
            this.curve = curve;
            this.noise = noise;
            // Random's algorithms are specified, so they do not change between Java versions. Near seeds need mixing.
            random = new Random(new SplittableRandom(seed).nextLong());
        }

        /** Moves to the next row, or to the first. */
        public void advance() {
            clean = curve.at(random.nextDouble());
            noisy = clean.clone();
            for (int k = 0; k < noisy.length; k++) {
                noisy[k] += noise * random.nextGaussian();
            }
        }

        public double[] noisy() {
            return noisy;
        }

        public double[] clean() {
            return clean;
        }
    }
}
