package dev.kantor.solvers.convex.multiple;

import dev.kantor.api.Run;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/** A {@link NewtonSystem} with the groups eliminated: one unknown for each feature of each atom. */
final class SystemOnAtoms implements NewtonSystem {
    private static final double NOISE = 1e-14;

    private final double[][] weights;
    private final double[][] features;
    private final double[] totals;
    private final int atoms;
    private final int width;
    private final SemidefiniteMatrix matrix;
    private final double[] moments;
    private final double[] alongMoments;

    SystemOnAtoms(double[][] weights, double[][] features, double[][] atomMoments, Run run) {
        this.weights = weights;
        this.features = features;
        totals = Features.total(weights);
        atoms = weights.length - 1;
        width = features.length;
        moments = new double[atoms * width];
        Arrays.setAll(moments, a -> atomMoments[a / width][a % width]);
        matrix = new SemidefiniteMatrix(moments.length, run);
        linkAtoms();
        fillDiagonalBlocks();
        // The solution is orthogonal to the moments, so this changes nothing but a pivot that would vanish.
        matrix.addOuterProduct(moments, 1);
        double[] diagonal = new double[moments.length];
        Arrays.setAll(diagonal, a -> matrix.row(a)[a]);
        matrix.factor(Vectors.scaled(diagonal, NOISE));
        alongMoments = matrix.solve(moments);
    }

    @Override
    public Change solve(double[] groupSums, double[][] atomSums) {
        double[] levels = new double[totals.length];
        Arrays.setAll(levels, g -> -groupSums[g] / totals[g]);
        double[] right = new double[moments.length];
        for (int i = 0; i < atoms; i++) {
            double[] sums = Features.moments(features, Features.times(weights[i], levels));
            Vectors.addTo(sums, 1, atomSums[i]);
            System.arraycopy(sums, 0, right, i * width, width);
        }
        double[] solution = matrix.solve(right);
        double multiple = -Vectors.dot(moments, solution) / Vectors.dot(moments, alongMoments);
        Vectors.addTo(solution, multiple, alongMoments);
        double[][] pieces = new double[atoms + 1][width];
        double[] pull = new double[totals.length];
        for (int i = 0; i < atoms; i++) {
            System.arraycopy(solution, i * width, pieces[i], 0, width);
            Vectors.addTo(pull, 1, Features.times(weights[i], Features.values(features, pieces[i])));
        }
        Arrays.setAll(levels, g -> levels[g] + pull[g] / totals[g]);
        return new Change(levels, pieces, multiple);
    }

    private void linkAtoms() {
        double[][] panel = new double[SemidefiniteMatrix.PANEL][moments.length];
        for (int start = 0; start < totals.length; start += panel.length) {
            int count = Math.min(panel.length, totals.length - start);
            for (int g = start; g < start + count; g++) {
                fillLinks(g, panel[g - start]);
            }
            matrix.subtractOuterProducts(Arrays.copyOf(panel, count));
        }
    }

    private void fillLinks(int group, double[] links) {
        double scale = 1 / Math.sqrt(totals[group]);
        for (int k = 0; k < width; k++) {
            double feature = scale * features[k][group];
            for (int i = 0; i < atoms; i++) {
                links[i * width + k] = weights[i][group] * feature;
            }
        }
    }

    /** The other atoms' weight is summed, not found by subtraction, in which one dominant weight would drown it. */
    private void fillDiagonalBlocks() {
        double[][] later = new double[atoms][];
        later[atoms - 1] = weights[atoms].clone();
        for (int i = atoms - 2; i >= 0; i--) {
            later[i] = later[i + 1].clone();
            Vectors.addTo(later[i], 1, weights[i + 1]);
        }
        double[] earlier = new double[totals.length];
        for (int i = 0; i < atoms; i++) {
            double[] shared = later[i];
            for (int g = 0; g < shared.length; g++) {
                shared[g] = weights[i][g] * (earlier[g] + shared[g]) / totals[g];
            }
            for (int k = 0; k < width; k++) {
                double[] weighted = Features.times(shared, features[k]);
                for (int l = k; l < width; l++) {
                    matrix.row(i * width + k)[i * width + l] = Vectors.dot(weighted, features[l]);
                }
            }
            Vectors.addTo(earlier, 1, weights[i]);
        }
    }
}
