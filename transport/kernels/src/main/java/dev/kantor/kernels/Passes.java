package dev.kantor.kernels;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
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
        List<Measure.Block> blocks = rows.blocks();
        int stretches = Math.min(MOST_STRETCHES, blocks.size());
        List<S> sums = new ArrayList<>();
        for (int stretch = 0; stretch < stretches; stretch++) {
            sums.add(empty.get());
        }
        run.forEach(stretches, stretch -> {
            int to = (stretch + 1) * blocks.size() / stretches;
            for (int block = stretch * blocks.size() / stretches; block < to; block++) {
                add.accept(sums.get(stretch), blocks.get(block));
            }
        });
        for (int stretch = 1; stretch < stretches; stretch++) {
            merge.accept(sums.get(0), sums.get(stretch));
        }
        return sums.get(0);
    }
}
