package dev.kantor.domains.linear;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.Arrays;

/**
 * A partition of the factors' space into boxes of given masses, as a balanced k-d tree.
 *
 * <p>The node of the cells {@code from} to {@code to} gives those before the {@link #middle} to its lower child. Its box
 * is cut across one factor, at the quantile that leaves each child its mass. No two nodes have the same middle, so that
 * is a node's number. Any choice of factors makes a partition.
 */
final class CellTree {
    private final Measure cells;
    private final int rank;
    private final int[] factors;
    private final double[] lowerShares;

    /** Only the masses of {@code cells} count. Each node is cut across its entry of {@code factors}. */
    CellTree(Measure cells, int rank, int[] factors) {
        this.cells = cells;
        this.rank = rank;
        this.factors = factors;
        lowerShares = new double[cells.size()];
        weigh(0, cells.size());
    }

    /** The tree whose cells would have these means, if any would: a cut moves the mean along its own factor alone. */
    static CellTree ofMeans(Measure means) {
        int[] factors = new int[means.size()];
        findCuts(means, 0, means.size(), new double[Integer.SIZE + 1][means.dimension()], 0, factors);
        return new CellTree(means, means.dimension(), factors);
    }

    static int middle(int from, int to) {
        return (from + to) >>> 1;
    }

    /** The cells' masses on the means of {@code Z} in them. */
    Measure means(Run run) {
        return cells.transformed(rank, run, (block, columns) -> {
            NormalInterval[] box = new NormalInterval[rank];
            Arrays.fill(box, NormalInterval.WHOLE);
            writeMeans(0, cells.size(), box, new double[rank], block, columns);
        });
    }

    private double weigh(int from, int to) {
        if (to - from == 1) {
            return cells.mass(from);
        }
        int middle = middle(from, to);
        double lower = weigh(from, middle);
        double whole = lower + weigh(middle, to);
        lowerShares[middle] = whole > 0 ? lower / whole : 0;
        return whole;
    }

    private void writeMeans(
            int from, int to, NormalInterval[] box, double[] mean, Measure.Block block, double[][] columns) {
        if (to <= block.start() || from >= block.start() + block.size()) {
            return;
        }
        if (to - from == 1) {
            for (int k = 0; k < rank; k++) {
                columns[k][from - block.start()] = mean[k];
            }
            return;
        }
        int middle = middle(from, to);
        int factor = factors[middle];
        NormalInterval whole = box[factor];
        double centre = mean[factor];
        NormalInterval lower = whole.lower(lowerShares[middle]);
        box[factor] = lower;
        mean[factor] = lower.mean();
        writeMeans(from, middle, box, mean, block, columns);
        box[factor] = whole.above(lower);
        mean[factor] = box[factor].mean();
        writeMeans(middle, to, box, mean, block, columns);
        box[factor] = whole;
        mean[factor] = centre;
    }

    /** Leaves the node's mean in {@code stack[top]}, and returns its mass. */
    private static double findCuts(Measure means, int from, int to, double[][] stack, int top, int[] factors) {
        double[] mean = stack[top];
        if (to - from == 1) {
            Measure.Block block = means.blocks().get(from / Measure.BLOCK);
            for (int k = 0; k < mean.length; k++) {
                mean[k] = block.column(k)[from - block.start()];
            }
            return means.mass(from);
        }
        int middle = middle(from, to);
        double lower = findCuts(means, from, middle, stack, top, factors);
        double upper = findCuts(means, middle, to, stack, top + 1, factors);
        double share = upper > 0 ? upper / (lower + upper) : 0;
        double widest = 0;
        int factor = 0;
        for (int k = 0; k < mean.length; k++) {
            double step = stack[top + 1][k] - mean[k];
            mean[k] += share * step;
            if (step > widest) {
                widest = step;
                factor = k;
            }
        }
        factors[middle] = factor;
        return lower + upper;
    }
}
