package dev.kantor.python;

import dev.kantor.orchestrator.FitRequest;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** A job on a thread of its own. Python sees Ctrl-C only between calls of Java, so it waits for the job in short turns. */
public final class BackgroundCall<T> {
    /** How far the job has come. */
    public record JobProgress(String name, double fraction) {}

    private final CountDownLatch ended = new CountDownLatch(1);
    private final CompletableFuture<T> outcome = new CompletableFuture<>();
    private volatile JobProgress stage = new JobProgress("preparing", 0);
    private volatile boolean cancelled;

    private BackgroundCall() {}

    static <T> BackgroundCall<T> start(FitRequest request, Function<FitRequest, T> job) {
        BackgroundCall<T> call = new BackgroundCall<>();
        FitRequest watched = request.withProgress((name, fraction) -> call.stage = new JobProgress(name, fraction))
                .cancelledWhen(() -> call.cancelled);
        Thread thread = new Thread(() -> call.run(watched, job), "kantor-job");
        thread.setDaemon(true);
        thread.start();
        return call;
    }

    private void run(FitRequest request, Function<FitRequest, T> job) {
        try {
            outcome.complete(job.apply(request));
        } catch (RuntimeException | Error failure) {
            outcome.completeExceptionally(failure);
        } finally {
            ended.countDown();
        }
    }

    /** Waits up to this long, and says whether the job has ended. */
    public boolean endsWithin(long millis) throws InterruptedException {
        return ended.await(millis, TimeUnit.MILLISECONDS);
    }

    public JobProgress stage() {
        return stage;
    }

    public void cancel() {
        cancelled = true;
    }

    /** Waits for the job's result, or throws what the job threw. */
    public T result() {
        try {
            return outcome.join();
        } catch (CompletionException wrapped) {
            if (wrapped.getCause() instanceof Error error) {
                throw error;
            }
            throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
        }
    }
}
