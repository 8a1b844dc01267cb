package dev.kantor.kernels;

import dev.kantor.api.Measure;
import java.util.Arrays;

/**
 * Matrix products of a block of rows with a few vectors. Immutable, so threads may share one.
 *
 * <p>Each number of the block is read from memory once, however many vectors there are. The rows are taken as they
 * are, neither centred nor weighted. A large measure is served by the Vector API where Java offers it, which may change
 * the last bits; on one Java, the same call always gives the same bits.
 */
public final class BlockProducts {
    // With fewer products of two numbers, compiling the Vector API's loops takes longer than they save.
    private static final double LEAST_VECTORISED = 1e9;

    // About as many as a search for a few leading axes takes, over all its passes.
    private static final double USUAL_VECTORS = 250;

    private final int dimension;
    private final ProductLoops loops;

    BlockProducts(int dimension, ProductLoops loops) {
        this.dimension = dimension;
        this.loops = loops;
    }

    /** Products for the blocks of these rows. */
    public static BlockProducts of(Measure rows) {
        return of(rows, USUAL_VECTORS);
    }

    /** Products for rows that will meet about so many vectors in all. */
    static BlockProducts of(Measure rows, double vectors) {
        boolean large = vectors * rows.size() * rows.dimension() >= LEAST_VECTORISED;
        ProductLoops plain = new PlainProductLoops();
        return new BlockProducts(
                rows.dimension(), large ? VectorModule.products().orElse(plain) : plain);
    }

    /**
     * Sets {@code scores[i][j]} to the dot product of {@code vectors[i]} with the block's row {@code j}. Entries past
     * the block's size are left as they are.
     */
    public void multiply(Measure.Block block, double[][] vectors, double[][] scores) {
        int size = block.size();
        for (int i = 0; i < vectors.length; i++) {
            Arrays.fill(scores[i], 0, size, 0);
        }
        double[] spare = new double[vectors.length % 2 * size];
        double[][] columns = new double[4][];
        double[] factors = new double[8];
        for (int first = 0; first < dimension; first += 4) {
            takeColumns(block, first, columns);
            for (int i = 0; i < vectors.length; i += 2) {
                boolean paired = i + 1 < vectors.length;
                for (int k = 0; k < 4; k++) {
                    factors[k] = first + k < dimension ? vectors[i][first + k] : 0;
                    factors[4 + k] = first + k < dimension && paired ? vectors[i + 1][first + k] : 0;
                }
                loops.addCombinations(columns, factors, scores[i], paired ? scores[i + 1] : spare, size);
            }
        }
    }

    /** Adds to {@code sums[i]} each row {@code j} of the block times {@code weights[i][j]}: the transposed product. */
    public void addTransposed(Measure.Block block, double[][] weights, double[][] sums) {
        double[][] columns = new double[4][];
        double[] dots = new double[8];
        for (int first = 0; first < dimension; first += 4) {
            takeColumns(block, first, columns);
            for (int i = 0; i < weights.length; i += 2) {
                boolean paired = i + 1 < weights.length;
                loops.dots(columns, weights[i], weights[paired ? i + 1 : i], block.size(), dots);
                for (int k = 0; k < Math.min(4, dimension - first); k++) {
                    sums[i][first + k] += dots[k];
                    if (paired) {
                        sums[i + 1][first + k] += dots[4 + k];
                    }
                }
            }
        }
    }

    /** Adds to {@code sums[k][l]} the product of columns {@code k} and {@code l}, for four {@code k} and each {@code l ≤ k}. */
    void addGram(double[][] columns, int size, int first, double[][] sums) {
        int end = Math.min(first + 4, dimension);
        double[][] four = new double[4][];
        Arrays.setAll(four, k -> columns[Math.min(first + k, end - 1)]);
        double[] dots = new double[8];
        for (int l = 0; l < end; l += 2) {
            loops.dots(four, columns[l], columns[Math.min(l + 1, end - 1)], size, dots);
            for (int k = Math.max(first, l); k < end; k++) {
                sums[k][l] += dots[k - first];
                if (l < k) {
                    sums[k][l + 1] += dots[4 + k - first];
                }
            }
        }
    }

    // The last column stands in for any that are missing.
    private void takeColumns(Measure.Block block, int first, double[][] columns) {
        for (int k = 0; k < 4; k++) {
            columns[k] = block.column(Math.min(first + k, dimension - 1));
        }
    }
}
