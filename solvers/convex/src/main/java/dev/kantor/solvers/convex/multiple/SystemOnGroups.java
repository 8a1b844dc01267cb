package dev.kantor.solvers.convex.multiple;

import dev.kantor.api.Run;
import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A {@link NewtonSystem} with the atoms eliminated: one unknown for each group. */
final class SystemOnGroups implements NewtonSystem {
    /** The diagonal is a difference of large numbers, so a pivot below this share of them is rounding. */
    private static final double NOISE = 1e-11;

    private final double[][] weights;
    private final double[][] features;
    private final double[][] moments;
    private final int atoms;
    private final double[][][] triangles;
    private final SemidefiniteMatrix matrix;
    private final double[] momentFlows;
    private final double momentNorm;

    SystemOnGroups(double[][] weights, double[][] features, double[][] moments, Run run) {
        this.weights = weights;
        this.features = features;
        this.moments = moments;
        atoms = weights.length - 1;
        triangles = new double[atoms][features.length][features.length];
        double[] totals = Features.total(weights);
        matrix = new SemidefiniteMatrix(totals.length, run);
        for (int g = 0; g < totals.length; g++) {
            matrix.row(g)[g] = totals[g];
        }
        eliminateAtoms();
        double[][] pieces = pieces(moments);
        momentFlows = flows(pieces);
        momentNorm = alongMoments(pieces);
        matrix.addOuterProduct(momentFlows, 1 / momentNorm);
        matrix.factor(Vectors.scaled(totals, NOISE));
    }

    @Override
    public Change solve(double[] groupSums, double[][] atomSums) {
        double[][] unlevelled = pieces(atomSums);
        double drift = alongMoments(unlevelled);
        double[] right = flows(unlevelled);
        Vectors.addTo(right, -1, groupSums);
        Vectors.addTo(right, -drift / momentNorm, momentFlows);
        double[] levels = matrix.solve(right);
        double multiple = -(drift + Vectors.dot(momentFlows, levels)) / momentNorm;
        double[][] sums = new double[atoms][];
        for (int i = 0; i < atoms; i++) {
            sums[i] = Features.moments(features, Features.times(weights[i], levels));
            Vectors.addTo(sums[i], 1, atomSums[i]);
            Vectors.addTo(sums[i], multiple, moments[i]);
        }
        return new Change(levels, pieces(sums), multiple);
    }

    private void eliminateAtoms() {
        List<double[]> panel = new ArrayList<>();
        for (int i = 0; i < atoms; i++) {
            panel.addAll(List.of(orthonormalFlows(weights[i], triangles[i])));
            if (panel.size() >= SemidefiniteMatrix.PANEL || i == atoms - 1) {
                matrix.subtractOuterProducts(panel.toArray(double[][]::new));
                panel.clear();
            }
        }
    }

    /** Gram–Schmidt under an atom's weights, which span too many orders of magnitude for normal equations. */
    private double[][] orthonormalFlows(double[] weight, double[][] triangle) {
        double[][] basis = Vectors.copy(features);
        double[][] flows = new double[basis.length][];
        for (int k = 0; k < basis.length; k++) {
            double[] flow = Features.times(weight, basis[k]);
            triangle[k][k] = Math.sqrt(Vectors.dot(flow, basis[k]));
            flows[k] = Vectors.scaled(flow, 1 / triangle[k][k]);
            for (int l = k + 1; l < basis.length; l++) {
                triangle[k][l] = Vectors.dot(flows[k], basis[l]);
                Vectors.addTo(basis[l], -triangle[k][l] / triangle[k][k], basis[k]);
            }
        }
        return flows;
    }

    /** The pieces whose flows alone, with every level zero, have these sums. */
    private double[][] pieces(double[][] sums) {
        double[][] pieces = new double[atoms + 1][features.length];
        for (int i = 0; i < atoms; i++) {
            double[][] triangle = triangles[i];
            double[] x = Arrays.copyOf(sums[i], features.length);
            for (int k = 0; k < x.length; k++) {
                for (int l = 0; l < k; l++) {
                    x[k] -= triangle[l][k] * x[l];
                }
                x[k] /= triangle[k][k];
            }
            for (int k = x.length - 1; k >= 0; k--) {
                pieces[i][k] = (x[k] - Vectors.dot(triangle[k], pieces[i])) / triangle[k][k];
            }
        }
        return pieces;
    }

    private double[] flows(double[][] pieces) {
        double[] flows = new double[features[0].length];
        for (int i = 0; i < atoms; i++) {
            Vectors.addTo(flows, 1, Features.times(weights[i], Features.values(features, pieces[i])));
        }
        return flows;
    }

    private double alongMoments(double[][] pieces) {
        double sum = 0;
        for (int i = 0; i < atoms; i++) {
            sum += Vectors.dot(pieces[i], moments[i]);
        }
        return sum;
    }
}
