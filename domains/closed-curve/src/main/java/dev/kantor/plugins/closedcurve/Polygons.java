package dev.kantor.plugins.closedcurve;

import dev.kantor.api.Measure;
import java.util.Arrays;

/** Arithmetic on points that are joined in a ring. Side {@code i} runs from point {@code i} to the next. */
final class Polygons {
    private Polygons() {}

    static double distance(double[] from, double[] to) {
        double squares = 0;
        for (int k = 0; k < from.length; k++) {
            squares += (to[k] - from[k]) * (to[k] - from[k]);
        }
        return Math.sqrt(squares);
    }

    static double[] sides(double[][] points) {
        double[] sides = new double[points.length];
        Arrays.setAll(sides, i -> distance(points[i], points[(i + 1) % points.length]));
        return sides;
    }

    static double perimeter(double[][] points) {
        return Arrays.stream(sides(points)).sum();
    }

    /** The points, scaled about their weighted mean. */
    static double[][] shrunk(double[][] points, double[] weights, double factor) {
        double[] mean = Measure.of(points, weights).mean();
        double[][] shrunk = new double[points.length][mean.length];
        for (int i = 0; i < points.length; i++) {
            add(shrunk[i], 1 - factor, mean);
            add(shrunk[i], factor, points[i]);
        }
        return shrunk;
    }

    /** Adds {@code factor × step} to {@code total}. */
    static void add(double[] total, double factor, double[] step) {
        for (int k = 0; k < step.length; k++) {
            total[k] += factor * step[k];
        }
    }
}
