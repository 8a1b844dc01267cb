package dev.kantor.solvers.convex.multiple;

import dev.kantor.kernels.Vectors;

/** Products of a small matrix, stored with a row for each feature and a column for each group, with vectors. */
final class Features {
    private Features() {}

    /** The value of an affine piece at each group. */
    static double[] values(double[][] features, double[] piece) {
        double[] values = new double[features[0].length];
        for (int k = 0; k < features.length; k++) {
            Vectors.addTo(values, piece[k], features[k]);
        }
        return values;
    }

    /** The sum of each feature over the groups, under the weights. */
    static double[] moments(double[][] features, double[] weights) {
        double[] moments = new double[features.length];
        for (int k = 0; k < features.length; k++) {
            moments[k] = Vectors.dot(features[k], weights);
        }
        return moments;
    }

    /** The product entry by entry. */
    static double[] times(double[] a, double[] b) {
        double[] product = new double[a.length];
        for (int g = 0; g < a.length; g++) {
            product[g] = a[g] * b[g];
        }
        return product;
    }

    /** The sum of the rows. */
    static double[] total(double[][] rows) {
        double[] total = new double[rows[0].length];
        for (double[] row : rows) {
            Vectors.addTo(total, 1, row);
        }
        return total;
    }
}
