package dev.kantor.kernels;

import java.util.Arrays;

/**
 * For each row of a tile, its cheapest atom and the two least costs, where a cost is the squared distance minus the
 * atom's potential. A tie goes to the earlier atom. This is scratch space for one thread.
 */
public final class CheapestTwo {
    private final double[] costs;
    private final double[] least;
    private final double[] second;
    private final double[] labels;

    /** Makes room for tiles of up to {@code capacity} rows. */
    public CheapestTwo(int capacity) {
        costs = new double[capacity];
        least = new double[capacity];
        second = new double[capacity];
        labels = new double[capacity];
    }

    public void scan(Tile rows, double[][] atoms, double[] potentials) {
        int size = rows.size();
        Arrays.fill(least, 0, size, Double.MAX_VALUE);
        Arrays.fill(second, 0, size, Double.MAX_VALUE);
        Arrays.fill(labels, 0, size, 0);
        for (int i = 0; i < atoms.length; i++) {
            rows.squaredDistances(atoms[i], -potentials[i], costs);
            lowerSecond(costs, least, second, size);
            lowerLeast(costs, least, labels, i, size);
        }
    }

    public int atom(int row) {
        return (int) labels[row];
    }

    public double least(int row) {
        return least[row];
    }

    /** The least cost of any other atom; {@link Double#MAX_VALUE} if there is none. */
    public double second(int row) {
        return second[row];
    }

    private static void lowerSecond(double[] costs, double[] least, double[] second, int size) {
        for (int j = 0; j < size; j++) {
            second[j] = Math.min(second[j], Math.max(least[j], costs[j]));
        }
    }

    // The compiler vectorises no branch. Any gain at all, times the largest number, exceeds the atom's index.
    private static void lowerLeast(double[] costs, double[] least, double[] labels, double atom, int size) {
        for (int j = 0; j < size; j++) {
            double lowered = Math.min(least[j], costs[j]);
            labels[j] = Math.max(labels[j], Math.min(atom, (least[j] - lowered) * Double.MAX_VALUE));
            least[j] = lowered;
        }
    }
}
