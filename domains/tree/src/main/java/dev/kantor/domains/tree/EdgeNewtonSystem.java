package dev.kantor.domains.tree;

import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/**
 * The Newton system of a {@link TreeProjection}: {@code H + diagonal}, with {@code H[e][f] = G[e][f] <n[e], n[f]> / τ},
 * where {@code G} is that of a {@link SpringForest} and {@code n} is each edge's tension over {@code τ}.
 *
 * <p>It is dense, and is solved by conjugate gradients. The preconditioner is the same system with all tensions parallel,
 * which by Woodbury's identity is a spring forest in one column. It is close, because {@code G} couples distant edges only
 * under a high tension, and that also straightens them. An iteration costs O(atoms × columns).
 */
final class EdgeNewtonSystem {
    private static final int MOST_ITERATIONS = 200;
    private static final double TOLERANCE = 1e-5;

    private final SpringForest springs;
    private final SpringForest parallel;
    private final double[] directions;
    private final double tension;
    private final double[] diagonal;
    private final double[] norms;
    private final int columns;
    private final double[] vectors;

    /** The springs are factored with these compliances, and the diagonal is positive. */
    EdgeNewtonSystem(
            SpringForest springs, double[] compliances, double[] directions, double tension, double[] diagonal) {
        this.springs = springs;
        this.directions = directions;
        this.tension = tension;
        this.diagonal = diagonal;
        columns = directions.length / diagonal.length;
        vectors = new double[directions.length];
        norms = new double[diagonal.length];
        double[] softer = new double[diagonal.length];
        for (int e = 0; e < norms.length; e++) {
            norms[e] = Math.sqrt(Vectors.dot(directions, directions, e * columns, (e + 1) * columns));
            softer[e] = compliances[e] + norms[e] * norms[e] / (diagonal[e] * tension);
        }
        parallel = springs.inOneColumn();
        parallel.factor(softer);
    }

    /** {@code H p}, without the diagonal. */
    double[] hessianTimes(double[] p) {
        for (int e = 0; e < p.length; e++) {
            for (int at = e * columns; at < (e + 1) * columns; at++) {
                vectors[at] = p[e] * directions[at];
            }
        }
        springs.solve(vectors);
        double[] product = new double[p.length];
        Arrays.setAll(product, e -> Vectors.dot(directions, vectors, e * columns, (e + 1) * columns) / tension);
        return product;
    }

    double[] solve(double[] right) {
        double[] solution = new double[right.length];
        double[] residual = right.clone();
        double[] search = preconditioned(residual);
        double size = Vectors.dot(residual, search);
        double enough = TOLERANCE * TOLERANCE * size;
        for (int iteration = 0; iteration < MOST_ITERATIONS && size > Math.max(0, enough); iteration++) {
            double[] image = hessianTimes(search);
            for (int e = 0; e < image.length; e++) {
                image[e] += diagonal[e] * search[e];
            }
            double curvature = Vectors.dot(search, image);
            if (!(curvature > 0)) {
                break;
            }
            Vectors.addTo(solution, size / curvature, search);
            Vectors.addTo(residual, -size / curvature, image);
            double[] next = preconditioned(residual);
            double nextSize = Vectors.dot(residual, next);
            Vectors.addTo(next, nextSize / size, search);
            search = next;
            size = nextSize;
        }
        return solution;
    }

    private double[] preconditioned(double[] residual) {
        double[] result = new double[residual.length];
        for (int e = 0; e < result.length; e++) {
            result[e] = norms[e] * residual[e] / (diagonal[e] * tension);
        }
        parallel.solve(result);
        for (int e = 0; e < result.length; e++) {
            result[e] = (residual[e] - norms[e] * result[e]) / diagonal[e];
        }
        return result;
    }
}
