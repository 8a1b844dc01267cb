package dev.kantor.kernels;

import dev.kantor.api.Measure;
import java.util.Arrays;

/** A batch of rows, column by column, with the loops over it that the compiler vectorises. */
public final class Tile {
    /** The number of planes whose heights are best taken together. */
    static final int PLANES = 8;

    private static final int CACHED_NUMBERS = 1 << 16;
    private static final int LEAST_CAPACITY = 256;
    private static final int NUMBERS_OF_A_LINE = 8;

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

    /** Copies one row into {@code point}. */
    void read(int row, double[] point) {
        for (int k = 0; k < columns.length; k++) {
            point[k] = columns[k][row];
        }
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

    /** Adds {@code count} rows of a block, from number {@code from} on. */
    void add(Measure.Block block, int from, int count) {
        // Copying one number of each cache line first lets the processor wait for many lines at once.
        for (int j = 0; j < count; j += NUMBERS_OF_A_LINE) {
            for (int k = 0; k < columns.length; k++) {
                columns[k][size + j] = block.column(k)[from + j];
            }
        }
        for (int k = 0; k < columns.length; k++) {
            System.arraycopy(block.column(k), from, columns[k], size, count);
        }
        size += count;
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
        heights(new double[][] {slope}, new double[] {offset}, 0, new double[][] {results}, 0, size);
    }

    /**
     * The heights of several planes from number {@code first} on, as many as there are and {@code results} has room
     * for, over the rows {@code from} up to {@code to}. Four columns serve all the planes before the next four are read,
     * so wide rows need not fit in the cache.
     */
    void heights(double[][] slopes, double[] offsets, int first, double[][] results, int from, int to) {
        int count = Math.min(results.length, slopes.length - first);
        int odd = 1 + (columns.length - 1) % 4;
        for (int i = 0; i < count; i++) {
            beginHeights(slopes[first + i], odd, offsets[first + i], results[i], from, to);
        }
        for (int k = odd; k < columns.length; k += 4) {
            for (int i = 0; i < count; i++) {
                addProducts(columns, slopes[first + i], k, results[i], from, to);
            }
        }
    }

    // The columns go in pairs, and a missing one is stood in for at no slope.
    private void beginHeights(double[] slope, int count, double offset, double[] results, int from, int to) {
        setProducts(
                columns[0],
                slope[0],
                columns[Math.min(1, count - 1)],
                count == 1 ? 0 : slope[1],
                offset,
                results,
                from,
                to);
        if (count > 2) {
            addProducts(columns[2], slope[2], columns[count - 1], count == 3 ? 0 : slope[3], results, from, to);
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
            double[] xs, double x, double[] ys, double y, double offset, double[] sums, int from, int to) {
        for (int j = from; j < to; j++) {
            sums[j] = offset + xs[j] * x + ys[j] * y;
        }
    }

    private static void addProducts(double[] xs, double x, double[] ys, double y, double[] sums, int from, int to) {
        for (int j = from; j < to; j++) {
            sums[j] = sums[j] + xs[j] * x + ys[j] * y;
        }
    }

    static void addProducts(double[][] columns, double[] slope, int k, double[] sums, int from, int to) {
        double[] ws = columns[k];
        double[] xs = columns[k + 1];
        double[] ys = columns[k + 2];
        double[] zs = columns[k + 3];
        double w = slope[k];
        double x = slope[k + 1];
        double y = slope[k + 2];
        double z = slope[k + 3];
        for (int j = from; j < to; j++) {
            sums[j] = sums[j] + ((ws[j] * w + xs[j] * x) + (ys[j] * y + zs[j] * z));
        }
    }
}
