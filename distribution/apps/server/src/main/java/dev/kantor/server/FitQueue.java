package dev.kantor.server;

import dev.kantor.api.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.eclipse.jetty.http.HttpStatus;

/**
 * Runs fits in the order of their arrival, and keeps the latest results.
 *
 * <p>They run one at a time. A fit uses every core anyway, and one that fills the heap then takes no other with it.
 */
final class FitQueue implements AutoCloseable {
    private static final int SECONDS_TO_STOP = 2;

    /** Fits a table, writes the outputs into a folder, and returns notes on the table. */
    @FunctionalInterface
    interface FitAction {
        List<String> run(Path table, Path out, Progress progress, BooleanSupplier cancelled);
    }

    private record Waiting(String id, Upload table, FitAction work) {}

    private final Path folder;
    private final ServerLimits limits;
    private final ExecutorService worker = Executors.newSingleThreadExecutor(FitQueue::daemon);
    private final Map<String, FitState> states = new HashMap<>();
    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private final Deque<String> finished = new ArrayDeque<>();
    /** The running fit, until it is cancelled. Its threads poll this too often to take a lock. */
    private volatile String running = "";

    FitQueue(Path folder, ServerLimits limits) {
        this.folder = folder;
        this.limits = limits;
    }

    /** Queues a fit and returns its id. The queue closes the upload. */
    synchronized String submit(Upload table, FitAction work) {
        String id = UUID.randomUUID().toString();
        states.put(id, FitState.QUEUED);
        waiting.add(new Waiting(id, table, work));
        worker.execute(this::runNext);
        return id;
    }

    synchronized FitState state(String id) {
        FitState state = states.get(id);
        if (state == null) {
            throw new Refusal(
                    HttpStatus.NOT_FOUND_404,
                    "There is no such fit. The server keeps only the latest " + limits.results() + " results, within "
                            + ServerLimits.inWords(limits.resultBytes()) + ", so an older one must be fitted again.");
        }
        return state;
    }

    /** Cancels a fit that is under way and returns true, or forgets a finished one. */
    synchronized boolean cancelOrForget(String id) {
        if (state(id).isFinished()) {
            forget(id);
            return false;
        }
        waiting.stream().filter(fit -> fit.id().equals(id)).forEach(fit -> fit.table()
                .close());
        waiting.removeIf(fit -> fit.id().equals(id));
        finish(id, FitState.CANCELLED);
        return true;
    }

    private void runNext() {
        Waiting fit;
        synchronized (this) {
            fit = waiting.poll();
            if (fit == null) {
                return;
            }
            running = fit.id();
            states.put(fit.id(), FitState.running("starting", 0));
        }
        FitState outcome = attempt(fit);
        synchronized (this) {
            boolean wanted = running.equals(fit.id());
            if (!wanted || outcome.status() != FitState.Status.DONE) {
                Folders.delete(folder.resolve(fit.id()));
            }
            if (wanted) {
                finish(fit.id(), outcome);
            }
        }
    }

    private FitState attempt(Waiting fit) {
        String id = fit.id();
        try (Upload table = fit.table()) {
            Path out = folder.resolve(id);
            List<String> notes = fit.work()
                    .run(
                            table.file(),
                            out,
                            (stage, fraction) -> report(id, stage, fraction),
                            () -> !running.equals(id));
            return measured(notes, Folders.files(out));
        } catch (Throwable failure) {
            // Whatever a plugin throws, an Error too, ends its own fit and no other.
            return FitState.failed(Failures.inWords(failure));
        }
    }

    private FitState measured(List<String> notes, List<Path> files) throws IOException {
        long bytes = 0;
        for (Path file : files) {
            bytes += Files.size(file);
        }
        return bytes <= limits.resultBytes()
                ? FitState.done(notes, files, bytes)
                : FitState.failed("The fit's files take more than the " + ServerLimits.inWords(limits.resultBytes())
                        + " that the server keeps. Use kantor fit, which has no such limit.");
    }

    private synchronized void report(String id, String stage, double fraction) {
        if (running.equals(id)) {
            states.put(id, FitState.running(stage, fraction));
        }
    }

    private synchronized void finish(String id, FitState outcome) {
        if (running.equals(id)) {
            running = "";
        }
        states.put(id, outcome);
        finished.add(id);
        while (finished.size() > limits.results()
                || states.values().stream().mapToLong(FitState::bytes).sum() > limits.resultBytes()) {
            forget(finished.element());
        }
    }

    private synchronized void forget(String id) {
        states.remove(id);
        finished.remove(id);
        Folders.delete(folder.resolve(id));
    }

    /** Cancels every fit, and waits briefly for the running one to notice. */
    @Override
    public void close() {
        synchronized (this) {
            waiting.forEach(fit -> fit.table().close());
            waiting.clear();
            running = "";
        }
        worker.shutdown();
        try {
            worker.awaitTermination(SECONDS_TO_STOP, TimeUnit.SECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "kantor-fit");
        thread.setDaemon(true);
        return thread;
    }
}
