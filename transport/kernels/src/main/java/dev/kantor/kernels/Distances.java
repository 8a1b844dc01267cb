package dev.kantor.kernels;

import dev.kantor.api.Measure;
import java.util.Arrays;

/** Squared distances from one point to a block of rows, in loops that the compiler vectorises. */
public final class Distances {
    private Distances() {}

    /** Writes the squared distance from {@code point} to each row of the block at the start of {@code distances}. */
    public static void squared(Measure.Block block, double[] point, double[] distances) {
        int size = block.size();
        Arrays.fill(distances, 0, size, 0);
        int k = 0;
        for (; k + 1 < point.length; k += 2) {
            addSquares(block.column(k), point[k], block.column(k + 1), point[k + 1], distances, size);
        }
        if (k < point.length) {
            addSquares(block.column(k), point[k], distances, size);
        }
    }

    private static void addSquares(double[] xs, double x, double[] ys, double y, double[] sums, int size) {
        for (int j = 0; j < size; j++) {
            sums[j] += (xs[j] - x) * (xs[j] - x) + (ys[j] - y) * (ys[j] - y);
        }
    }

    private static void addSquares(double[] xs, double x, double[] sums, int size) {
        for (int j = 0; j < size; j++) {
            sums[j] += (xs[j] - x) * (xs[j] - x);
        }
    }
}
