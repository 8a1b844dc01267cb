package dev.kantor.kernels;

import java.util.Arrays;

/**
 * Finds the nearest atom of each row of a tile by trying them all. A tie goes to the earlier atom. This is scratch space
 * for one thread.
 *
 * <p>The compiler vectorises no branch, and a minimum costs it six instructions. So each score {@code |x|² − 2 <x, y>} is
 * rounded to a grid, and the atom's number is written in the bits below it. On such keys, sums and absolute values are
 * exact, and give the least and the second least. A row whose two least keys are within rounding of each other is
 * settled by plain distances.
 */
public final class Scan {
    private static final int KEY_BITS = 50;

    // So many rows of four columns and of the scores stay in the first cache.
    private static final int STRIP = 256;

    private final double[][] atoms;
    private final double[] offsets;
    private final double[][] slopes;
    private final double[] squares;
    private final double[] origin;
    private final double radius;
    private final long mask;
    private final double[][] scores;
    private final double[] rowSquares;
    private final double[] least;
    private final double[] second;
    private final int[] labels;

    /** Makes room for tiles of up to {@code capacity} rows. */
    public Scan(double[][] atoms, int capacity) {
        this(atoms, new double[atoms.length], capacity);
    }

    /** Adds to each atom's squared distances its offset, which is not negative. The cells are then a power diagram. */
    public Scan(double[][] atoms, double[] offsets, int capacity) {
        this.offsets = offsets.clone();
        this.atoms = atoms;
        slopes = new double[atoms.length][];
        squares = new double[atoms.length];
        double greatest = 0;
        for (int i = 0; i < atoms.length; i++) {
            slopes[i] = Vectors.scaled(atoms[i], -2);
            squares[i] = Vectors.dot(atoms[i], atoms[i]) + offsets[i];
            greatest = Math.max(greatest, squares[i]);
        }
        radius = Math.sqrt(greatest);
        origin = new double[atoms[0].length];
        mask = 2L * Integer.highestOneBit(atoms.length) - 1;
        scores = new double[Math.min(atoms.length, origin.length > 4 ? Tile.PLANES : 1)][capacity];
        rowSquares = new double[capacity];
        least = new double[capacity];
        second = new double[capacity];
        labels = new int[capacity];
    }

    public void over(Tile rows) {
        int size = rows.size();
        rows.squaredDistances(origin, 0, rowSquares);
        double reach = radius + Math.sqrt(greatest(rowSquares, size));
        double ceiling = Math.scalb(1.0, Math.getExponent(reach * reach + 1e-250) + 1);
        double unit = Math.scalb(ceiling, -KEY_BITS);
        double grid = unit * (double) (mask + 1);
        Arrays.fill(least, 0, size, 4 * ceiling);
        Arrays.fill(second, 0, size, 4 * ceiling);
        for (int from = 0; from < size; from += STRIP) {
            int to = Math.min(size, from + STRIP);
            for (int first = 0; first < atoms.length; first += scores.length) {
                rows.heights(slopes, squares, first, scores, from, to);
                for (int i = first; i < Math.min(atoms.length, first + scores.length); i++) {
                    admit(scores[i - first], 0x1.8p52 * grid, i * unit, from, to);
                }
            }
        }
        decode(rows, unit, 2 * grid + (origin.length + 2) * unit);
    }

    /** As {@link #over}, by plain distances, which is quicker for a few rows. */
    void overFew(Tile rows) {
        double[] point = new double[origin.length];
        for (int j = 0; j < rows.size(); j++) {
            rows.read(j, point);
            settle(j, point);
        }
    }

    public int atom(int row) {
        return labels[row];
    }

    /** The squared distance to the row's atom, or more by a rounding error in the largest squared norm. */
    public double cost(int row) {
        return least[row];
    }

    /** A close lower bound on how much farther from the row every other atom is. */
    public double lead(int row) {
        return Math.sqrt(second[row]) - Math.sqrt(least[row]);
    }

    /** As {@link #lead}, in squared distance. */
    public double margin(int row) {
        return second[row] - least[row];
    }

    // Adding the rounder and taking it away leaves a multiple of the grid. Half of d − |d| is the lesser of d and zero.
    private void admit(double[] scores, double rounder, double tag, int from, int to) {
        for (int j = from; j < to; j++) {
            double key = scores[j] + rounder - rounder + tag;
            double gap = key - least[j];
            double gain = (gap - Math.abs(gap)) * 0.5;
            least[j] += gain;
            double lag = key - gain - second[j];
            second[j] += (lag - Math.abs(lag)) * 0.5;
        }
    }

    private void decode(Tile rows, double unit, double error) {
        double[] point = new double[origin.length];
        double units = 1 / unit;
        for (int j = 0; j < rows.size(); j++) {
            if (second[j] - least[j] > 2 * error) {
                labels[j] = (int) ((long) (least[j] * units) & mask);
                least[j] += rowSquares[j] + error;
                second[j] += rowSquares[j] - error;
            } else {
                rows.read(j, point);
                settle(j, point);
            }
        }
    }

    private void settle(int row, double[] point) {
        least[row] = Double.MAX_VALUE;
        second[row] = Double.MAX_VALUE;
        labels[row] = 0;
        for (int i = 0; i < atoms.length; i++) {
            double cost = Vectors.squaredDistance(point, atoms[i]) + offsets[i];
            if (cost < least[row]) {
                second[row] = least[row];
                least[row] = cost;
                labels[row] = i;
            } else if (cost < second[row]) {
                second[row] = cost;
            }
        }
    }

    private static double greatest(double[] values, int size) {
        double greatest = 0;
        for (int j = 0; j < size; j++) {
            greatest = values[j] > greatest ? values[j] : greatest;
        }
        return greatest;
    }
}
