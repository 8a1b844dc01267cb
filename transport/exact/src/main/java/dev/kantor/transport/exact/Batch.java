package dev.kantor.transport.exact;

import dev.kantor.api.Measure;
import java.util.Arrays;

/** Copies of some rows, column by column, with their distances from an atom in loops that the compiler vectorises. */
final class Batch {
    private static final int SHORTEST_RUN_TO_COPY = 8;

    private final double[][] columns;
    private final double[] distances;
    private int size;

    Batch(int dimension, int capacity) {
        columns = new double[dimension][capacity];
        distances = new double[capacity];
    }

    double[][] columns() {
        return columns;
    }

    /** Takes the first {@code count} of these points of {@code rows}. */
    void gather(Measure rows, int[] indices, int count) {
        size = count;
        for (int from = 0, to = 1; from < count; from = to++) {
            while (to < count && indices[to] == indices[to - 1] + 1 && indices[to] % Measure.BLOCK != 0) {
                to++;
            }
            Measure.Block block = rows.blocks().get(indices[from] / Measure.BLOCK);
            int first = indices[from] % Measure.BLOCK;
            if (to - from < SHORTEST_RUN_TO_COPY) {
                to = from + 1;
                for (int k = 0; k < columns.length; k++) {
                    columns[k][from] = block.column(k)[first];
                }
            } else {
                for (int k = 0; k < columns.length; k++) {
                    System.arraycopy(block.column(k), first, columns[k], from, to - from);
                }
            }
        }
    }

    /**
     * The squared distances, in an array that the next call overwrites. They come from differences, because {@code |x|² −
     * 2<x, y> + |y|²} loses every digit on data far from zero.
     */
    double[] distancesFrom(double[] atom) {
        Arrays.fill(distances, 0);
        int k = 0;
        for (; k + 1 < atom.length; k += 2) {
            addSquares(columns[k], atom[k], columns[k + 1], atom[k + 1], distances, size);
        }
        if (k < atom.length) {
            addSquares(columns[k], atom[k], distances, size);
        }
        return distances;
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
}
