package dev.kantor.transport.exact;

import dev.kantor.api.Measure;
import java.util.Arrays;

/**
 * The best few atoms of each row in a batch. An atom's price for a row is their squared distance minus the atom's
 * potential. A row's list holds at most {@code length} atoms, cheapest first, all within {@code band} of the cheapest.
 */
final class Shortlists {
    /** The most rows in a batch: enough for vector loops to pay, few enough for wide rows to stay in the cache. */
    static final int BATCH = 512;

    private final double[][] atoms;
    private final double[] potentials;
    private final int[] order;
    private final int length;
    private final double band;

    private final double[][] columns;
    private final double[] distances;
    private final double[] floors;
    private final int[] counts;
    private final int[] listedAtoms;
    private final double[] listedCosts;
    private final double[] listedPrices;

    /** {@code order} is a shuffle of the atoms: in the order of a curve, half of them would enter every list. */
    Shortlists(double[][] atoms, double[] potentials, int[] order, int length, double band, int capacity) {
        this.atoms = atoms;
        this.potentials = potentials;
        this.order = order;
        this.length = length;
        this.band = band;
        columns = new double[atoms[0].length][capacity];
        distances = new double[capacity];
        floors = new double[capacity];
        counts = new int[capacity];
        listedAtoms = new int[capacity * length];
        listedCosts = new double[capacity * length];
        listedPrices = new double[capacity * length];
    }

    /** Makes the lists of the first {@code size} of these points of {@code rows}, whose indices ascend. */
    void fill(Measure rows, int[] indices, int size) {
        gather(rows, indices, size);
        Arrays.fill(floors, Double.POSITIVE_INFINITY);
        Arrays.fill(counts, 0);
        // Ties go to the first atom seen, so each batch begins at another one.
        int first = (int) (indices[0] * 0x9E3779B1L % order.length);
        for (int step = 0; step < order.length; step++) {
            int atom = order[(first + step) % order.length];
            measureFrom(atoms[atom], size);
            offerToAll(atom, size);
        }
    }

    int count(int row) {
        int count = counts[row];
        while (count > 1 && listedPrices[row * length + count - 1] > floors[row]) {
            count--;
        }
        return count;
    }

    int atom(int row, int rank) {
        return listedAtoms[row * length + rank];
    }

    double cost(int row, int rank) {
        return listedCosts[row * length + rank];
    }

    /** No atom off the row's list has a lower price. */
    double floor(int row) {
        return floors[row];
    }

    private void gather(Measure rows, int[] indices, int size) {
        for (int from = 0, to = 0; from < size; from = to) {
            Measure.Block block = rows.blocks().get(indices[from] / Measure.BLOCK);
            int start = block.start();
            while (to < size && indices[to] < start + block.size()) {
                to++;
            }
            for (int k = 0; k < columns.length; k++) {
                copy(block.column(k), start, indices, from, to, columns[k]);
            }
        }
    }

    private static void copy(double[] column, int start, int[] indices, int from, int to, double[] target) {
        if (indices[to - 1] - indices[from] == to - 1 - from) {
            System.arraycopy(column, indices[from] - start, target, from, to - from);
            return;
        }
        for (int j = from; j < to; j++) {
            target[j] = column[indices[j] - start];
        }
    }

    // Differences, not |x|² − 2<x, y> + |y|², which loses every digit on data far from zero.
    private void measureFrom(double[] atom, int size) {
        Arrays.fill(distances, 0);
        int k = 0;
        for (; k + 1 < atom.length; k += 2) {
            addSquares(columns[k], atom[k], columns[k + 1], atom[k + 1], distances, size);
        }
        if (k < atom.length) {
            addSquares(columns[k], atom[k], distances, size);
        }
    }

    private static void addSquares(double[] xs, double x, double[] ys, double y, double[] sums, int size) {
        for (int j = 0; j < size; j++) {
            double dx = xs[j] - x;
            double dy = ys[j] - y;
            sums[j] += dx * dx + dy * dy;
        }
    }

    static void addSquares(double[] xs, double x, double[] sums, int size) {
        for (int j = 0; j < size; j++) {
            double dx = xs[j] - x;
            sums[j] += dx * dx;
        }
    }

    private void offerToAll(int atom, int size) {
        double potential = potentials[atom];
        for (int row = nextTaker(0, size, potential); row < size; row = nextTaker(row + 1, size, potential)) {
            insert(row, atom, distances[row], distances[row] - potential);
        }
    }

    private int nextTaker(int from, int size, double potential) {
        for (int row = from; row < size; row++) {
            if (distances[row] - potential < floors[row]) {
                return row;
            }
        }
        return size;
    }

    private void insert(int row, int atom, double cost, double price) {
        int first = row * length;
        int place = first + counts[row];
        if (counts[row] < length) {
            counts[row]++;
        } else if (price < listedPrices[--place]) {
            lowerFloor(row, listedPrices[place]);
        } else {
            floors[row] = price;
            return;
        }
        for (; place > first && price < listedPrices[place - 1]; place--) {
            listedAtoms[place] = listedAtoms[place - 1];
            listedCosts[place] = listedCosts[place - 1];
            listedPrices[place] = listedPrices[place - 1];
        }
        listedAtoms[place] = atom;
        listedCosts[place] = cost;
        listedPrices[place] = price;
        lowerFloor(row, price + band);
    }

    private void lowerFloor(int row, double price) {
        if (price < floors[row]) {
            floors[row] = price;
        }
    }
}
