package dev.kantor.plugins.baselines;

import dev.kantor.api.Stop;
import dev.kantor.kernels.CellSums;
import dev.kantor.kernels.Vectors;

/** What a classical method returns: points along a curve, and why it stopped. */
final class Curve {
    private final double[][] points;
    private final Stop stop;

    Curve(double[][] points, Stop stop) {
        this.points = points;
        this.stop = stop;
    }

    double[][] points() {
        return points;
    }

    Stop stop() {
        return stop;
    }

    /** Smooths the means of cells that lie along a curve in order. */
    static double[][] smoothed(CellSums cells, double[][] knots, double freedom) {
        double[] masses = cells.masses();
        return new Smoother(masses, Smoother.stiffnessFor(masses, freedom)).smooth(cells.means(knots));
    }

    /** As many points on the same polyline, evenly spaced by arc length. */
    static double[][] evenlySpaced(double[][] points) {
        double[] positions = Vectors.arcLengths(points);
        double[][] even = new double[points.length][];
        int segment = 0;
        for (int i = 0; i < points.length; i++) {
            double wanted = positions[points.length - 1] * i / (points.length - 1);
            while (segment + 2 < points.length && positions[segment + 1] < wanted) {
                segment++;
            }
            double length = positions[segment + 1] - positions[segment];
            double along = length > 0 ? (wanted - positions[segment]) / length : 0;
            even[i] = Vectors.scaled(points[segment], 1 - along);
            Vectors.addTo(even[i], along, points[segment + 1]);
        }
        return even;
    }
}
