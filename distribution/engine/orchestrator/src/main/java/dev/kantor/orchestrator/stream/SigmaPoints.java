package dev.kantor.orchestrator.stream;

import dev.kantor.api.Measure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The sigma points of Julier and Uhlmann: a pair on either side of the mean for each column of a Cholesky factor of the
 * covariance. They have the rows' first two moments, which are all that a projection's variance and its cost depend on.
 * A row costs O(columns²).
 */
record SigmaPoints(int columns) implements SummaryRule {
    /** A column that the others explain up to this share of its variance adds no direction. */
    private static final double ROUNDING = 1e-14;

    @Override
    public int length() {
        return start(columns);
    }

    @Override
    public int cellOf(double[] offset) {
        return 0;
    }

    @Override
    public void add(double[] sums, int cell, double[] offset, double weight) {
        for (int k = 0; k < columns; k++) {
            double weighted = weight * offset[k];
            int start = start(k);
            for (int l = 0; l <= k; l++) {
                sums[start + l] += weighted * offset[l];
            }
        }
    }

    @Override
    public Measure points(RowSums rows) {
        double[] mean = rows.meanOffset();
        List<double[]> factor = pivotedCholesky(rows);
        double reach = Math.sqrt(factor.size());
        Measure.Builder points = Measure.builder(columns);
        double[] point = new double[columns];
        for (double[] direction : factor) {
            for (double step : new double[] {reach, -reach}) {
                Arrays.setAll(point, k -> mean[k] + step * direction[k]);
                points.add(point, 1);
            }
        }
        return (factor.isEmpty() ? points.add(mean, 1) : points).build();
    }

    /** Each pivot is the column that has the largest share of its variance left, so units play no part. */
    private List<double[]> pivotedCholesky(RowSums rows) {
        double[] mean = rows.meanOffset();
        double[] variances = rows.variances();
        double[] left = variances.clone();
        List<double[]> factor = new ArrayList<>();
        for (int next = pivot(left, variances); next >= 0; next = pivot(left, variances)) {
            double[] direction = new double[columns];
            for (int k = 0; k < columns; k++) {
                direction[k] =
                        rows.ofRule[start(Math.max(k, next)) + Math.min(k, next)] / rows.weight - mean[k] * mean[next];
            }
            for (double[] earlier : factor) {
                for (int k = 0; k < columns; k++) {
                    direction[k] -= earlier[next] * earlier[k];
                }
            }
            double deviation = Math.sqrt(left[next]);
            for (int k = 0; k < columns; k++) {
                direction[k] /= deviation;
                left[k] -= direction[k] * direction[k];
            }
            left[next] = 0;
            factor.add(direction);
        }
        return factor;
    }

    private static int pivot(double[] left, double[] variances) {
        int best = -1;
        double largest = ROUNDING;
        for (int k = 0; k < left.length; k++) {
            if (variances[k] > 0 && left[k] / variances[k] > largest) {
                largest = left[k] / variances[k];
                best = k;
            }
        }
        return best;
    }

    /** Where a row of the lower triangle starts among the sums. */
    private static int start(int row) {
        return row * (row + 1) / 2;
    }
}
