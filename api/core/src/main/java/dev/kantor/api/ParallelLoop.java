package dev.kantor.api;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A loop whose indices are claimed by the caller and by threads of the common pool. The caller waits only for
 * indices that another thread has claimed, so a busy pool slows the loop down but cannot block it.
 */
final class ParallelLoop implements Runnable {
    private static final int SPINS_BEFORE_PARKING = 4_000;

    private final int count;
    private final Thread caller = Thread.currentThread();
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger done = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    // Cleared at the end: a loop still queued in the pool must not keep a plugin's classes alive.
    private volatile @Nullable IntConsumer task;

    private ParallelLoop(int count, IntConsumer task) {
        this.count = count;
        this.task = task;
    }

    static void run(int count, int threads, IntConsumer task) {
        int assistants = Math.min(Math.min(threads, count) - 1, ForkJoinPool.getCommonPoolParallelism());
        if (assistants <= 0) {
            for (int index = 0; index < count; index++) {
                task.accept(index);
            }
            return;
        }
        ParallelLoop loop = new ParallelLoop(count, task);
        for (int assistant = 0; assistant < assistants; assistant++) {
            ForkJoinPool.commonPool().execute(loop);
        }
        loop.run();
        loop.finish();
    }

    @Override
    public void run() {
        for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
            try {
                IntConsumer work = task;
                if (work != null && failure.get() == null) {
                    work.accept(index);
                }
            } catch (Throwable thrown) {
                failure.compareAndSet(null, thrown);
            }
            if (done.incrementAndGet() == count) {
                LockSupport.unpark(caller);
            }
        }
    }

    private void finish() {
        for (int spins = 0; done.get() < count; ) {
            if (spins < SPINS_BEFORE_PARKING) {
                spins++;
                Thread.onSpinWait();
            } else {
                LockSupport.park(this);
            }
        }
        task = null;
        Throwable thrown = failure.getAndSet(null);
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw new IllegalStateException(thrown);
        }
    }
}
