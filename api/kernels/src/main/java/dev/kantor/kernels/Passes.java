package dev.kantor.kernels;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A parallel pass over blocks of rows that reduces to a small sum. The blocks are cut into stretches by their number
 * alone, and the stretches are combined in order, so the result has the same bits at any number of threads.
 */
public final class Passes {
    private static final int MOST_STRETCHES = 32;

    private Passes() {}

    /**
     * Sums over all blocks.
     *
     * @param empty makes the sum, and any scratch space, of one stretch
     * @param add adds one block to a sum
     * @param merge adds its second argument to its first
     */
    public static <S> S reduce(
            Measure rows, Run run, Supplier<S> empty, BiConsumer<S, Measure.Block> add, BiConsumer<S, S> merge) {
        Function<List<Measure.Block>, S> sumOfStretch = blocks -> {
            S sum = empty.get();
            blocks.forEach(block -> add.accept(sum, block));
            return sum;
        };
        return overStretches(rows, run, sumOfStretch, merge);
    }

    /**
     * Sums over stretches of consecutive blocks. Scratch space that {@code sum} makes lives no longer than its stretch.
     *
     * @param merge adds its second argument to its first
     */
    public static <S> S overStretches(
            Measure rows, Run run, Function<List<Measure.Block>, S> sum, BiConsumer<S, S> merge) {
        List<Measure.Block> blocks = rows.blocks();
        int count = blocks.size();
        int stretches = Math.min(count, Math.min(MOST_STRETCHES, 2 * (int) Math.sqrt(count)));
        AtomicReferenceArray<S> sums = new AtomicReferenceArray<>(stretches);
        run.forEach(stretches, stretch -> {
            int from = stretch * count / stretches;
            sums.set(stretch, sum.apply(blocks.subList(from, (stretch + 1) * count / stretches)));
        });
        for (int stretch = 1; stretch < stretches; stretch++) {
            merge.accept(sums.get(0), sums.get(stretch));
        }
        return sums.get(0);
    }
}
