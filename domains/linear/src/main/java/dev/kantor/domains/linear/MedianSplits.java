package dev.kantor.domains.linear;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.SparseCoupling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Builds a {@link CellTree} with a cell for each row, in O(rows × log rows × rank).
 *
 * <p>A node's rows are halved at their median score on one factor, and its box at the same share of mass. That adds to
 * {@code E<L Z, Y>} about the factor's size, times the distance between the halves of the box, times the rows' spread
 * along it. Each node takes the factor with the most to add. Many rows are taken to spread as the Gaussian does, and a few
 * are measured, so the last cuts follow what sets them apart.
 *
 * <p>Scores are rounded to whole numbers, and ties go by the rows' order. So the loadings in a saved model, which differ
 * from the fit's in their last bits, give the same tree.
 */
final class MedianSplits {
    /** Rounded scores in one standard unit. */
    private static final double RESOLUTION = 0x1p20;

    private static final int LARGEST = 1 << 29;

    private static final int MOST_MEASURED = 256;

    /** The threads share out the subtrees at this depth. */
    private static final int SHARED_DEPTH = 4;

    /** A node's range of entries, with its mass and the sides of its box. */
    private record NodeRange(int from, int to, double mass, List<NormalInterval> box) {}

    private final Measure scores;
    private final int rank;
    private final double[] masses;
    // Equal masses need not be looked up, which would miss the cache.
    private final boolean equalMasses;
    // For each block, its rounded scores row by row.
    private final int[][] rounded;
    private final double[] variances;
    // A row in the low half, and in the high half the score by which it was last compared.
    private final long[] entries;
    private final int[] factors;

    /** Splits rows by their coordinates along the factors, in standard units. */
    MedianSplits(Measure scores, Run run) {
        this.scores = scores;
        rank = scores.dimension();
        masses = scores.masses();
        equalMasses = Arrays.stream(masses).allMatch(mass -> mass == scores.mass(0));
        rounded = new int[scores.blocks().size()][];
        run.forEach(rounded.length, b -> rounded[b] = round(scores.blocks().get(b)));
        entries = new long[scores.size()];
        Arrays.setAll(entries, row -> row);
        factors = new int[scores.size()];
        NodeRange root = new NodeRange(0, entries.length, 1, Collections.nCopies(rank, NormalInterval.WHOLE));
        variances = scores.momentsAbout(new double[rank]);
        List<NodeRange> level = List.of(root);
        for (int depth = 0; depth < SHARED_DEPTH; depth++) {
            level = split(level, 1, run);
        }
        split(level, Integer.MAX_VALUE, run);
    }

    CellTree tree() {
        if (equalMasses) {
            return new CellTree(scores, rank, factors);
        }
        Measure.Builder cells = Measure.builder(1);
        double[] anywhere = {0};
        for (long entry : entries) {
            cells.add(anywhere, masses[(int) entry]);
        }
        return new CellTree(cells.build(), rank, factors);
    }

    /** Gives each row to its cell. */
    Coupling coupling() {
        int[] cells = new int[entries.length];
        for (int cell = 0; cell < cells.length; cell++) {
            cells[(int) entries[cell]] = cell;
        }
        return SparseCoupling.ofLabels(cells.length, cells, scores);
    }

    private int[] round(Measure.Block block) {
        int[] rows = new int[block.size() * rank];
        for (int k = 0; k < rank; k++) {
            double[] column = block.column(k);
            for (int j = 0; j < column.length; j++) {
                rows[j * rank + k] = Math.max(-LARGEST, Math.min(LARGEST, (int) Math.rint(column[j] * RESOLUTION)));
            }
        }
        return rows;
    }

    /** Splits so many levels below each node, and returns the nodes that are still to be split. */
    private List<NodeRange> split(List<NodeRange> nodes, int levels, Run run) {
        Subtree[] subtrees = new Subtree[nodes.size()];
        run.forEach(subtrees.length, i -> {
            subtrees[i] = new Subtree(nodes.get(i));
            subtrees[i].split(
                    nodes.get(i).from(), nodes.get(i).to(), nodes.get(i).mass(), levels);
        });
        return Arrays.stream(subtrees).flatMap(done -> done.left.stream()).toList();
    }

    /** One thread's descent from a node. */
    private final class Subtree {
        private final NormalInterval[] box;
        private final double[] gaps;
        private final double[] sums = new double[rank];
        private final double[] squares = new double[rank];
        private final List<NodeRange> left = new ArrayList<>();

        Subtree(NodeRange top) {
            box = top.box().toArray(NormalInterval[]::new);
            gaps = Arrays.stream(box).mapToDouble(NormalInterval::gap).toArray();
        }

        void split(int from, int to, double mass, int levels) {
            if (to - from == 1) {
                return;
            }
            if (levels == 0) {
                left.add(new NodeRange(from, to, mass, List.of(box)));
                return;
            }
            int middle = CellTree.middle(from, to);
            int factor = bestFactor(from, to);
            factors[middle] = factor;
            for (int at = from; at < to; at++) {
                int row = (int) entries[at];
                entries[at] = ((long) rounded[row / Measure.BLOCK][(row % Measure.BLOCK) * rank + factor] << 32) | row;
            }
            Quickselect.partition(entries, from, to, middle);
            if (to - from > 2) {
                NormalInterval whole = box[factor];
                double gap = gaps[factor];
                double lowerMass =
                        equalMasses ? mass * (middle - from) / (to - from) : Math.min(mass, massOf(from, middle));
                NormalInterval lower = whole.lower(mass > 0 ? lowerMass / mass : 0);
                setSide(factor, lower);
                split(from, middle, lowerMass, levels - 1);
                setSide(factor, whole.above(lower));
                split(middle, to, mass - lowerMass, levels - 1);
                box[factor] = whole;
                gaps[factor] = gap;
            }
        }

        private void setSide(int factor, NormalInterval side) {
            box[factor] = side;
            gaps[factor] = side.gap();
        }

        /** Finds the weighted sums of the scores and of their squares, and returns that of the weights. */
        private double addMoments(int from, int to) {
            Arrays.fill(sums, 0);
            Arrays.fill(squares, 0);
            double total = 0;
            for (int at = from; at < to; at++) {
                int row = (int) entries[at];
                int[] block = rounded[row / Measure.BLOCK];
                int start = (row % Measure.BLOCK) * rank;
                double mass = equalMasses ? 1 : masses[row];
                total += mass;
                for (int k = 0; k < sums.length; k++) {
                    double score = block[start + k];
                    sums[k] += mass * score;
                    squares[k] += mass * score * score;
                }
            }
            return total;
        }

        private int bestFactor(int from, int to) {
            boolean measured = to - from <= MOST_MEASURED;
            double mass = measured ? addMoments(from, to) : 0;
            int best = 0;
            double most = 0;
            for (int k = 0; k < rank; k++) {
                double spread = measured ? mass * squares[k] - sums[k] * sums[k] : variances[k] * gaps[k] * gaps[k];
                double squaredGain = variances[k] * gaps[k] * gaps[k] * spread;
                if (squaredGain > most) {
                    most = squaredGain;
                    best = k;
                }
            }
            return best;
        }

        private double massOf(int from, int to) {
            double sum = 0;
            for (int at = from; at < to; at++) {
                sum += masses[(int) entries[at]];
            }
            return sum;
        }
    }
}
