package dev.kantor.kernels.graph;

import dev.kantor.api.Run;
import dev.kantor.kernels.Nearest;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/** Each row's projection on a graph: on the closest of the edges at its nearest node. Leaves run on without end. */
final class RowProjections {
    final Graph graph;
    final RowSample rows;
    final int[] edges;
    /** How far along its edge each projection lies; below zero or above one only beyond a leaf. */
    final double[] shares;
    /** The arc length of each projection along its branch. */
    final double[] arcs;
    /** The squared distance from each row to its projection. */
    final double[] squares;
    /** For each branch, its rows in the order of their arc lengths. */
    final int[][] order;

    RowProjections(Graph graph, RowSample rows, Run run) {
        this.graph = graph;
        this.rows = rows;
        edges = new int[rows.size()];
        shares = new double[rows.size()];
        arcs = new double[rows.size()];
        squares = new double[rows.size()];
        Nearest nearest = new Nearest(rows.measure, run);
        nearest.assign(graph.nodes);
        int[] labels = nearest.labels();
        for (int row = 0; row < labels.length; row++) {
            project(row, labels[row]);
        }
        order = sorted();
    }

    private void project(int row, int node) {
        double[] point = rows.points[row];
        double least = Double.POSITIVE_INFINITY;
        for (int edge : graph.incident[node]) {
            int[] ends = graph.edges[edge];
            double[] from = graph.nodes[ends[0]];
            double[] to = graph.nodes[ends[1]];
            double reach = 0;
            double span = 0;
            double square = 0;
            for (int k = 0; k < point.length; k++) {
                double step = to[k] - from[k];
                double offset = point[k] - from[k];
                reach += step * offset;
                span += step * step;
                square += offset * offset;
            }
            double share = span > 0 ? reach / span : 0;
            if (!graph.isLeaf(node)) {
                share = share < 0 ? 0 : share > 1 ? 1 : share;
            }
            square -= share * (2 * reach - share * span);
            if (square < least) {
                least = square;
                edges[row] = edge;
                shares[row] = share;
            }
        }
        squares[row] = least > 0 ? least : 0;
        arcs[row] = graph.edgeStart(edges[row]) + shares[row] * graph.edgeLength(edges[row]);
    }

    // A key holds the arc length, as a float whose bits are made to sort, above the row's number.
    private int[][] sorted() {
        long[] keys = new long[arcs.length];
        int[] counts = new int[graph.branches.length];
        for (int row = 0; row < keys.length; row++) {
            int bits = Float.floatToRawIntBits((float) arcs[row]);
            keys[row] = (long) (bits ^ ((bits >> 31) & Integer.MAX_VALUE)) << 32 | row;
            counts[branch(row)]++;
        }
        Arrays.sort(keys);
        int[][] sorted = new int[counts.length][];
        for (int b = 0; b < counts.length; b++) {
            sorted[b] = new int[counts[b]];
        }
        for (int i = keys.length - 1; i >= 0; i--) {
            int row = (int) keys[i];
            sorted[branch(row)][--counts[branch(row)]] = row;
        }
        return sorted;
    }

    int branch(int row) {
        return graph.branchOfEdge[edges[row]];
    }

    /** Writes the vector from a row's projection to the row. */
    void offset(int row, double[] offset) {
        double[] from = graph.nodes[graph.edges[edges[row]][0]];
        double[] to = graph.nodes[graph.edges[edges[row]][1]];
        double[] point = rows.points[row];
        for (int k = 0; k < offset.length; k++) {
            offset[k] = point[k] - from[k] - shares[row] * (to[k] - from[k]);
        }
    }

    /** The end of a row's edge that is nearer to its projection. */
    int node(int row) {
        return graph.edges[edges[row]][shares[row] < 0.5 ? 0 : 1];
    }

    /**
     * The size of the weighted correlation between the rows' ranks along two paths, or round two loops. A rank stands
     * for a point on a circle, or on half of one for a path, and a loop may be turned or reflected.
     */
    double agreement(RowProjections other, double[] weights) {
        double step = (graph.isLoop() ? 2 : 1) * Math.PI / arcs.length;
        double[] angles = new double[arcs.length];
        for (int rank = 0; rank < angles.length; rank++) {
            angles[order[0][rank]] = step * (rank + 0.5);
        }
        // The sums of cos a cos b, sin a sin b, cos a sin b and sin a cos b.
        double[] sums = new double[4];
        double total = Double.MIN_NORMAL;
        for (int rank = 0; rank < angles.length; rank += 1 + angles.length / 256) {
            int row = other.order[0][rank];
            double cos = weights[row] * Math.cos(angles[row]);
            double sin = weights[row] * Math.sin(angles[row]);
            double otherCos = Math.cos(step * (rank + 0.5));
            double otherSin = Math.sin(step * (rank + 0.5));
            sums[0] += cos * otherCos;
            sums[1] += sin * otherSin;
            sums[2] += cos * otherSin;
            sums[3] += sin * otherCos;
            total += graph.isLoop()
                    ? weights[row]
                    : (cos * Math.cos(angles[row]) + weights[row] * otherCos * otherCos) / 2;
        }
        if (!graph.isLoop()) {
            return Math.abs(sums[0]) / total;
        }
        return Math.max(
                        Math.hypot(sums[0] + sums[1], sums[2] - sums[3]),
                        Math.hypot(sums[0] - sums[1], sums[2] + sums[3]))
                / total;
    }

    /**
     * The number of directions that the offsets fill, which need not be whole. For isotropic noise in k directions, the
     * squared cosine between the offsets of two neighbouring rows has the mean 1 / k.
     */
    double directions(double[] weights) {
        if (rows.dimension() <= 2) {
            return 1;
        }
        double[] offset = new double[rows.dimension()];
        double[] previous = new double[offset.length];
        double cosines = 0;
        double pairs = 0;
        for (int[] branch : order) {
            for (int i = 0; i < branch.length; i++) {
                offset(branch[i], offset);
                double product = i == 0 ? 0 : squares[branch[i]] * squares[branch[i - 1]];
                if (product > 0) {
                    double weight = weights[branch[i]] * weights[branch[i - 1]];
                    double dot = Vectors.dot(offset, previous);
                    cosines += weight * Math.min(1, dot * dot / product);
                    pairs += weight;
                }
                System.arraycopy(offset, 0, previous, 0, offset.length);
            }
        }
        return Math.max(1, Math.min(rows.dimension() - 1, (pairs + 1) / (cosines + 1)));
    }
}
