package dev.kantor.orchestrator.geometry;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Finds the nearest of some points exactly (Friedman, Bentley and Finkel, 1977). Each node keeps the box of its own
 * points, so the search stays short in many columns if the points lie along a curve. Safe on several threads.
 */
public final class KdTree {
    private static final int LEAF = 8;

    private final double[][] points;
    private final int[] order;
    // By node, where the children of node i are 2i and 2i + 1, and share its stretch of the order equally.
    private final double[][] lows;
    private final double[][] highs;

    public KdTree(double[][] points) {
        this.points = points;
        order = IntStream.range(0, points.length).toArray();
        lows = new double[4 * (points.length / LEAF + 1)][];
        highs = new double[lows.length][];
        build(1, 0, points.length);
    }

    /** The index of the nearest point; the lowest, if several tie. */
    public int nearest(double[] target) {
        return Math.max(0, nearest(target, -1, Double.POSITIVE_INFINITY));
    }

    /**
     * The same, but any point within the squared distance {@code enough} will do, and the answer is −1 if none is within
     * the squared distance {@code limit}.
     */
    public int nearest(double[] target, double enough, double limit) {
        Query query = new Query(target, enough, limit);
        query.visit(1, 0, points.length);
        return query.best;
    }

    private void build(int node, int from, int to) {
        double[] low = points[order[from]].clone();
        double[] high = low.clone();
        for (int at = from; at < to; at++) {
            for (int k = 0; k < low.length; k++) {
                low[k] = Math.min(low[k], points[order[at]][k]);
                high[k] = Math.max(high[k], points[order[at]][k]);
            }
        }
        lows[node] = low;
        highs[node] = high;
        if (to - from > LEAF) {
            int widest =
                    IntStream.range(0, low.length).reduce(0, (a, b) -> high[b] - low[b] > high[a] - low[a] ? b : a);
            int[] sorted = Arrays.stream(order, from, to)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> points[i][widest]))
                    .mapToInt(i -> i)
                    .toArray();
            System.arraycopy(sorted, 0, order, from, sorted.length);
            build(2 * node, from, (from + to) / 2);
            build(2 * node + 1, (from + to) / 2, to);
        }
    }

    private final class Query {
        private final double[] target;
        private final double enough;
        private double least;
        private int best = -1;

        Query(double[] target, double enough, double limit) {
            this.target = target;
            this.enough = enough;
            least = limit;
        }

        void visit(int node, int from, int to) {
            if (best >= 0 && least <= enough) {
                return;
            }
            if (to - from <= LEAF) {
                for (int at = from; at < to; at++) {
                    consider(order[at]);
                }
                return;
            }
            int middle = (from + to) / 2;
            double left = toBox(2 * node);
            double right = toBox(2 * node + 1);
            if (left <= right && left <= least) {
                visit(2 * node, from, middle);
            }
            if (right <= least) {
                visit(2 * node + 1, middle, to);
            }
            if (left > right && left <= least) {
                visit(2 * node, from, middle);
            }
        }

        private void consider(int index) {
            double squared = Points.squaredDistance(target, points[index]);
            if (squared < least || (squared == least && (best < 0 || index < best))) {
                least = squared;
                best = index;
            }
        }

        private double toBox(int node) {
            double[] low = lows[node];
            double[] high = highs[node];
            double squared = 0;
            for (int k = 0; k < target.length; k++) {
                double gap = Math.max(0, Math.max(low[k] - target[k], target[k] - high[k]));
                squared += gap * gap;
            }
            return squared;
        }
    }
}
