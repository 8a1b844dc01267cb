package dev.kantor.transport.exact;

import dev.kantor.api.Measure;
import java.util.Arrays;

/** Sorts rows along Morton's Z-shaped curve, so that a run of rows lies in a small box. It costs O(rows) time. */
final class ZOrder {
    /** With more columns, a box around a run of rows is about as wide as the data. */
    static final int MOST_COLUMNS = 8;

    private static final int DIGIT_BITS = 12;
    private static final int DIGITS = 2;
    private static final int KEY_BITS = DIGITS * DIGIT_BITS;
    private static final int SAMPLE = 256;

    private ZOrder() {}

    /** The indices of all the rows, in order. */
    static int[] of(Measure rows) {
        int[] keys = keys(rows);
        int[] order = new int[keys.length];
        Arrays.setAll(order, j -> j);
        for (int digit = 0; digit < DIGITS; digit++) {
            order = sortedBy(keys, digit * DIGIT_BITS, order);
        }
        return order;
    }

    /** The grid spans the bulk of a sample, and rows beyond it count as on its edge: outliers must not coarsen it. */
    private static int[] keys(Measure rows) {
        int dimension = rows.dimension();
        double[] lows = new double[dimension];
        double width = 0;
        for (int k = 0; k < dimension; k++) {
            int column = k;
            double[] sample = new double[SAMPLE];
            Arrays.setAll(sample, draw -> rows.coordinate((int) ((long) draw * rows.size() / SAMPLE), column));
            Arrays.sort(sample);
            double bulk = sample[SAMPLE - 2] - sample[1];
            lows[k] = sample[1] - bulk / 2;
            width = Math.max(width, 2 * bulk);
        }
        int[] spread = spreadBits(Math.min(DIGIT_BITS + 2, KEY_BITS / dimension), dimension);
        int[] keys = new int[rows.size()];
        for (Measure.Block block : rows.blocks()) {
            for (int k = 0; k < dimension; k++) {
                interleave(block.column(k), lows[k], spread.length / width, spread, k, keys, block.start());
            }
        }
        return keys;
    }

    /** Each number of so many bits, with its bits set {@code stride} apart. */
    private static int[] spreadBits(int bits, int stride) {
        int[] spread = new int[1 << bits];
        for (int value = 1; value < spread.length; value++) {
            spread[value] = (spread[value >> 1] << stride) | (value & 1);
        }
        return spread;
    }

    private static void interleave(
            double[] values, double low, double scale, int[] spread, int shift, int[] keys, int start) {
        for (int j = 0; j < values.length; j++) {
            int cell = Math.max(0, Math.min(spread.length - 1, (int) ((values[j] - low) * scale)));
            keys[start + j] |= spread[cell] << shift;
        }
    }

    /** A stable counting sort by one digit of the keys. */
    private static int[] sortedBy(int[] keys, int shift, int[] order) {
        int mask = (1 << DIGIT_BITS) - 1;
        int[] places = new int[mask + 2];
        for (int key : keys) {
            places[((key >> shift) & mask) + 1]++;
        }
        for (int digit = 0; digit < mask; digit++) {
            places[digit + 1] += places[digit];
        }
        int[] sorted = new int[order.length];
        for (int row : order) {
            sorted[places[(keys[row] >> shift) & mask]++] = row;
        }
        return sorted;
    }
}
