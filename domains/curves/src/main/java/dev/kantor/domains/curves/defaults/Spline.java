package dev.kantor.domains.curves.defaults;

import dev.kantor.kernels.Vectors;

/**
 * Smooths rows against their positions: a polyline on evenly spaced knots that minimises the squared residuals plus a
 * multiple of its squared second differences (the P-spline of Eilers and Marx).
 *
 * <p>The rows are binned once; each bandwidth then costs a five-diagonal solve, O(knots × columns).
 */
final class Spline {
    private static final double[] SECOND_DIFFERENCE = {1, -2, 1};

    /** Keeps the system regular when all the rows share one position. */
    private static final double RIDGE = 1e-12;

    private final double from;
    private final double spacing;
    private final double[] masses;
    private final double[] overlaps;
    private final double[][] sums;
    private double moment;

    Spline(double from, double to, int knots, int dimension) {
        this.from = from;
        spacing = (to - from) / (knots - 1);
        masses = new double[knots];
        overlaps = new double[knots];
        sums = new double[knots][dimension];
    }

    /** Adds a row at a position between the first knot and the last. */
    void add(double position, double[] row, double mass) {
        double place = (position - from) / spacing;
        int knot = Math.min(masses.length - 2, (int) place);
        double share = place - knot;
        masses[knot] += mass * (1 - share);
        masses[knot + 1] += mass * share;
        overlaps[knot] += mass * share * (1 - share);
        Vectors.addTo(sums[knot], mass * (1 - share), row);
        Vectors.addTo(sums[knot + 1], mass * share, row);
        moment += mass * Vectors.dot(row, row);
    }

    /** The polyline that averages over about {@code bandwidth} each way, where the rows are of average density. */
    double[][] vertices(double bandwidth) {
        double[][] band = factored(system(stiffness(bandwidth)));
        double[][] x = Vectors.copy(sums);
        for (int i = 0; i < x.length; i++) {
            for (int gap = 1; gap <= Math.min(2, i); gap++) {
                Vectors.addTo(x[i], -band[i - gap][gap], x[i - gap]);
            }
        }
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] = Vectors.scaled(x[i], 1 / band[i][0]);
            for (int gap = 1; gap <= 2 && i + gap < x.length; gap++) {
                Vectors.addTo(x[i], -band[i][gap], x[i + gap]);
            }
        }
        return x;
    }

    /** The mean squared distance from each row to the point at its position. */
    double residual(double[][] vertices) {
        double residual = moment;
        for (int i = 0; i < vertices.length; i++) {
            residual += masses[i] * Vectors.dot(vertices[i], vertices[i]) - 2 * Vectors.dot(vertices[i], sums[i]);
            residual -= i == 0 ? 0 : overlaps[i - 1] * Vectors.squaredDistance(vertices[i - 1], vertices[i]);
        }
        return Math.max(0, residual);
    }

    /** The degrees of freedom of each column, from Silverman's equivalent kernel. A line has two. */
    double freedom(double bandwidth) {
        return Math.max(2, 1 + spacing * (masses.length - 1) / (Math.sqrt(8) * bandwidth));
    }

    private double stiffness(double bandwidth) {
        return Math.pow(bandwidth / spacing, 4) / masses.length;
    }

    /** Entry {@code [i][gap]} joins knots {@code i} and {@code i + gap}. */
    private double[][] system(double stiffness) {
        double[][] band = new double[masses.length][3];
        for (int i = 0; i < band.length; i++) {
            band[i][0] += masses[i] - overlaps[i] - (i == 0 ? 0 : overlaps[i - 1]) + RIDGE * (1 + stiffness);
            band[i][1] += overlaps[i];
            for (int a = 0; a < 3 && i + 2 < band.length; a++) {
                for (int b = a; b < 3; b++) {
                    band[i + a][b - a] += stiffness * SECOND_DIFFERENCE[a] * SECOND_DIFFERENCE[b];
                }
            }
        }
        return band;
    }

    /** {@code L D Lᵀ} in place: the pivots, then the multipliers. */
    private static double[][] factored(double[][] band) {
        for (int i = 0; i + 1 < band.length; i++) {
            double[] row = band[i];
            double near = row[1] / row[0];
            double far = row[2] / row[0];
            band[i + 1][0] -= near * row[1];
            band[i + 1][1] -= near * row[2];
            if (i + 2 < band.length) {
                band[i + 2][0] -= far * row[2];
            }
            row[1] = near;
            row[2] = far;
        }
        return band;
    }
}
