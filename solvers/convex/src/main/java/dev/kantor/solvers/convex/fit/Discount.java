package dev.kantor.solvers.convex.fit;

import dev.kantor.api.Measure;
import dev.kantor.kernels.Vectors;
import java.util.List;

/**
 * The quadratic form {@code <x, D x>} that a {@link Widening} adds to a squared length. A search on widened rows
 * subtracts its mean from the variance, and so keeps the objective of the rows as they were.
 *
 * @param axes orthonormal
 * @param factors by how much each axis was stretched
 */
record Discount(List<double[]> axes, List<Double> factors) {
    static final Discount NONE = new Discount(List.of(), List.of());

    /** {@code D x}. */
    double[] times(double[] point) {
        double[] image = new double[point.length];
        for (int k = 0; k < axes.size(); k++) {
            double added = 1 - 1 / (factors.get(k) * factors.get(k));
            Vectors.addTo(image, added * Vectors.dot(axes.get(k), point), axes.get(k));
        }
        return image;
    }

    double meanUnder(Measure atoms) {
        double mean = 0;
        for (int i = 0; i < atoms.size(); i++) {
            mean += atoms.mass(i) * Vectors.dot(atoms.point(i), times(atoms.point(i)));
        }
        return mean;
    }
}
