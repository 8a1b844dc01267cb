package dev.kantor.domains.linear;

/** Hoare's selection among distinct numbers whose differences fit a long, in linear time on average. */
final class Quickselect {
    private Quickselect() {}

    /** Reorders the values {@code from} to {@code to} so that all before {@code place} are less than the rest. */
    static void partition(long[] values, int from, int to, int place) {
        int low = from;
        int high = to;
        while (low < place && place < high) {
            // A hash of the range picks the pivot, so that no ordinary order of the values is slow.
            long hash = ((low * 0x9E3779B97F4A7C15L + high) * 0xBF58476D1CE4E5B9L) >>> 32;
            int pivot = lomuto(values, low, high, low + (int) ((hash * (high - low)) >>> 32));
            if (pivot < place) {
                low = pivot + 1;
            } else {
                high = pivot;
            }
        }
    }

    // Swapping every value, whichever side it belongs on, leaves no branch to mispredict.
    private static int lomuto(long[] values, int from, int to, int chosen) {
        long pivot = values[chosen];
        values[chosen] = values[to - 1];
        int end = from;
        for (int at = from; at < to - 1; at++) {
            long value = values[at];
            values[at] = values[end];
            values[end] = value;
            end += (int) ((value - pivot) >>> 63);
        }
        values[to - 1] = values[end];
        values[end] = pivot;
        return end;
    }
}
