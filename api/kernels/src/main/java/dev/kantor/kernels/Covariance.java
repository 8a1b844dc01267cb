package dev.kantor.kernels;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.Arrays;
import java.util.List;

/** The covariance of a measure, as a matrix or as products with it. The bits do not depend on the threads. */
final class Covariance {
    /** With more columns, a matrix for each stretch of blocks would fill the heap, so the threads share out one. */
    private static final int NARROW = 256;

    private final Measure rows;
    private final double[] mean;
    private final BlockProducts products;
    private final Run run;

    Covariance(Measure rows, Run run) {
        this.rows = rows;
        this.run = run;
        mean = rows.mean(run);
        products = BlockProducts.of(rows);
    }

    /** The lower triangle, in O(rows × columns²). */
    double[][] matrix() {
        if (mean.length > NARROW) {
            return matrix(rows.blocks(), run);
        }
        Run alone = run.toBuilder().threads(1).build();
        return Passes.overStretches(rows, run, blocks -> matrix(blocks, alone), Covariance::addTo);
    }

    /** The matrix times each vector, in O(rows × columns) each. */
    double[][] times(double[][] vectors) {
        return Passes.overStretches(rows, run, blocks -> times(blocks, vectors), Covariance::addTo);
    }

    /** The same masses on the centred rows' inner products with the vectors. */
    Measure scores(double[][] vectors) {
        return rows.transformed(vectors.length, run, (block, scores) -> score(block, vectors, scores));
    }

    private double[][] matrix(List<Measure.Block> blocks, Run threads) {
        double[][] lower = new double[mean.length][mean.length];
        double[][] centred = new double[mean.length][blocks.get(0).size()];
        int bands = (mean.length + 3) / 4;
        for (Measure.Block block : blocks) {
            double[] roots = Arrays.stream(block.masses()).map(Math::sqrt).toArray();
            for (int k = 0; k < mean.length; k++) {
                centre(block.column(k), mean[k], roots, centred[k]);
            }
            threads.forEach(bands, band -> products.addGram(centred, roots.length, 4 * (bands - 1 - band), lower));
        }
        return lower;
    }

    private double[][] times(List<Measure.Block> blocks, double[][] vectors) {
        double[][] sums = new double[vectors.length][mean.length];
        double[][] scores = new double[vectors.length][blocks.get(0).size()];
        for (Measure.Block block : blocks) {
            score(block, vectors, scores);
            double[] masses = block.masses();
            for (int i = 0; i < vectors.length; i++) {
                Vectors.addTo(sums[i], -Vectors.dot(masses, scores[i]), mean);
                for (int j = 0; j < masses.length; j++) {
                    scores[i][j] *= masses[j];
                }
            }
            products.addTransposed(block, scores, sums);
        }
        return sums;
    }

    private void score(Measure.Block block, double[][] vectors, double[][] scores) {
        products.multiply(block, vectors, scores);
        for (int i = 0; i < vectors.length; i++) {
            double centre = Vectors.dot(mean, vectors[i]);
            double[] along = scores[i];
            for (int j = 0; j < block.size(); j++) {
                along[j] -= centre;
            }
        }
    }

    private static void centre(double[] column, double mean, double[] roots, double[] centred) {
        for (int j = 0; j < roots.length; j++) {
            centred[j] = roots[j] * (column[j] - mean);
        }
    }

    private static void addTo(double[][] sums, double[][] more) {
        for (int i = 0; i < sums.length; i++) {
            Vectors.addTo(sums[i], 1, more[i]);
        }
    }
}
