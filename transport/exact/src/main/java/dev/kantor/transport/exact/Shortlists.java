package dev.kantor.transport.exact;

import dev.kantor.api.Measure;

/**
 * The best few atoms of each row in a batch. An atom's price for a row is their squared distance minus the atom's
 * potential. A row's list holds at most {@code length} atoms, cheapest first, all within {@code band} of the cheapest.
 */
final class Shortlists {
    private final double[][] atoms;
    private final double[] potentials;
    private final int length;
    private final double band;

    private final Batch batch;
    private final BoxPruning pruning;
    private final double[] floors;
    private final int[] counts;
    private final int[] listedAtoms;
    private final double[] listedCosts;
    private final double[] listedPrices;

    Shortlists(double[][] atoms, double[] potentials, int[] order, int length, double band, int capacity) {
        this.atoms = atoms;
        this.potentials = potentials;
        this.length = length;
        this.band = band;
        batch = new Batch(atoms[0].length, capacity);
        pruning = new BoxPruning(atoms, potentials, order);
        floors = new double[capacity];
        counts = new int[capacity];
        listedAtoms = new int[capacity * length];
        listedCosts = new double[capacity * length];
        listedPrices = new double[capacity * length];
    }

    /** Makes the lists of the first {@code size} of these points of {@code rows}. */
    void fill(Measure rows, int[] indices, int size) {
        batch.gather(rows, indices, size);
        // Without a band only the cheapest atom is wanted, and any floor will do.
        pruning.find(batch.columns(), size, Double.isFinite(band) ? band : 0, indices[0] * 0x9E3779B1L);
        int first = pruning.atom(0);
        openWith(first, batch.distancesFrom(atoms[first]), size, Math.min(band, pruning.lead()));
        for (int place = 1; place < pruning.count(); place++) {
            int atom = pruning.atom(place);
            offerToAll(atom, batch.distancesFrom(atoms[atom]), size);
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

    private void offerToAll(int atom, double[] distances, int size) {
        double potential = potentials[atom];
        for (int row = nextTaker(distances, potential, 0, size);
                row < size;
                row = nextTaker(distances, potential, row + 1, size)) {
            insert(row, atom, distances[row], distances[row] - potential);
        }
    }

    private int nextTaker(double[] distances, double potential, int from, int size) {
        for (int row = from; row < size; row++) {
            if (distances[row] - potential < floors[row]) {
                return row;
            }
        }
        return size;
    }

    private void openWith(int atom, double[] distances, int size, double reach) {
        for (int row = 0; row < size; row++) {
            double price = distances[row] - potentials[atom];
            counts[row] = 1;
            listedAtoms[row * length] = atom;
            listedCosts[row * length] = distances[row];
            listedPrices[row * length] = price;
            floors[row] = price + reach;
        }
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
