package dev.kantor.api;

import java.time.Duration;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The circumstances of one call: seed, threads, limits, progress, cancellation and the backend. Immutable. */
public final class Run {
    /** The share of the data's spread that a relation forgives as rounding. */
    public static final double TOLERANCE = 1e-9;

    private final Builder settings;

    private Run(Builder settings) {
        this.settings = settings;
    }

    /** Begins with seed 0, every core, no time limit and no backend. */
    public static Builder builder() {
        return new Builder();
    }

    /** A builder that holds this run's settings. */
    public Builder toBuilder() {
        return settings.copy();
    }

    public long seed() {
        return settings.seed;
    }

    /** A new generator that depends on the seed and on {@code purpose} alone, never on earlier calls. */
    public SplittableRandom random(String purpose) {
        return new SplittableRandom(new SplittableRandom(settings.seed).nextLong() ^ purpose.hashCode());
    }

    public int threads() {
        return settings.threads;
    }

    /** {@link #TOLERANCE}, plus the spacing of the input's floating-point numbers where they lie far from zero. */
    public double tolerance() {
        return TOLERANCE + settings.resolution;
    }

    /** The arguments that the user gave to the relation, the solver and the backend, in standard units. */
    public Arguments arguments() {
        return settings.arguments;
    }

    /**
     * Couples two measures with the chosen backend.
     *
     * @throws InputException if there is no backend, or it refuses the problem
     */
    public Transport transport(TransportProblem problem) {
        TransportBackend backend = settings.backend;
        if (backend == null) {
            throw new InputException("This needs a transport backend, and none is installed.");
        }
        Optional<String> refusal = backend.refusal(
                problem.atoms().size(), problem.rows().size(), problem.rows().dimension());
        if (refusal.isPresent()) {
            throw new InputException("The " + backend.id() + " backend cannot take this: " + refusal.get() + ".");
        }
        return backend.solve(problem, this);
    }

    /**
     * Whether there is time for another step. When there is not, a search returns the best feasible answer that it has.
     *
     * @throws CancellationException if the job was cancelled
     */
    public boolean mayContinue() {
        checkCancelled();
        Long deadline = settings.deadline;
        return deadline == null || System.nanoTime() - deadline < 0;
    }

    /** Throws {@link CancellationException} if the job was cancelled. */
    public void checkCancelled() {
        if (settings.cancelled.getAsBoolean()) {
            throw new CancellationException("The job was cancelled.");
        }
    }

    /** See {@link Progress#report}. */
    public void report(String stage, double fraction) {
        settings.progress.report(stage, fraction);
    }

    /**
     * Calls {@code task} once for each index below {@code count}, on up to {@link #threads()} threads, and waits for
     * them all. Calls may nest. For the same result at any number of threads, let each task write to a place of its
     * own, and combine the places in order.
     */
    public void forEach(int count, IntConsumer task) {
        checkCancelled();
        ParallelLoop.run(count, settings.threads, task);
    }

    /** Collects the settings of a run. */
    public static final class Builder {
        private long seed;
        private int threads = Runtime.getRuntime().availableProcessors();
        private double resolution;
        private Arguments arguments = Arguments.NONE;
        private @Nullable TransportBackend backend;
        private @Nullable Long deadline;
        private BooleanSupplier cancelled = () -> false;
        private Progress progress = Progress.SILENT;

        private Builder() {}

        public Builder seed(long value) {
            seed = value;
            return this;
        }

        public Builder threads(int count) {
            if (count < 1) {
                throw new InputException("--threads must be at least 1, not " + count + ".");
            }
            threads = count;
            return this;
        }

        /** The spacing of the input's floating-point numbers, in standard units. */
        public Builder resolution(double spacing) {
            resolution = spacing;
            return this;
        }

        public Builder arguments(Arguments values) {
            arguments = values;
            return this;
        }

        public Builder backend(TransportBackend chosen) {
            backend = chosen;
            return this;
        }

        /** Ends searches once this much time has passed, counted from now. */
        public Builder timeLimit(Duration limit) {
            deadline = limit.toDays() > 36_500 ? null : System.nanoTime() + limit.toNanos();
            return this;
        }

        public Builder cancelledWhen(BooleanSupplier signal) {
            cancelled = signal;
            return this;
        }

        public Builder progress(Progress listener) {
            progress = listener;
            return this;
        }

        public Run build() {
            return new Run(copy());
        }

        private Builder copy() {
            Builder copy = new Builder();
            copy.seed = seed;
            copy.threads = threads;
            copy.resolution = resolution;
            copy.arguments = arguments;
            copy.backend = backend;
            copy.deadline = deadline;
            copy.cancelled = cancelled;
            copy.progress = progress;
            return copy;
        }
    }
}
