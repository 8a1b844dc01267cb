package dev.kantor.transport.sinkhorn;

import dev.kantor.kernels.Cholesky;
import dev.kantor.kernels.Vectors;
import java.util.function.UnaryOperator;

/**
 * The Hessian of a few atoms, as a matrix. A faint share links only to the row's chief atom, and rows with many links
 * are sampled, so it costs about one more pass.
 */
final class DenseHessian implements DualHessian {
    static final int MOST_ATOMS = 300;

    private static final double FAINT = 1e-3;
    private static final double FREE_LINKS = 1e7;
    private static final double GOLDEN = 0.6180339887498949;

    // The link of two atoms is the sum of their two entries.
    private final double[][] links;
    private final double linksForARow;

    DenseHessian(int atoms, int rows) {
        links = new double[atoms][atoms];
        linksForARow = atoms + FREE_LINKS / rows;
    }

    @Override
    public double faint() {
        return FAINT;
    }

    @Override
    public void add(int row, double mass, RowWeights weights) {
        weights.addFaint(mass, links[weights.chief()]);
        double chance = Math.min(1, 2 * linksForARow / weights.count / weights.count);
        double lot = row * GOLDEN;
        if (lot - Math.floor(lot) < chance) {
            linkPairs(weights, mass / chance);
        }
    }

    @Override
    public void add(DualHessian other) {
        for (int i = 0; i < links.length; i++) {
            Vectors.addTo(links[i], 1, ((DenseHessian) other).links[i]);
        }
    }

    @Override
    public UnaryOperator<double[]> inverse(double[] damping) {
        double[][] lower = new double[links.length][links.length];
        for (int i = 0; i < lower.length; i++) {
            lower[i][i] = damping[i];
            for (int k = 0; k < i; k++) {
                double link = links[i][k] + links[k][i];
                lower[i][k] = -link;
                lower[i][i] += link;
                lower[k][k] += link;
            }
        }
        // More damping outweighs the rounding that can spoil the last pivots.
        return Cholesky.of(lower)
                .<UnaryOperator<double[]>>map(factor -> factor::solve)
                .orElseGet(() -> inverse(Vectors.scaled(damping, 1e3)));
    }

    private void linkPairs(RowWeights weights, double mass) {
        for (int a = 1; a < weights.count; a++) {
            double[] row = links[weights.atoms[a]];
            double weight = mass * weights.shares[a];
            for (int b = 0; b < a; b++) {
                row[weights.atoms[b]] += weight * weights.shares[b];
            }
        }
    }
}
