package dev.kantor.orchestrator;

import com.google.inject.Guice;
import com.google.inject.Inject;
import dev.kantor.api.InputException;

/**
 * The way in: fits, checks and measures with the plugins of a registry. It may be shared between threads.
 *
 * <p>Bad data or options raise {@link InputException}; a job with no certified answer raises {@link
 * UncertifiedException}.
 */
public final class Kantor {
    private final Registry registry;
    private final Fitter fitter;
    private final Checker checker;

    @Inject
    Kantor(Registry registry, Fitter fitter, Checker checker) {
        this.registry = registry;
        this.fitter = fitter;
        this.checker = checker;
    }

    /** Uses the plugins whose jars are on the class path. */
    public static Kantor onClassPath() {
        return on(new ClassPathRegistry(Kantor.class.getClassLoader()));
    }

    public static Kantor on(Registry registry) {
        return Guice.createInjector(new OrchestratorModule(registry)).getInstance(Kantor.class);
    }

    /** Begins a job, all of whose calls use the plugins that are installed now. Close it when its results are saved. */
    public Job begin() {
        return new Job(registry.lease(), fitter, checker);
    }

    /** Fits rows of equal weight. */
    public Fit fit(double[][] rows, FitRequest request) {
        return fit(Dataset.of(rows, request.run().build()), request);
    }

    /** Fits as a job of its own. Where plugins are swapped, use {@link #begin} if you go on to read the coupling. */
    public Fit fit(Dataset data, FitRequest request) {
        try (Job job = begin()) {
            return job.fit(data, request);
        }
    }

    public Catalog catalog() {
        try (Job job = begin()) {
            return job.catalog();
        }
    }
}
