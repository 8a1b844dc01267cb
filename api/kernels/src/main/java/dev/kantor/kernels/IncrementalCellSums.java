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
        double[] rowMasses = block.masses();
        int start = block.start();
        for (int j = 0; j < rowMasses.length; j++) {
            masses[labels[start + j]] += rowMasses[j];
        }
        for (int k = 0; k < sums[0].length; k++) {
            double[] column = block.column(k);
            for (int j = 0; j < rowMasses.length; j++) {
                sums[labels[start + j]][k] += rowMasses[j] * column[j];
            }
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
