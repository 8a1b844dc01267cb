package dev.kantor.solvers.penalized;

import dev.kantor.kernels.Vectors;

/** The paper's curvature {@code ¼ Σ |t_(i+1) − t_i|²} over the unit tangents of the segments that have a length. */
final class Curvature {
    private final double[][] tangents;
    private final double[] lengths;
    private final int[] starts;
    private final int dimension;
    private int segments;

    private Curvature(int atoms, int dimension) {
        this.dimension = dimension;
        tangents = new double[atoms][];
        lengths = new double[atoms];
        starts = new int[atoms];
    }

    static Curvature of(double[][] atoms) {
        Curvature curvature = new Curvature(atoms.length, atoms[0].length);
        for (int i = 0; i + 1 < atoms.length; i++) {
            curvature.addSegment(i, atoms[i], atoms[i + 1]);
        }
        return curvature;
    }

    double value() {
        double sum = 0;
        for (int s = 1; s < segments; s++) {
            sum += Vectors.squaredDistance(tangents[s - 1], tangents[s]);
        }
        return sum / 4;
    }

    /**
     * The derivative in each atom. A turn is {@code (1 − <t, t'>) / 2}, and only the part of a move across a segment
     * turns its tangent. So an atom feels the turns at its neighbours too, which the paper's linearisation leaves out.
     */
    double[][] gradient() {
        double[][] gradient = new double[starts.length][dimension];
        for (int s = 0; s < segments; s++) {
            double[] across = new double[dimension];
            for (int neighbour = Math.max(0, s - 1); neighbour <= Math.min(segments - 1, s + 1); neighbour++) {
                Vectors.addTo(across, 1, tangents[neighbour]);
            }
            Vectors.addTo(across, -Vectors.dot(across, tangents[s]), tangents[s]);
            Vectors.addTo(gradient[starts[s]], 0.5 / lengths[s], across);
            Vectors.addTo(gradient[starts[s] + 1], -0.5 / lengths[s], across);
        }
        return gradient;
    }

    private void addSegment(int start, double[] from, double[] to) {
        double length = Vectors.distance(from, to);
        if (length > 0) {
            double[] tangent = new double[dimension];
            for (int k = 0; k < dimension; k++) {
                tangent[k] = (to[k] - from[k]) / length;
            }
            tangents[segments] = tangent;
            lengths[segments] = length;
            starts[segments++] = start;
        }
    }
}
