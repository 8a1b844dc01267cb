package dev.kantor.orchestrator.trend;

import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.sphere.Sphere;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A run of a model's atoms, measured as positions are: in the fitted units, or along great circles. */
final class ArcLengths {
    private final double[] divisors;
    private final @Nullable Sphere sphere;
    private final double[][] corners;
    private final double[] lengths;
    private final double start;

    ArcLengths(Model model, double[][] atoms, int[] run, double start) {
        this.start = start;
        divisors = model.divisors();
        sphere = model.sphere().orElse(null);
        corners = Arrays.stream(run).mapToObj(atom -> atoms[atom]).toArray(double[][]::new);
        lengths = new double[corners.length];
        for (int i = 1; i < corners.length; i++) {
            lengths[i] = lengths[i - 1] + distance(corners[i - 1], corners[i]);
        }
    }

    /** The position of the first atom. */
    double start() {
        return start;
    }

    double length() {
        return lengths[lengths.length - 1];
    }

    /** The point at this length from the first atom. */
    double[] pointAt(double length) {
        int found = Arrays.binarySearch(lengths, Math.min(length, length()));
        if (found >= 0) {
            return corners[found];
        }
        int to = -found - 1;
        return between(corners[to - 1], corners[to], (length - lengths[to - 1]) / (lengths[to] - lengths[to - 1]));
    }

    private double distance(double[] from, double[] to) {
        if (sphere != null) {
            return sphere.distance(from, to);
        }
        return Math.sqrt(IntStream.range(0, from.length)
                .mapToDouble(k -> Math.pow((to[k] - from[k]) / divisors[k], 2))
                .sum());
    }

    private double[] between(double[] from, double[] to, double share) {
        if (sphere != null) {
            return sphere.between(from, to, share);
        }
        return IntStream.range(0, from.length)
                .mapToDouble(k -> from[k] + share * (to[k] - from[k]))
                .toArray();
    }
}
