package dev.kantor.transport.exact;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Parallel passes that price every atom for chosen rows. The result does not depend on the number of threads. */
final class Pricing {
    static final int STRETCHES = 16;

    /** Few rows of few columns make a small box. Wide rows come in as many as makes vector loops pay. */
    private static final int NARROW_BATCH = 128;

    private static final int WIDE_BATCH = 512;

    private final double[][] atoms;
    private final int[] order;
    private final int batchSize;
    private final Run run;

    /** Hears each row's list. The rows of one stretch come in order, on one thread. */
    @FunctionalInterface
    interface Listener {
        void hear(int stretch, int position, Shortlists lists, int slot);
    }

    Pricing(Measure atoms, Run run) {
        this.atoms = atoms.points();
        this.run = run;
        batchSize = atoms.dimension() <= ZOrder.MOST_COLUMNS ? NARROW_BATCH : WIDE_BATCH;
        order = IntStream.range(0, atoms.size()).toArray();
        SplittableRandom random = new SplittableRandom(0);
        for (int i = 1; i < order.length; i++) {
            int other = random.nextInt(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
    }

    /** The points {@code index(0)} to {@code index(count − 1)} of a measure. */
    record Selection(Measure rows, int count, IntUnaryOperator index) {}

    void pass(Selection selection, double[] potentials, int length, double band, Listener listener) {
        int capacity = Math.min(batchSize, selection.count());
        int batches = (selection.count() + capacity - 1) / capacity;
        int stretches = Math.min(STRETCHES, batches);
        run.forEach(stretches, stretch -> {
            Shortlists lists = new Shortlists(atoms, potentials, order, length, band, capacity);
            int[] indices = new int[capacity];
            for (int batch = stretch * batches / stretches; batch < (stretch + 1) * batches / stretches; batch++) {
                run.checkCancelled();
                int from = batch * capacity;
                int size = Math.min(capacity, selection.count() - from);
                for (int slot = 0; slot < size; slot++) {
                    indices[slot] = selection.index().applyAsInt(from + slot);
                }
                lists.fill(selection.rows(), indices, size);
                for (int slot = 0; slot < size; slot++) {
                    listener.hear(stretch, from + slot, lists, slot);
                }
            }
        });
    }

    /** Each row's least price: the rows' potentials that answer those of the atoms. */
    double[] leastPrices(Measure rows, double[] potentials) {
        double[] prices = new double[rows.size()];
        pass(
                new Selection(rows, rows.size(), row -> row),
                potentials,
                1,
                0,
                (stretch, row, lists, slot) -> prices[row] = lists.floor(slot));
        return prices;
    }
}
