package dev.kantor.transport.exact;

import dev.kantor.kernels.Vectors;

/**
 * Prunes the atoms for a batch of rows. An atom's price for a row is their squared distance minus its potential.
 *
 * <p>It keeps the atoms whose price can come near the cheapest somewhere in the box around the batch. The difference of two
 * atoms' prices is linear in the row, so its least value in the box is known from its value at the centre.
 */
final class BoxPruning {
    /** A bound on the relative rounding of that least value, with room to spare. */
    private static final double ROUNDING = 0x1p-46;

    private final double[][] atoms;
    private final double[] potentials;
    private final int[] order;
    private final int[] kept;
    private final double[] costs;
    private final double[] centre;
    private final double[] reaches;
    private int count;
    private double lead;

    /** {@code order} is a shuffle of the atoms: in the order of a curve, half of them would enter every row's list. */
    BoxPruning(double[][] atoms, double[] potentials, int[] order) {
        this.atoms = atoms;
        this.potentials = potentials;
        this.order = order;
        kept = new int[atoms.length];
        costs = new double[atoms.length];
        centre = new double[atoms[0].length];
        reaches = new double[centre.length];
    }

    /**
     * Keeps the atoms that may come within {@code band} of the cheapest for one of the rows.
     *
     * @param rotation decides which of several equal atoms comes first, and so gets the rows on which they tie
     */
    void find(double[][] columns, int size, double band, long rotation) {
        int first = (int) (rotation % order.length);
        System.arraycopy(order, first, kept, 0, order.length - first);
        System.arraycopy(order, 0, kept, order.length - first, first);
        count = order.length;
        lead = Double.POSITIVE_INFINITY;
        if (columns.length <= ZOrder.MOST_COLUMNS) {
            for (int k = 0; k < columns.length; k++) {
                enclose(columns[k], size, k);
            }
            putFavouriteFirst();
            dropBeyond(band);
        }
    }

    int count() {
        return count;
    }

    int atom(int place) {
        return kept[place];
    }

    /** Every atom that was left out is dearer than the cheapest by at least this, for each of the rows. */
    double lead() {
        return lead;
    }

    private void enclose(double[] values, int size, int column) {
        double low = values[0];
        double high = low;
        for (int j = 1; j < size; j++) {
            if (values[j] < low) {
                low = values[j];
            }
            if (values[j] > high) {
                high = values[j];
            }
        }
        centre[column] = low + (high - low) / 2;
        reaches[column] = Math.max(high - centre[column], centre[column] - low);
    }

    private void putFavouriteFirst() {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int place = 0; place < count; place++) {
            int atom = kept[place];
            costs[atom] = Vectors.squaredDistance(atoms[atom], centre);
            if (costs[atom] - potentials[atom] < least) {
                least = costs[atom] - potentials[atom];
                best = place;
            }
        }
        int favourite = kept[best];
        kept[best] = kept[0];
        kept[0] = favourite;
    }

    private void dropBeyond(double band) {
        int favourite = kept[0];
        double price = costs[favourite] - potentials[favourite];
        double magnitude = costs[favourite] + Math.abs(potentials[favourite]) + Vectors.dot(reaches, reaches);
        count = 1;
        for (int place = 1; place < kept.length; place++) {
            int atom = kept[place];
            double rounding = ROUNDING * (magnitude + costs[atom] + Math.abs(potentials[atom]));
            double excess = costs[atom] - potentials[atom] - price - swing(atoms[atom], atoms[favourite]) - rounding;
            if (excess <= band) {
                kept[count++] = atom;
            } else if (excess < lead) {
                lead = excess;
            }
        }
    }

    /** How much the difference of two atoms' prices changes from the centre of the box to a corner. */
    private double swing(double[] atom, double[] other) {
        double swing = 0;
        for (int k = 0; k < reaches.length; k++) {
            swing += 2 * reaches[k] * Math.abs(atom[k] - other[k]);
        }
        return swing;
    }
}
