package dev.kantor.domains.curves.defaults;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.Vectors;
import dev.kantor.kernels.search.Polyline;
import dev.kantor.kernels.search.Quantiles;
import java.util.Arrays;

/** How the rows lie along a curve and about it. Outliers count for no more than rows at the edge of the noise. */
final class Scatter {
    /** No residual is taken to be smaller, so that rounding never ranks curves through rows without noise. */
    static final double LEAST_RESIDUAL = 1e-13;

    /** An outlier's squared residual is this many times the ninth decile: five deviations of normal noise. */
    private static final double OUTLYING = 9;

    /** How far rows pass a point two deviations inside an edge, on average and in deviations. */
    private static final double EXCESS = 1.25;

    private static final int PARTNERS = 4;
    private static final int STRETCHES = 8;
    private static final int ROWS_FOR_A_STRETCH = 20;

    /** The share of the whole curve's residual that is added to each stretch's, so that none gains by a lucky few. */
    private static final double POOLING = 0.1;

    private final double[] masses;
    private final double[] positions;
    private final double[] trust;
    private final Quantiles quantiles;
    private final double from;
    private final double to;
    private final double cap;
    private final double residual;
    private final double directions;
    private final double[] stretches;

    Scatter(Polyline curve, Measure rows, double[][] points, Run run) {
        masses = rows.masses();
        positions = curve.locate(rows, run);
        quantiles = Quantiles.of(positions, masses);
        double margin = (quantiles.at(0.98) - quantiles.at(0.02)) / 2;
        from = Math.max(quantiles.at(0), quantiles.at(0.02) - margin);
        to = Math.max(from + LEAST_RESIDUAL, Math.min(quantiles.at(1), quantiles.at(0.98) + margin));
        double[][] offsets = new double[points.length][];
        double[] squares = new double[points.length];
        for (int j = 0; j < points.length; j++) {
            positions[j] = Math.max(from, Math.min(to, positions[j]));
            offsets[j] = curve.at(positions[j]);
            Vectors.addTo(offsets[j], -1, points[j]);
            squares[j] = Vectors.dot(offsets[j], offsets[j]);
        }
        cap = OUTLYING * Quantiles.of(squares, masses).at(0.9) + LEAST_RESIDUAL;
        trust = new double[points.length];
        double sum = LEAST_RESIDUAL;
        for (int j = 0; j < points.length; j++) {
            trust[j] = squares[j] > cap ? cap / squares[j] : 1;
            sum += masses[j] * trust[j] * squares[j];
        }
        residual = sum;
        int[] order = quantiles.order();
        directions = Math.max(1, Math.min(rows.dimension() - 1, directions(order, offsets, squares)));
        stretches = stretches(order, squares);
    }

    // (tr C)² / tr C² for the covariance C of the offsets at one place, with tr C² = E<a, b>² over neighbouring rows.
    private double directions(int[] order, double[][] offsets, double[] squares) {
        double sizes = 0;
        double aligned = LEAST_RESIDUAL * LEAST_RESIDUAL;
        for (int rank = 1; rank < order.length; rank++) {
            int row = order[rank];
            for (int earlier = Math.max(0, rank - PARTNERS); earlier < rank; earlier++) {
                int other = order[earlier];
                double dot = Vectors.dot(offsets[row], offsets[other]);
                sizes += trust[row] * trust[other] * squares[row] * squares[other];
                aligned += trust[row] * trust[other] * dot * dot;
            }
        }
        return sizes / aligned;
    }

    // The residual of each stretch of equal mass. A row on the border between two is shared.
    private double[] stretches(int[] order, double[] squares) {
        int count = Math.max(1, Math.min(STRETCHES, order.length / ROWS_FOR_A_STRETCH));
        double[] residuals = new double[count];
        Arrays.fill(residuals, POOLING * residual);
        double passed = 0;
        for (int row : order) {
            double end = passed + count * masses[row];
            for (int at = (int) passed; at < Math.min(end, count); at++) {
                double share = Math.min(end, at + 1) - Math.max(passed, at);
                residuals[at] += (1 - POOLING) * share * trust[row] * squares[row];
            }
            passed = end;
        }
        return residuals;
    }

    double position(int row) {
        return positions[row];
    }

    /** The row's mass, lessened if it is an outlier. */
    double weight(int row) {
        return masses[row] * trust[row];
    }

    /** How far the row, if it is an outlier, moves the mean of all the rows; and otherwise zero. */
    double pull(int row) {
        return trust[row] < 1 ? masses[row] * Math.sqrt(cap / trust[row]) : 0;
    }

    double from() {
        return from;
    }

    double to() {
        return to;
    }

    /** The mean squared distance to the curve. */
    double residual() {
        return residual;
    }

    /** The number of directions that the noise fills, which may be far fewer than the columns. */
    double directions() {
        return directions;
    }

    /** The noise's standard deviation in each of its directions. */
    double noise() {
        return Math.sqrt(residual / directions);
    }

    /** The same where the noise is wide: each stretch counts in proportion to its residual. */
    double widestNoise() {
        return Math.sqrt(Vectors.dot(stretches, stretches) / stretches.length / residual / directions);
    }

    /** The mean logarithm of the residual along the curve. */
    double logResidual() {
        double sum = 0;
        for (double stretch : stretches) {
            sum += Math.log(stretch);
        }
        return sum / stretches.length;
    }

    /** The differential entropy of the positions, from the spacings of their quantiles (Vasicek's estimate). */
    double entropy() {
        int bins = Math.max(1, Math.min(16, (int) Math.sqrt(positions.length / 4.0)));
        double entropy = 0;
        for (int bin = 0; bin < bins; bin++) {
            double low = Math.max(from, quantiles.at((bin + 0.02) / (bins + 0.04)));
            double high = Math.min(to, quantiles.at((bin + 1.02) / (bins + 0.04)));
            entropy += Math.log(Math.max(bins * (high - low), noise())) / bins;
        }
        return entropy;
    }

    /**
     * Where the clean points end, in the direction of this sign. Normal noise blurs the edge of an even density so
     * that the rows beyond a point two deviations inside it pass that point by {@link #EXCESS} on average.
     */
    double edge(int sign) {
        double outermost = sign > 0 ? to : from;
        double blur = blur();
        double step = blur / 8;
        double inset = 2 * blur;
        while (inset < (to - from) / 2 && meanExcess(outermost - sign * inset, sign) < EXCESS * blur) {
            inset += step;
            step *= 1.1;
        }
        return outermost - sign * (inset - 2 * blur);
    }

    /** The noise along the curve. It is capped, or the curve through a round cloud would shrink to a point. */
    double blur() {
        return Math.min(noise(), Math.max(LEAST_RESIDUAL, (quantiles.at(0.98) - quantiles.at(0.02)) / 10));
    }

    private double meanExcess(double position, int sign) {
        double mass = 0;
        double excess = 0;
        for (int j = 0; j < positions.length; j++) {
            double beyond = sign * (positions[j] - position);
            if (beyond > 0) {
                mass += masses[j];
                excess += masses[j] * beyond;
            }
        }
        return excess / mass;
    }
}
