package dev.kantor.kernels.search;

import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/** Edits of ordered lists of points. Each returns a new list, which may share points with the old one. */
public final class Chains {
    /** Differences below this are rounding, and never decide a choice: the first candidate keeps its place. */
    static final double TIE = 1e-7;

    private Chains() {}

    static double[] between(double[] from, double[] to, double share) {
        double[] point = new double[from.length];
        for (int k = 0; k < point.length; k++) {
            point[k] = from[k] + share * (to[k] - from[k]);
        }
        return point;
    }

    static double[][] withoutRepeats(double[][] points) {
        double[][] kept = new double[points.length][];
        double least = TIE * Vectors.pathLength(points);
        int count = 0;
        for (double[] point : points) {
            if (count == 0 || Vectors.distance(kept[count - 1], point) > least) {
                kept[count++] = point;
            }
        }
        return Arrays.copyOf(kept, count);
    }

    public static double[][] reversed(double[][] points) {
        double[][] reversed = new double[points.length][];
        for (int i = 0; i < points.length; i++) {
            reversed[i] = points[points.length - 1 - i];
        }
        return reversed;
    }

    static double[][] with(double[][] points, int index, double[] point) {
        double[][] more = Arrays.copyOf(points, points.length + 1);
        System.arraycopy(points, index, more, index + 1, points.length - index);
        more[index] = point;
        return more;
    }

    /** The points and one more, placed where it lengthens the path or the loop least. */
    public static double[][] visiting(double[][] points, double[] point, boolean closed) {
        double[] savings = new double[points.length + 1];
        for (int place = 0; place <= points.length; place++) {
            double[] before = points[Math.floorMod(place - 1, points.length)];
            double[] after = points[place % points.length];
            savings[place] = !closed && place % points.length == 0
                    ? -Vectors.distance(point, place == 0 ? after : before)
                    : Vectors.distance(before, after)
                            - Vectors.distance(before, point)
                            - Vectors.distance(point, after);
        }
        return with(points, greatest(savings), point);
    }

    static double[][] without(double[][] points, int index) {
        double[][] fewer = Arrays.copyOf(points, points.length - 1);
        System.arraycopy(points, index + 1, fewer, index, fewer.length - index);
        return fewer;
    }

    static double[][] picked(double[][] points, int[] indices) {
        double[][] picked = new double[indices.length][];
        for (int i = 0; i < indices.length; i++) {
            picked[i] = points[indices[i]];
        }
        return picked;
    }

    static int nearest(double[][] points, double[] point) {
        double[] closeness = new double[points.length];
        for (int i = 0; i < points.length; i++) {
            closeness[i] = -Vectors.distance(points[i], point);
        }
        return greatest(closeness);
    }

    /** The index of the greatest value, or the first of several that tie. */
    static int greatest(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            if (values[i] - TIE * Math.abs(values[i]) > values[best]) {
                best = i;
            }
        }
        return best;
    }
}
