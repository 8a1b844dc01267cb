package dev.kantor.kernels;

import dev.kantor.api.Measure;
import java.util.Arrays;

/** A batch of rows, column by column, with the loops over it that the compiler vectorises. */
public final class Tile {
    private static final int CACHED_NUMBERS = 1 << 16;
    private static final int LEAST_CAPACITY = 256;

    private final double[][] columns;
    private int size;

    private Tile(double[][] columns, int size) {
        this.columns = columns;
        this.size = size;
    }

    /** A view of a block, with no copy. It must not be filled. */
    public static Tile of(Measure.Block block, int dimension) {
        double[][] columns = new double[dimension][];
        Arrays.setAll(columns, block::column);
        return new Tile(columns, block.size());
    }

    /** An empty tile to copy rows into. */
    public static Tile empty(int dimension, int capacity) {
        return new Tile(new double[dimension][capacity], 0);
    }

    /** The number of rows, a divisor of a block, that stays in the cache when each takes {@code width} numbers. */
    public static int capacityFor(int width) {
        return Math.min(Measure.BLOCK, Math.max(LEAST_CAPACITY, Integer.highestOneBit(CACHED_NUMBERS / width)));
    }

    public int size() {
        return size;
    }

    /** One coordinate of every row. The array is shared, and may be longer than {@link #size()}. */
    public double[] column(int column) {
        return columns[column];
    }

    public void clear() {
        size = 0;
    }

    public void add(double[] row) {
        for (int k = 0; k < columns.length; k++) {
            columns[k][size] = row[k];
        }
        size++;
    }

    /** Replaces the rows by those of a block from {@code from} up to {@code to}, each less {@code origin}. */
    public void fill(Measure.Block block, int from, int to, double[] origin) {
        size = to - from;
        for (int k = 0; k < columns.length; k++) {
            System.arraycopy(block.column(k), from, columns[k], 0, size);
            shift(columns[k], origin[k], size);
        }
    }

    /** Writes {@code offset} plus the squared distance from {@code point}, for each row. */
    public void squaredDistances(double[] point, double offset, double[] results) {
        int k = 2 - point.length % 2;
        if (k == 1) {
            setSquares(columns[0], point[0], offset, results, size);
        } else {
            setSquares(columns[0], point[0], columns[1], point[1], offset, results, size);
        }
        for (; k < point.length; k += 2) {
            addSquares(columns[k], point[k], columns[k + 1], point[k + 1], results, size);
        }
    }

    /** Writes {@code offset} plus the dot product with {@code slope}, for each row. */
    public void heights(double[] slope, double offset, double[] results) {
        int k = 2 - slope.length % 2;
        setProducts(columns[0], slope[0], columns[k - 1], k == 1 ? 0 : slope[1], offset, results, size);
        for (; k < slope.length; k += 2) {
            addProducts(columns[k], slope[k], columns[k + 1], slope[k + 1], results, size);
        }
    }

    private static void shift(double[] xs, double origin, int size) {
        for (int j = 0; j < size; j++) {
            xs[j] -= origin;
        }
    }

    private static void setSquares(double[] xs, double x, double offset, double[] sums, int size) {
        for (int j = 0; j < size; j++) {
            sums[j] = offset + (xs[j] - x) * (xs[j] - x);
        }
    }

    private static void setSquares(
            double[] xs, double x, double[] ys, double y, double offset, double[] sums, int size) {
        for (int j = 0; j < size; j++) {
            sums[j] = offset + (xs[j] - x) * (xs[j] - x) + (ys[j] - y) * (ys[j] - y);
        }
    }

    private static void addSquares(double[] xs, double x, double[] ys, double y, double[] sums, int size) {
        for (int j = 0; j < size; j++) {
            sums[j] = sums[j] + (xs[j] - x) * (xs[j] - x) + (ys[j] - y) * (ys[j] - y);
        }
    }

    private static void setProducts(
            double[] xs, double x, double[] ys, double y, double offset, double[] sums, int size) {
        for (int j = 0; j < size; j++) {
            sums[j] = offset + xs[j] * x + ys[j] * y;
        }
    }

    private static void addProducts(double[] xs, double x, double[] ys, double y, double[] sums, int size) {
        for (int j = 0; j < size; j++) {
            sums[j] = sums[j] + xs[j] * x + ys[j] * y;
        }
    }
}
