package dev.kantor.benchmarks;

import dev.kantor.research.CurveSample;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A tree of five bent branches: a trunk forks, and one of its two branches forks again. */
final class KnownTree {
    static final int BRANCHES = 5;

    private static final int SEGMENTS_PER_BRANCH = 25;

    private final List<double[]> ends = new ArrayList<>();
    private final Embedding embedding;

    /** The tree lies in a plane that is oblique to all the columns. */
    KnownTree(int columns) {
        embedding = Embedding.isometric(2, columns);
        double[] fork = addArc(new double[2], -0.3, 0.3, 2);
        addArc(fork, -0.5, -1.1, 1.8);
        double[] second = addArc(fork, 1.1, 0.6, 1.5);
        addArc(second, 1.4, 1.9, 1.4);
        addArc(second, -0.2, 0.2, 1.7);
    }

    Segments segments() {
        return new Segments(ends.toArray(double[][]::new));
    }

    /** Rows with the usual noise in every column, about as many on each branch. */
    Rows rows(int count) {
        Segments segments = segments();
        Rows clean = sink -> {
            SplittableRandom random = new SplittableRandom(1);
            for (int j = 0; j < count; j++) {
                sink.accept(segments.at(random.nextInt(segments.size()), random.nextDouble()));
            }
        };
        return clean.noisy(CurveSample.USUAL_NOISE).rounded();
    }

    /** Adds a circular arc whose heading turns from one angle to another, and returns its end. */
    private double[] addArc(double[] start, double from, double to, double length) {
        double step = length / SEGMENTS_PER_BRANCH;
        double[] point = start;
        for (int s = 0; s < SEGMENTS_PER_BRANCH; s++) {
            double heading = from + (to - from) * (s + 0.5) / SEGMENTS_PER_BRANCH;
            ends.add(embedding.apply(point));
            point = new double[] {point[0] + step * Math.cos(heading), point[1] + step * Math.sin(heading)};
            ends.add(embedding.apply(point));
        }
        return point;
    }
}
