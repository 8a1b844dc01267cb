package dev.kantor.kernels;

import dev.kantor.api.Measure;

/** Cell sums that are kept up to date as rows come and go. */
final class IncrementalCellSums {
    private static final double MOST_TURNOVER = 64;

    private final double[] masses;
    private final double[] departed;
    private final double[][] sums;

    IncrementalCellSums(int atoms, int dimension) {
        masses = new double[atoms];
        departed = new double[atoms];
        sums = new double[atoms][dimension];
    }

    /** Enters a whole block, whose labels begin at its own start. */
    void add(Measure.Block block, int[] labels) {
        add(Tile.of(block, sums[0].length), block.masses(), labels, block.start());
    }

    /** Enters a tile, whose labels begin at {@code start}. */
    void add(Tile rows, double[] rowMasses, int[] labels, int start) {
        for (int j = 0; j < rows.size(); j++) {
            masses[labels[start + j]] += rowMasses[j];
        }
        int k = 0;
        for (; k + 4 <= sums[0].length; k += 4) {
            addFourColumns(rows, k, rowMasses, labels, start);
        }
        for (; k < sums[0].length; k++) {
            double[] column = rows.column(k);
            for (int j = 0; j < rows.size(); j++) {
                sums[labels[start + j]][k] += rowMasses[j] * column[j];
            }
        }
    }

    // Finding a row's sum costs more than adding to it.
    private void addFourColumns(Tile rows, int k, double[] rowMasses, int[] labels, int start) {
        double[] ws = rows.column(k);
        double[] xs = rows.column(k + 1);
        double[] ys = rows.column(k + 2);
        double[] zs = rows.column(k + 3);
        for (int j = 0; j < rows.size(); j++) {
            double[] sum = sums[labels[start + j]];
            double mass = rowMasses[j];
            sum[k] += mass * ws[j];
            sum[k + 1] += mass * xs[j];
            sum[k + 2] += mass * ys[j];
            sum[k + 3] += mass * zs[j];
        }
    }

    void add(IncrementalCellSums other) {
        for (int i = 0; i < masses.length; i++) {
            masses[i] += other.masses[i];
            departed[i] += other.departed[i];
            Vectors.addTo(sums[i], 1, other.sums[i]);
        }
    }

    void move(double[] row, double mass, int from, int to) {
        masses[from] -= mass;
        departed[from] += mass;
        Vectors.addTo(sums[from], -mass, row);
        masses[to] += mass;
        Vectors.addTo(sums[to], mass, row);
    }

    /** Whether so much has left some cell that rounding spoils what remains, as it does in an emptied one. */
    boolean isWorn() {
        for (int i = 0; i < masses.length; i++) {
            if (departed[i] > MOST_TURNOVER * masses[i]) {
                return true;
            }
        }
        return false;
    }

    CellSums cells() {
        return CellSums.of(masses, sums);
    }
}
