package dev.kantor.orchestrator.stream;

import dev.kantor.api.Measure;
import dev.kantor.orchestrator.geometry.Points;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Cuts space into cells, and keeps each cell's weight and mean. Such a summary lies below the rows in convex order: a
 * coupling with it, spread over each cell's rows, gives every atom the same mass and the same mean of its rows.
 *
 * <p>A point's two cheapest atoms choose a tree of hyperplanes, whose leaves are the cells.
 */
final class CellPartition implements SummaryRule {
    private static final long serialVersionUID = 1L;

    /** A node of a tree. */
    sealed interface Node extends Serializable {}

    record Leaf(int cell) implements Node {}

    @SuppressWarnings("ArrayRecordComponent")
    record Cut(double[] normal, double threshold, Node below, Node above) implements Node {}

    private final AtomBorders borders;
    private final long[] pairs;
    private final Node[] trees;
    private final int cells;
    private final int columns;

    /**
     * @param pairs some values of {@link AtomBorders#pairOf}, rising
     * @param trees one for each of those, and then one for each atom, which takes its other pairs
     */
    CellPartition(AtomBorders borders, long[] pairs, Node[] trees, int cells, int columns) {
        this.borders = borders;
        this.pairs = pairs;
        this.trees = trees;
        this.cells = cells;
        this.columns = columns;
    }

    /** The place among the trees of the one that takes this pair. */
    static int treeOf(long pair, long[] pairs, int atoms) {
        int found = Arrays.binarySearch(pairs, pair);
        return found >= 0 ? found : pairs.length + (int) (pair / atoms);
    }

    @Override
    public int length() {
        return cells * (columns + 1);
    }

    @Override
    public int cellOf(double[] offset) {
        Node node = trees[treeOf(borders.pairOf(offset), pairs, borders.atoms())];
        while (node instanceof Cut cut) {
            node = Points.dot(cut.normal, offset) <= cut.threshold ? cut.below : cut.above;
        }
        return ((Leaf) node).cell;
    }

    @Override
    public void add(double[] sums, int cell, double[] offset, double weight) {
        int start = cell * (columns + 1);
        for (int k = 0; k < columns; k++) {
            sums[start + k] += weight * offset[k];
        }
        sums[start + columns] += weight;
    }

    /** One point for each cell. That of an empty cell has no mass. */
    @Override
    public Measure points(RowSums rows) {
        Measure.Builder means = Measure.builder(columns);
        double[] mean = new double[columns];
        for (int cell = 0; cell < cells; cell++) {
            int start = cell * (columns + 1);
            double weight = rows.ofRule[start + columns];
            Arrays.setAll(mean, k -> weight > 0 ? rows.ofRule[start + k] / weight : 0);
            means.add(mean, weight);
        }
        return means.build();
    }
}
