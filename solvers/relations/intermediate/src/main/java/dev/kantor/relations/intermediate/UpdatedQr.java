package dev.kantor.relations.intermediate;

import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A thin QR factorisation to which columns are added by Gram–Schmidt, and from which they go by Givens rotations. */
final class UpdatedQr {
    private static final double DEPENDENT = 1e-14;

    private final List<double[]> q = new ArrayList<>();

    /** The columns of R, each down to its diagonal. */
    private final List<double[]> r = new ArrayList<>();

    /** Adds a last column, unless it lies in the span of the others. */
    boolean add(double[] column) {
        double[] rest = column.clone();
        double[] coefficients = new double[q.size() + 1];
        // A second sweep, because the first leaves a nearly dependent column far from orthogonal.
        for (int sweep = 0; sweep < 2; sweep++) {
            for (int k = 0; k < q.size(); k++) {
                double share = Vectors.dot(q.get(k), rest);
                coefficients[k] += share;
                Vectors.addTo(rest, -share, q.get(k));
            }
        }
        double length = Math.sqrt(Vectors.dot(rest, rest));
        if (length <= DEPENDENT) {
            return false;
        }
        coefficients[q.size()] = length;
        q.add(Vectors.scaled(rest, 1 / length));
        r.add(coefficients);
        return true;
    }

    void remove(int column) {
        r.remove(column);
        for (int k = column; k < r.size(); k++) {
            double length = Math.hypot(r.get(k)[k], r.get(k)[k + 1]);
            double cosine = r.get(k)[k] / length;
            double sine = r.get(k)[k + 1] / length;
            for (double[] later : r.subList(k, r.size())) {
                rotate(later, k, later, k + 1, cosine, sine);
            }
            double[] first = q.get(k);
            double[] second = q.get(k + 1);
            for (int a = 0; a < first.length; a++) {
                rotate(first, a, second, a, cosine, sine);
            }
            r.set(k, Arrays.copyOf(r.get(k), k + 1));
        }
        q.remove(q.size() - 1);
    }

    /** {@code Qᵀ vector}. */
    double[] coordinates(double[] vector) {
        return q.stream().mapToDouble(axis -> Vectors.dot(axis, vector)).toArray();
    }

    /** {@code R⁻¹ coordinates}: the weights on the columns of the vector that has these coordinates. */
    double[] weights(double[] coordinates) {
        double[] weights = coordinates.clone();
        for (int k = weights.length - 1; k >= 0; k--) {
            double[] column = r.get(k);
            weights[k] /= column[k];
            for (int l = 0; l < k; l++) {
                weights[l] -= weights[k] * column[l];
            }
        }
        return weights;
    }

    private static void rotate(double[] first, int a, double[] second, int b, double cosine, double sine) {
        double before = first[a];
        first[a] = cosine * before + sine * second[b];
        second[b] = cosine * second[b] - sine * before;
    }
}
