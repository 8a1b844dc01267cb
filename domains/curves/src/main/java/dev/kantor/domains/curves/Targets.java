package dev.kantor.domains.curves;

import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The targets of a projection, in a frame where they are centred and form a path of length one.
 *
 * <p>A nearest curve lies in the span of its targets, so with more columns than atoms the frame has only the
 * coordinates of that span. Atoms that coincide in the frame still do outside it, bit for bit.
 */
final class Targets {
    /** An atom without weight gets this share of the largest, which leaves it on the path, near its target. */
    private static final double LEAST_WEIGHT = 1e-12;

    private static final double DEPENDENT = 1e-13;

    private final double[] weights;
    private final double[] centre;
    private final double length;
    private final List<double[]> basis = new ArrayList<>();
    private final double[][] points;

    /** The targets do not all coincide. */
    Targets(double[][] targets, double[] givenWeights) {
        this(targets, givenWeights, Integer.MAX_VALUE);
    }

    /** If the targets fill more columns than allowed, the frame spans only their slowest waves along the path. */
    Targets(double[][] targets, double[] givenWeights, int mostColumns) {
        weights = positive(givenWeights);
        centre = Vectors.mean(targets, weights);
        length = Vectors.pathLength(targets);
        if (mostColumns < Math.min(centre.length, targets.length - 1)) {
            double[][] standard = Arrays.stream(targets).map(this::standardised).toArray(double[][]::new);
            for (int wave = 1; wave < targets.length && basis.size() < mostColumns; wave++) {
                extendBasis(amplitude(standard, wave));
            }
        } else if (centre.length > targets.length) {
            for (double[] target : targets) {
                extendBasis(standardised(target));
            }
        }
        points = enter(targets);
    }

    /** The weights over their sum, and none zero. */
    static double[] positive(double[] weights) {
        double largest = 0;
        for (double weight : weights) {
            largest = Math.max(largest, weight);
        }
        double[] positive = new double[weights.length];
        double total = 0;
        for (int i = 0; i < positive.length; i++) {
            positive[i] = Math.max(LEAST_WEIGHT, weights[i] / largest);
            total += positive[i];
        }
        return Vectors.scaled(positive, 1 / total);
    }

    /** The standard deviation of equal masses on the points. */
    static double spread(double[][] points) {
        double[] mean = new double[points[0].length];
        double squares = 0;
        for (int i = 0; i < points.length; i++) {
            squares += Vectors.squaredDistance(points[i], mean) * i / (i + 1);
            for (int k = 0; k < mean.length; k++) {
                mean[k] += (points[i][k] - mean[k]) / (i + 1);
            }
        }
        return Math.sqrt(squares / points.length);
    }

    double[][] points() {
        return points;
    }

    double[] weights() {
        return weights;
    }

    /** What one unit of the frame measures outside it. */
    double unit() {
        return length;
    }

    /** The weighted squared distance from atoms in the frame to the targets. */
    double cost(double[][] atoms) {
        return cost(atoms, points, weights);
    }

    static double cost(double[][] atoms, double[][] points, double[] weights) {
        double cost = 0;
        for (int i = 0; i < atoms.length; i++) {
            cost += weights[i] * Vectors.squaredDistance(atoms[i], points[i]);
        }
        return cost;
    }

    /** Atoms in the frame, shifted in place to the targets' mean. */
    double[][] centred(double[][] atoms) {
        double[] mean = Vectors.mean(atoms, weights);
        for (double[] atom : atoms) {
            Vectors.addTo(atom, -1, mean);
        }
        return atoms;
    }

    /** The multiple of centred atoms in the frame that is nearest to the targets. */
    double[][] bestMultiple(double[][] atoms) {
        double along = 0;
        double squares = 0;
        for (int i = 0; i < atoms.length; i++) {
            along += weights[i] * Vectors.dot(atoms[i], points[i]);
            squares += weights[i] * Vectors.dot(atoms[i], atoms[i]);
        }
        return Vectors.scaled(atoms, squares > 0 ? along / squares : 0);
    }

    double[][] enter(double[][] outside) {
        double[][] inside = new double[outside.length][];
        for (int i = 0; i < inside.length; i++) {
            double[] point = standardised(outside[i]);
            inside[i] = basis.isEmpty() ? point : new double[basis.size()];
            for (int k = 0; k < basis.size(); k++) {
                inside[i][k] = Vectors.dot(basis.get(k), point);
            }
        }
        return inside;
    }

    double[][] leave(double[][] inside) {
        double[][] outside = new double[inside.length][];
        for (int i = 0; i < outside.length; i++) {
            outside[i] = basis.isEmpty() ? Vectors.scaled(inside[i], length) : new double[centre.length];
            for (int k = 0; k < basis.size(); k++) {
                Vectors.addTo(outside[i], inside[i][k] * length, basis.get(k));
            }
            Vectors.addTo(outside[i], 1, centre);
        }
        return outside;
    }

    private double[] standardised(double[] point) {
        double[] standard = new double[point.length];
        for (int k = 0; k < point.length; k++) {
            standard[k] = (point[k] - centre[k]) / length;
        }
        return standard;
    }

    /** A term of the points' cosine transform. */
    private static double[] amplitude(double[][] points, int wave) {
        double[] amplitude = new double[points[0].length];
        for (int i = 0; i < points.length; i++) {
            Vectors.addTo(amplitude, Math.cos(Math.PI * wave * (i + 0.5) / points.length), points[i]);
        }
        return amplitude;
    }

    // Gram–Schmidt needs its second sweep to stay orthogonal on a nearly straight curve.
    private void extendBasis(double[] vector) {
        for (int sweep = 0; sweep < 2; sweep++) {
            for (double[] axis : basis) {
                Vectors.addTo(vector, -Vectors.dot(axis, vector), axis);
            }
        }
        double size = Math.sqrt(Vectors.dot(vector, vector));
        if (size > DEPENDENT) {
            basis.add(Vectors.scaled(vector, 1 / size));
        }
    }
}
