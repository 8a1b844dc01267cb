package dev.kantor.kernels;

import java.util.Arrays;

/** Arithmetic on single points and on short lists of them. */
public final class Vectors {
    private static final int LONG = 64;

    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        if (a.length >= LONG) {
            return dot(a, b, 0, a.length);
        }
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    /** The dot product of a long stretch. It keeps four sums, because one would wait on each addition in turn. */
    public static double dot(double[] a, double[] b, int from, int to) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int k = from;
        for (; k + 3 < to; k += 4) {
            s0 += a[k] * b[k];
            s1 += a[k + 1] * b[k + 1];
            s2 += a[k + 2] * b[k + 2];
            s3 += a[k + 3] * b[k + 3];
        }
        for (; k < to; k++) {
            s0 += a[k] * b[k];
        }
        return (s0 + s1) + (s2 + s3);
    }

    public static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
        }
        return sum;
    }

    public static double distance(double[] a, double[] b) {
        return Math.sqrt(squaredDistance(a, b));
    }

    /** Adds {@code factor × step} to {@code target}. */
    public static void addTo(double[] target, double factor, double[] step) {
        for (int k = 0; k < target.length; k++) {
            target[k] += factor * step[k];
        }
    }

    public static double[] scaled(double[] point, double factor) {
        double[] scaled = new double[point.length];
        addTo(scaled, factor, point);
        return scaled;
    }

    public static double[][] scaled(double[][] points, double factor) {
        return Arrays.stream(points).map(point -> scaled(point, factor)).toArray(double[][]::new);
    }

    public static double[][] copy(double[][] points) {
        return Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
    }

    /** The mean of the points under weights that are not all zero. */
    public static double[] mean(double[][] points, double[] weights) {
        double total = Arrays.stream(weights).sum();
        double[] mean = new double[points[0].length];
        for (int i = 0; i < points.length; i++) {
            addTo(mean, weights[i] / total, points[i]);
        }
        return mean;
    }

    /** The length of the polyline through the points in order. */
    public static double pathLength(double[][] points) {
        double length = 0;
        for (int i = 1; i < points.length; i++) {
            length += distance(points[i - 1], points[i]);
        }
        return length;
    }

    /** The length of the path from the first point to each. */
    public static double[] arcLengths(double[][] points) {
        double[] lengths = new double[points.length];
        for (int i = 1; i < points.length; i++) {
            lengths[i] = lengths[i - 1] + distance(points[i - 1], points[i]);
        }
        return lengths;
    }
}
