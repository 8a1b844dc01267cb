package dev.kantor.orchestrator.stream;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Dataset;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A weighted sample of bounded size, by priority sampling (Duffield, Lund and Thorup 2007).
 *
 * <p>A row's priority is its weight over a uniform number, which is a hash of its place. The rows of highest priority
 * are kept, each with at least the weight of the best priority that was not, so weighted sums are unbiased. The sample
 * does not depend on how the rows are cut into parts, or on the order in which those merge.
 */
public final class PrioritySample implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MOST_ROWS = 1 << 16;
    private static final int LEAST_ROWS = 1 << 12;
    private static final int USUAL_NUMBERS = 1 << 20;

    private final int capacity;
    private final int columns;
    // Each entry is a row as in a batch, then its number, then its priority.
    private final int stride;
    private double[] entries = {};
    private int size;
    private double threshold;
    private double totalWeight;
    private long rows;

    private PrioritySample(int capacity, int columns) {
        this.capacity = capacity;
        this.columns = columns;
        stride = RowBatch.stride(columns) + 2;
    }

    /** How many rows of so many columns to sample. */
    public static int usualSize(int columns) {
        return Math.max(LEAST_ROWS, Math.min(MOST_ROWS, USUAL_NUMBERS / Math.max(1, columns)));
    }

    public static RowPass<PrioritySample> pass(int capacity, int columns, long seed) {
        return new Sampling(capacity, columns, seed);
    }

    /** Whether it has every row that has weight. */
    public boolean isComplete() {
        return threshold == 0 && size <= capacity;
    }

    /** How many rows were read. */
    public long rows() {
        return rows;
    }

    /** The sampled rows in their order, with the total weight of all the rows. */
    public Dataset dataset(List<String> names) {
        if (size == 0 || Double.isInfinite(totalWeight + threshold)) {
            throw new InputException(
                    rows == 0
                            ? "There are no rows."
                            : size == 0 && totalWeight == 0
                                    ? "Every weight is zero."
                                    : "The weights are too large to add up.");
        }
        prune();
        int[] starts = IntStream.range(0, size)
                .mapToObj(j -> j * stride)
                .sorted(Comparator.comparingDouble(at -> entries[at + stride - 2]))
                .mapToInt(Integer::intValue)
                .toArray();
        Measure.Builder sample = Measure.builder(columns);
        for (int at : starts) {
            sample.add(Arrays.copyOfRange(entries, at, at + columns), Math.max(entries[at + columns], threshold));
        }
        Dataset plain = Dataset.of(sample.build().withTotalWeight(totalWeight), names);
        double[] order = Arrays.stream(starts)
                .mapToDouble(at -> entries[at + columns + 1])
                .toArray();
        return Arrays.stream(order).allMatch(Double::isNaN) ? plain : plain.withOrder(order);
    }

    private void offer(double[] numbers, int from, double row, double priority) {
        if (priority <= threshold) {
            return;
        }
        if ((size + 1) * stride > entries.length) {
            entries = Arrays.copyOf(entries, Math.min(2 * size + 16, room()) * stride);
        }
        int at = size++ * stride;
        System.arraycopy(numbers, from, entries, at, stride - 2);
        entries[at + stride - 2] = row;
        entries[at + stride - 1] = priority;
        if (size == room()) {
            prune();
        }
    }

    /** The spare entries let many rows share the cost of one sort. */
    private int room() {
        return capacity + capacity / 2 + 1;
    }

    private void prune() {
        if (size <= capacity) {
            return;
        }
        double[] priorities = new double[size];
        Arrays.setAll(priorities, j -> entries[(j + 1) * stride - 1]);
        Arrays.sort(priorities);
        raiseThreshold(priorities[size - capacity - 1]);
    }

    private void raiseThreshold(double priority) {
        threshold = Math.max(threshold, priority);
        int kept = 0;
        for (int j = 0; j < size; j++) {
            if (entries[(j + 1) * stride - 1] > threshold) {
                System.arraycopy(entries, j * stride, entries, kept++ * stride, stride);
            }
        }
        size = kept;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        prune();
        entries = Arrays.copyOf(entries, size * stride);
        out.defaultWriteObject();
    }

    private record Sampling(int capacity, int columns, long seed) implements RowPass<PrioritySample> {
        @Override
        public PrioritySample empty() {
            return new PrioritySample(capacity, columns);
        }

        @Override
        public Consumer<PrioritySample> read(RowBatch batch) {
            return sample -> {
                double weight = 0;
                for (int j = 0; j < batch.size(); j++) {
                    long row = batch.firstRow() + j;
                    sample.offer(batch.numbers(), batch.start(j), (double) row, batch.weight(j) / uniform(row));
                    weight += batch.weight(j);
                }
                sample.totalWeight += weight;
                sample.rows += batch.size();
            };
        }

        @Override
        public PrioritySample merge(PrioritySample first, PrioritySample second) {
            first.raiseThreshold(second.threshold);
            for (int end = second.stride; end <= second.size * second.stride; end += second.stride) {
                first.offer(second.entries, end - second.stride, second.entries[end - 2], second.entries[end - 1]);
            }
            first.totalWeight += second.totalWeight;
            first.rows += second.rows;
            return first;
        }

        /** A number above zero and at most one: the row's place in the sequence of SplitMix64. */
        private double uniform(long row) {
            long bits = seed + row * 0x9E3779B97F4A7C15L;
            bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
            bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
            return (((bits ^ (bits >>> 31)) >>> 11) + 1) * 0x1p-53;
        }
    }
}
