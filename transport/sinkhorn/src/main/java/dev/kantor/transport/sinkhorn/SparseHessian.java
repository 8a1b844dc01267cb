package dev.kantor.transport.sinkhorn;

import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The Hessian of many atoms, as each row's few greatest shares; the fainter ones count on the diagonal alone. It is
 * inverted by conjugate gradients.
 */
final class SparseHessian implements DualHessian {
    private static final int MOST_ENTRIES = 4_000_000;
    private static final int MOST_LISTED = 64;
    private static final double FAINT = 1e-7;
    private static final int MOST_PRODUCTS = 200;
    private static final double ACCURACY = 0.02;

    private final List<SharedRow> shared = new ArrayList<>();
    private final double[] faint;
    private final int mostListed;

    SparseHessian(int atoms, int rows) {
        faint = new double[atoms];
        mostListed = Math.max(2, Math.min(MOST_LISTED, MOST_ENTRIES / rows));
    }

    @Override
    public double faint() {
        return FAINT;
    }

    @Override
    public void add(int row, double mass, RowWeights weights) {
        for (double least = 4 * FAINT; weights.count > mostListed; least *= 4) {
            weights.narrow(least);
        }
        weights.addFaint(mass, faint);
        if (weights.count > 1) {
            shared.add(new SharedRow(mass, weights));
        }
    }

    @Override
    public void add(DualHessian other) {
        shared.addAll(((SparseHessian) other).shared);
        Vectors.addTo(faint, 1, ((SparseHessian) other).faint);
    }

    @Override
    public UnaryOperator<double[]> inverse(double[] damping) {
        double[] ridge = damping.clone();
        Vectors.addTo(ridge, 1, faint);
        double[] diagonal = ridge.clone();
        shared.forEach(row -> row.addDiagonal(diagonal));
        return right -> solve(right, ridge, diagonal);
    }

    private double[] solve(double[] right, double[] ridge, double[] diagonal) {
        double[] solution = new double[right.length];
        double[] residual = right.clone();
        double[] direction = divided(residual, diagonal);
        double size = Vectors.dot(residual, direction);
        double enough = ACCURACY * ACCURACY * size;
        for (int round = 0; round < MOST_PRODUCTS && size > enough; round++) {
            double[] image = times(direction, ridge);
            double length = size / Vectors.dot(direction, image);
            Vectors.addTo(solution, length, direction);
            Vectors.addTo(residual, -length, image);
            double[] fresh = divided(residual, diagonal);
            double before = size;
            size = Vectors.dot(residual, fresh);
            Vectors.addTo(fresh, size / before, direction);
            direction = fresh;
        }
        return solution;
    }

    private double[] times(double[] vector, double[] ridge) {
        double[] image = new double[vector.length];
        Arrays.setAll(image, i -> ridge[i] * vector[i]);
        shared.forEach(row -> row.addProduct(vector, image));
        return image;
    }

    private static double[] divided(double[] vector, double[] divisors) {
        double[] quotients = new double[vector.length];
        Arrays.setAll(quotients, i -> vector[i] / divisors[i]);
        return quotients;
    }

    /** A row's part of the Laplacian: its mass times the covariance of its choice of an atom. */
    private static final class SharedRow {
        private final double mass;
        private final int[] atoms;
        private final double[] shares;
        private final double total;

        SharedRow(double mass, RowWeights weights) {
            this.mass = mass;
            this.atoms = Arrays.copyOf(weights.atoms, weights.count);
            this.shares = Arrays.copyOf(weights.shares, weights.count);
            this.total = Arrays.stream(shares).sum();
        }

        void addDiagonal(double[] diagonal) {
            for (int a = 0; a < atoms.length; a++) {
                diagonal[atoms[a]] += mass * shares[a] * (1 - shares[a] / total);
            }
        }

        void addProduct(double[] vector, double[] image) {
            double sum = 0;
            for (int a = 0; a < atoms.length; a++) {
                sum += shares[a] * vector[atoms[a]];
            }
            double mean = sum / total;
            for (int a = 0; a < atoms.length; a++) {
                image[atoms[a]] += mass * shares[a] * (vector[atoms[a]] - mean);
            }
        }
    }
}
