package dev.kantor.tables.parse;

import dev.kantor.api.Run;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a table's chunks, a batch at a time. Chunks are processed in parallel, and their results are taken in
 * order on the calling thread. Both serial parts, taking the results and reading the next batch, overlap the processing.
 *
 * @param <T> the result for one chunk
 */
public final class ChunkPass<T> {
    /** Is called on any thread, while earlier results are being taken. */
    public interface Processor<T> {
        T process(RowChunk chunk, int index);
    }

    public interface Sink<T> {
        void take(T result) throws IOException;
    }

    /** A failure to read waits here, because the pass may be given up before it gets that far. */
    private record Batch(
            List<RowChunk> chunks,
            double fraction,
            boolean overlong,
            @Nullable Exception failure) {}

    private final ChunkReader reader;
    private final Run run;
    private final Processor<T> processor;
    private final Sink<T> sink;
    private Batch current = new Batch(List.of(), 0, false, null);
    private Batch ahead;
    private int taken;
    private @Nullable IOException sinkFailure;

    public ChunkPass(ChunkReader reader, Run run, Processor<T> processor, Sink<T> sink) {
        this.reader = reader;
        this.run = run;
        this.processor = processor;
        this.sink = sink;
        ahead = read();
    }

    /** Processes and takes one more batch, if there is one. */
    public boolean advance() throws IOException {
        current = ahead;
        if (current.failure() instanceof IOException unreadable) {
            throw unreadable;
        }
        if (current.failure() instanceof RuntimeException refused) {
            throw refused;
        }
        if (current.chunks().isEmpty()) {
            return false;
        }
        process(current.chunks());
        return true;
    }

    /** How many chunks' results have been taken. */
    public int taken() {
        return taken;
    }

    /** The share of the file that has been processed. */
    public double fraction() {
        return current.fraction();
    }

    /** Whether the pass has come to a record longer than the limit. */
    public boolean isOverlong() {
        return current.overlong();
    }

    private void process(List<RowChunk> chunks) throws IOException {
        int first = taken;
        Thread caller = Thread.currentThread();
        AtomicReferenceArray<@Nullable T> results = new AtomicReferenceArray<>(chunks.size());
        run.forEach(1 + chunks.size(), task -> {
            if (task == 0) {
                ahead = read();
            } else {
                results.set(task - 1, processor.process(chunks.get(task - 1), first + task - 1));
            }
            if (Thread.currentThread().equals(caller)) {
                takeReady(results, first);
            }
        });
        takeReady(results, first);
        if (sinkFailure != null) {
            throw sinkFailure;
        }
    }

    private void takeReady(AtomicReferenceArray<@Nullable T> results, int first) {
        while (sinkFailure == null && taken - first < results.length()) {
            T result = results.getAndSet(taken - first, null);
            if (result == null) {
                return;
            }
            try {
                sink.take(result);
                taken++;
            } catch (IOException failure) {
                sinkFailure = failure;
            }
        }
    }

    private Batch read() {
        try {
            List<RowChunk> chunks = reader.nextBatch(run);
            return new Batch(chunks, reader.fraction(), reader.isOverlong(), null);
        } catch (IOException | RuntimeException failure) {
            return new Batch(List.of(), 1, false, failure);
        }
    }
}
