package dev.kantor.solvers.convex.coupling;

import dev.kantor.api.Measure;
import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Coordinates on a measure's affine hull in which it has mean zero and unit covariance.
 *
 * <p>Convex order does not change under such a map. It comes from Gram–Schmidt on the columns, the widest first,
 * because a covariance matrix would lose any direction thinner than 1e-8 to rounding.
 */
public final class Whitening {
    private final double[] mean;
    private final double[] masses;
    private final List<double[]> features = new ArrayList<>();
    private final List<double[]> axes = new ArrayList<>();
    private final List<Integer> pivots = new ArrayList<>();

    /** Directions in which the standard deviation is at most {@code thickness} count as flat. */
    public Whitening(Measure points, double thickness) {
        mean = points.mean();
        masses = points.masses();
        double[][] columns = new double[mean.length][masses.length];
        for (int k = 0; k < mean.length; k++) {
            int column = k;
            Arrays.setAll(columns[k], j -> points.coordinate(j, column) - mean[column]);
        }
        double[] ones = new double[masses.length];
        Arrays.fill(ones, 1);
        features.add(ones);
        for (int k = widest(columns, thickness); k >= 0; k = widest(columns, thickness)) {
            extract(columns, k);
        }
    }

    public int rank() {
        return axes.size();
    }

    public double[] mean() {
        return mean;
    }

    /** The constant one and then each coordinate, at every point. They are orthonormal under the masses. */
    public double[][] features() {
        return features.toArray(double[][]::new);
    }

    /** The coordinates of an offset from the mean. */
    public double[] coordinates(double[] offset) {
        double[] coordinates = new double[rank()];
        for (int k = 0; k < coordinates.length; k++) {
            int pivot = pivots.get(k);
            double rest = offset[pivot];
            for (int l = 0; l < k; l++) {
                rest -= coordinates[l] * axes.get(l)[pivot];
            }
            coordinates[k] = rest / axes.get(k)[pivot];
        }
        return coordinates;
    }

    /** The coordinates of offsets whose mean is zero, with the rounding that thin directions magnify taken out. */
    public double[][] centredCoordinates(double[][] offsets, double[] weights) {
        double[][] coordinates = Arrays.stream(offsets).map(this::coordinates).toArray(double[][]::new);
        return Atoms.centred(coordinates, weights);
    }

    /** The offset within the hull that has the same coordinates. */
    public double[] inHull(double[] offset) {
        return along(offset, 0);
    }

    /** The number of axes whose standard deviation exceeds {@code width}. The thinner ones come after them. */
    public int rankAbove(double width) {
        return (int) IntStream.range(0, rank())
                .takeWhile(k -> axes.get(k)[pivots.get(k)] > width)
                .count();
    }

    /** The part of an offset that lies along the axes from {@code firstAxis} on. */
    public double[] along(double[] offset, int firstAxis) {
        double[] coordinates = coordinates(offset);
        double[] part = new double[mean.length];
        for (int k = firstAxis; k < coordinates.length; k++) {
            Vectors.addTo(part, coordinates[k], axes.get(k));
        }
        return part;
    }

    /** The slope, in the measure's own columns, of a linear function of the coordinates. */
    public double[] slope(double[] coefficients) {
        double[] slope = new double[mean.length];
        for (int k = rank() - 1; k >= 0; k--) {
            double[] axis = axes.get(k);
            slope[pivots.get(k)] = (coefficients[k] - Vectors.dot(axis, slope)) / axis[pivots.get(k)];
        }
        return slope;
    }

    /** The slope of the linear function that measures how far one column of an offset lies from {@link #inHull}. */
    public double[] normal(int column) {
        double[] normal = slope(axes.stream().mapToDouble(axis -> -axis[column]).toArray());
        normal[column] += 1;
        return normal;
    }

    private int widest(double[][] columns, double thickness) {
        int widest = -1;
        double greatest = thickness * thickness;
        for (int k = 0; k < columns.length && features.size() < masses.length; k++) {
            double variance = product(columns[k], columns[k]);
            if (variance > greatest) {
                greatest = variance;
                widest = k;
            }
        }
        return widest;
    }

    private void extract(double[][] columns, int pivot) {
        double[] column = columns[pivot];
        // A second sweep, because the first leaves a thin column far from orthogonal.
        for (int l = 0; l < features.size(); l++) {
            double share = product(features.get(l), column);
            Vectors.addTo(column, -share, features.get(l));
            if (l > 0) {
                axes.get(l - 1)[pivot] += share;
            }
        }
        double[] feature = Vectors.scaled(column, 1 / Math.sqrt(product(column, column)));
        double[] axis = new double[columns.length];
        for (int k = 0; k < columns.length; k++) {
            axis[k] = product(feature, columns[k]);
            Vectors.addTo(columns[k], -axis[k], feature);
        }
        Arrays.fill(column, 0);
        features.add(feature);
        axes.add(axis);
        pivots.add(pivot);
    }

    private double product(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += masses[j] * a[j] * b[j];
        }
        return sum;
    }
}
