package dev.kantor.relations.intermediate;

import dev.kantor.kernels.Vectors;
import dev.kantor.relations.intermediate.Drifts.Vertex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A mixture of affinely independent vertices that maximises {@code <x, d> − r |d|} over their drifts {@code d}. These are
 * the minor cycles of Wolfe's method for the nearest point of a polytope (1976), with that objective.
 */
final class ActiveSet {
    /** Keeps the step finite where the objective grows without bound on the affine hull. */
    private static final double LEAST_GAP = 1e-16;

    private final List<Vertex> vertices = new ArrayList<>();

    /** Each column is a drift followed by a one, so that weights that sum to one give a vector that ends in one. */
    private final UpdatedQr columns = new UpdatedQr();

    private final double[] atoms;
    private final double[] lastAxis;
    private double[] weights = {};

    ActiveSet(double[] atoms, Vertex first) {
        this.atoms = extended(atoms, 0);
        lastAxis = extended(new double[atoms.length], 1);
        add(first);
        weights[0] = 1;
    }

    /** Adds a vertex with no weight, unless it lies in the affine hull of the others. */
    boolean add(Vertex vertex) {
        if (!columns.add(extended(vertex.drift, 1))) {
            return false;
        }
        vertices.add(vertex);
        weights = Arrays.copyOf(weights, vertices.size());
        return true;
    }

    int size() {
        return vertices.size();
    }

    double[] drift() {
        return combined(weights);
    }

    MixedCoupling coupling() {
        return new MixedCoupling(
                vertices.stream().map(vertex -> vertex.coupling).toList(), weights);
    }

    /** Walks towards the best point of the affine hull, and drops each vertex whose weight reaches zero on the way. */
    void maximise(double reach) {
        while (true) {
            double[] best = bestAffine(reach);
            double step = 1;
            int blocking = -1;
            for (int k = 0; k < best.length; k++) {
                if (best[k] < 0 && weights[k] / (weights[k] - best[k]) <= step) {
                    step = weights[k] / (weights[k] - best[k]);
                    blocking = k;
                }
            }
            for (int k = 0; k < best.length; k++) {
                weights[k] = Math.max(0, weights[k] + step * (best[k] - weights[k]));
            }
            if (blocking >= 0) {
                remove(blocking);
            }
            weights = Vectors.scaled(weights, 1 / Arrays.stream(weights).sum());
            if (blocking < 0) {
                return;
            }
        }
    }

    /**
     * With {@code p} the hull's point nearest to zero and {@code v} the part of {@code x} parallel to the hull, the best
     * point is {@code p + v |p| / √(r² − |v|²)}.
     */
    private double[] bestAffine(double reach) {
        double[] normal = columns.coordinates(lastAxis);
        double[] nearest = Vectors.scaled(normal, 1 / Vectors.dot(normal, normal));
        double[] parallel = columns.coordinates(atoms);
        Vectors.addTo(parallel, -Vectors.dot(parallel, normal), nearest);
        double[] best = columns.weights(nearest);
        double[] point = combined(best);
        double gap = Math.max(LEAST_GAP, reach * reach - Vectors.dot(parallel, parallel));
        Vectors.addTo(best, Math.sqrt(Vectors.dot(point, point) / gap), columns.weights(parallel));
        return best;
    }

    private void remove(int index) {
        vertices.remove(index);
        columns.remove(index);
        System.arraycopy(weights, index + 1, weights, index, weights.length - index - 1);
        weights = Arrays.copyOf(weights, vertices.size());
    }

    private double[] combined(double[] shares) {
        double[] sum = new double[atoms.length - 1];
        for (int k = 0; k < shares.length; k++) {
            Vectors.addTo(sum, shares[k], vertices.get(k).drift);
        }
        return sum;
    }

    private static double[] extended(double[] vector, double last) {
        double[] longer = Arrays.copyOf(vector, vector.length + 1);
        longer[vector.length] = last;
        return longer;
    }
}
