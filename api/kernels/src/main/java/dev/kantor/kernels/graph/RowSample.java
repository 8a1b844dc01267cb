package dev.kantor.kernels.graph;

import dev.kantor.api.Measure;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/** The rows that a graph is fitted to, with the figures that every candidate needs. Immutable. */
final class RowSample {
    final Measure measure;
    final double[][] points;
    final double[] masses;
    /** The number of equal rows that would tell as much as these. */
    final double count;
    /** The rows' leading principal axis. */
    final double[] axis;
    /** The length of the cylinder about that axis which holds the rows, and which background rows would fill. */
    final double extent;
    /** The radius of that cylinder. */
    final double radius;

    RowSample(Measure measure, double[] axis) {
        this.measure = measure;
        this.axis = axis;
        points = measure.points();
        masses = measure.masses();
        count = 1 / Vectors.dot(masses, masses);
        double[] mean = measure.mean();
        double centre = Vectors.dot(mean, axis);
        double least = 0;
        double most = 0;
        double farthest = 0;
        for (double[] point : points) {
            double along = Vectors.dot(point, axis) - centre;
            least = Math.min(least, along);
            most = Math.max(most, along);
            farthest = Math.max(farthest, Vectors.squaredDistance(point, mean) - along * along);
        }
        extent = most - least;
        radius = Math.max(Math.sqrt(farthest), 0.1 * extent);
    }

    /**
     * The rows with their masses limited. A row that is written many times is still one observation of the noise, so
     * none may count for more than a quarter of the root of their number.
     */
    static Measure capped(Measure rows) {
        double[] masses = rows.masses();
        double share = Math.max(2.0 / masses.length, 0.25 / Math.sqrt(masses.length));
        if (Arrays.stream(masses).allMatch(mass -> mass <= share)) {
            return rows;
        }
        double[] sorted = masses.clone();
        Arrays.sort(sorted);
        double below = 0;
        double cap = sorted[0];
        for (int j = 0; j < sorted.length && sorted[j] <= share * (below + (sorted.length - j) * sorted[j]); j++) {
            below += sorted[j];
            cap = share * below / Math.max(1 - share * (sorted.length - j - 1), share);
        }
        Measure.Builder capped = Measure.builder(rows.dimension());
        for (int j = 0; j < masses.length; j++) {
            capped.add(rows.point(j), Math.min(cap, masses[j]));
        }
        return capped.build();
    }

    int size() {
        return points.length;
    }

    int dimension() {
        return axis.length;
    }

    /** The index of the point that is nearest to {@code target}. */
    static int nearest(double[][] points, double[] target) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < points.length; i++) {
            double squared = Vectors.squaredDistance(points[i], target);
            if (squared < least) {
                least = squared;
                nearest = i;
            }
        }
        return nearest;
    }
}
