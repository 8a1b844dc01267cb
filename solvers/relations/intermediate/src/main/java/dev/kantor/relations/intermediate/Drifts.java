package dev.kantor.relations.intermediate;

import dev.kantor.api.ConvexFunction;
import dev.kantor.api.Coupling;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Transport;
import dev.kantor.api.TransportProblem;
import dev.kantor.kernels.CellSums;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/**
 * The polytope of the drifts {@code c − x} of all couplings of two measures, where {@code c} is the mean of an atom's rows.
 *
 * <p>A vector here lists one point for each atom, about the upper mean and times the root of the atom's mass, so the
 * plain inner product is the mean one. Its last entry stands for the variance that the atoms hide, which no coupling of
 * the atoms can follow.
 */
final class Drifts {
    /** A coupling with its drift. */
    static final class Vertex {
        final Coupling coupling;
        final double[] drift;

        Vertex(Coupling coupling, double[] drift) {
            this.coupling = coupling;
            this.drift = drift;
        }
    }

    /** The drift that goes farthest in a direction, and a bound on the inner product of any drift with that direction. */
    record Extreme(Vertex vertex, double bound) {}

    private final Measure lower;
    private final Measure upper;
    private final Run run;
    private final double[] centre;
    private final double[] roots;
    private final double hiddenDeviation;
    private final double[] atoms;
    private final double spread;

    Drifts(Estimate estimate, Measure upper, Run run) {
        this.upper = upper;
        this.run = run;
        lower = estimate.atoms();
        centre = upper.mean();
        roots = Arrays.stream(lower.masses()).map(Math::sqrt).toArray();
        hiddenDeviation = Math.sqrt(estimate.hiddenVariance());
        atoms = vector(lower.points(), hiddenDeviation);
        spread = Math.sqrt(Vectors.dot(atoms, atoms));
    }

    /** The lower measure, {@code x}. Do not modify it. */
    double[] atoms() {
        return atoms;
    }

    /** The length of {@link #atoms()}. */
    double spread() {
        return spread;
    }

    boolean hidesVariance() {
        return hiddenDeviation > 0;
    }

    double[] of(Coupling coupling) {
        double[] drift = vector(CellSums.of(coupling, upper, run).means(lower.points()), 0);
        Vectors.addTo(drift, -1, atoms);
        return drift;
    }

    /** The part of a vector along the atoms, and the length of the rest. */
    Split split(double[] vector) {
        double along = spread > 0 ? Vectors.dot(vector, atoms) / spread : 0;
        return new Split(
                along, Vectors.distance(vector, Vectors.scaled(atoms, spread > 0 ? along / spread : 0)), spread);
    }

    /** The measure that has the lower one's masses at a vector's points. */
    Measure measure(double[] vector) {
        double[][] points = offsets(vector);
        Arrays.stream(points).forEach(point -> Vectors.addTo(point, 1, centre));
        return Measure.of(points, lower.masses());
    }

    /** One optimal transport, to the atoms placed at {@code direction}. The bound is computed, not taken on trust. */
    Extreme extreme(double[] direction) {
        Transport transport = run.transport(TransportProblem.of(measure(direction), upper));
        double[][] slopes = offsets(direction);
        double[] intercepts = transport.potentials();
        // For φ(y) = max_i (<z_i, y> + b_i), no coupling has E<z, y> above E φ(y) − Σ u_i b_i.
        double bound = -Vectors.dot(direction, atoms);
        for (int i = 0; i < slopes.length; i++) {
            intercepts[i] = (intercepts[i] - Vectors.dot(slopes[i], slopes[i])) / 2;
            bound -= lower.mass(i) * intercepts[i];
            intercepts[i] -= Vectors.dot(slopes[i], centre);
        }
        bound += ConvexFunction.of(slopes, intercepts).meanUnder(upper);
        if (hidesVariance()) {
            // By Cauchy and Schwarz, a coupling that did follow the hidden part would add no more than this.
            bound += Math.abs(direction[direction.length - 1]) * Math.sqrt(upper.variance());
        }
        return new Extreme(new Vertex(transport.coupling(), of(transport.coupling())), bound);
    }

    /** About the cost of an {@link #extreme}, in multiplications. */
    double transportWork() {
        double few = Math.min(lower.size(), upper.size());
        return Math.max(lower.size(), upper.size()) * (500 + few * (20 + 2 * centre.length));
    }

    int rows() {
        return upper.size();
    }

    private double[] vector(double[][] points, double last) {
        double[] vector = new double[points.length * centre.length + 1];
        for (int i = 0; i < points.length; i++) {
            for (int k = 0; k < centre.length; k++) {
                vector[i * centre.length + k] = roots[i] * (points[i][k] - centre[k]);
            }
        }
        vector[vector.length - 1] = last;
        return vector;
    }

    private double[][] offsets(double[] vector) {
        double[][] points = new double[roots.length][];
        Arrays.setAll(
                points,
                i -> Vectors.scaled(
                        Arrays.copyOfRange(vector, i * centre.length, (i + 1) * centre.length),
                        roots[i] > 0 ? 1 / roots[i] : 0));
        return points;
    }
}
