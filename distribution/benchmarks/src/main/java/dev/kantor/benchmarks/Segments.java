package dev.kantor.benchmarks;

import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A structure as a set of straight segments, so that trees with different nodes can be compared. */
final class Segments {
    private static final int POINTS_PER_SEGMENT = 20;

    private final double[][] ends;

    /** Segment {@code s} runs from {@code ends[2s]} to {@code ends[2s + 1]}. */
    Segments(double[][] ends) {
        this.ends = Vectors.copy(ends);
    }

    int size() {
        return ends.length / 2;
    }

    /** The point that lies this share of the way along a segment. */
    double[] at(int segment, double share) {
        double[] point = ends[2 * segment].clone();
        Vectors.addTo(point, share, direction(segment));
        return point;
    }

    /** The root-mean-square distance from each structure to the other, so that a spur counts, and so does a gap. */
    double distance(Segments other) {
        return Math.sqrt((meanSquareTo(other) + other.meanSquareTo(this)) / 2);
    }

    private double meanSquareTo(Segments other) {
        double sum = 0;
        double total = 0;
        for (int segment = 0; segment < size(); segment++) {
            double length = Vectors.distance(ends[2 * segment], ends[2 * segment + 1]);
            for (int step = 0; step < POINTS_PER_SEGMENT; step++) {
                sum += length * other.squaredDistance(at(segment, (step + 0.5) / POINTS_PER_SEGMENT));
                total += length;
            }
        }
        return sum / total;
    }

    private double squaredDistance(double[] point) {
        return IntStream.range(0, size())
                .mapToDouble(segment -> Vectors.squaredDistance(point, projection(point, segment)))
                .min()
                .orElseThrow();
    }

    private double[] projection(double[] point, int segment) {
        double[] direction = direction(segment);
        double square = Vectors.dot(direction, direction);
        double along = Vectors.dot(point, direction) - Vectors.dot(ends[2 * segment], direction);
        return at(segment, square == 0 ? 0 : Math.max(0, Math.min(1, along / square)));
    }

    private double[] direction(int segment) {
        double[] direction = new double[ends[0].length];
        Arrays.setAll(direction, k -> ends[2 * segment + 1][k] - ends[2 * segment][k]);
        return direction;
    }
}
