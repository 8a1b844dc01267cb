package dev.kantor.research.compare;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Progress;
import dev.kantor.orchestrator.Catalog;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Numbers;
import dev.kantor.orchestrator.Role;
import dev.kantor.orchestrator.UncertifiedException;
import dev.kantor.research.LargestRadius;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Makes a {@link Comparison}: expands the lists, fits, scores and resamples. Set it up, then {@link #compare}. */
public final class Comparer {
    private final Job job;
    private final Dataset data;
    private Optional<Measure> clean = Optional.empty();
    private int resamples;
    private Progress progress = Progress.SILENT;

    public Comparer(Job job, Dataset data) {
        this.job = job;
        this.data = data;
    }

    /** Also measures each fit against the clean point behind each row. */
    public Comparer againstClean(Measure points) {
        if (points.size() != data.rows().size()
                || points.dimension() != data.rows().dimension()) {
            throw new InputException("The truth has " + Numbers.count(points.size(), "row") + " of "
                    + Numbers.count(points.dimension(), "column") + ", and needs one clean point for each of the "
                    + Numbers.count(data.rows().size(), "row") + " of "
                    + Numbers.count(data.rows().dimension(), "column") + ".");
        }
        clean = Optional.of(points);
        return this;
    }

    /** Also measures each setting's spread over this many resamples; zero for none. */
    public Comparer resampling(int count) {
        if (count == 1) {
            throw new InputException("--resamples must be at least 2: a spread is measured between fits.");
        }
        resamples = count;
        return this;
    }

    public Comparer reportingTo(Progress listener) {
        progress = listener;
        return this;
    }

    /** Compares every combination of the options, each of whose values may be a list: see {@link Settings#expand}. */
    public Comparison compare(Map<String, String> lists) {
        return compare(Settings.expand(lists, job, this::isAccepted));
    }

    /** Compares settings that need not be every combination of anything. */
    public Comparison compare(List<Setting> settings) {
        Catalog catalog = job.catalog();
        List<String> relations = catalog.entries(Role.RELATION).stream()
                .map(Catalog.Entry::id)
                .filter(catalog::maximisesVariance)
                .filter(id -> !id.equals(LargestRadius.RELATION))
                .toList();
        Map<String, String> first = settings.get(0).options();
        FitRequest plain = FitRequest.of(first.entrySet().stream()
                .filter(option -> List.of("seed", "threads", "time-limit").contains(option.getKey()))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));

        List<Attempt> attempts =
                new WarmStartSweep(job, data, request -> request.withProgress(progress)).fitAll(settings);
        long seed = Long.parseLong(first.getOrDefault("seed", "0"));
        Map<Setting, Spread> spreads = new Bootstrap(job, data, plain).spreads(attempts, resamples, seed, progress);
        List<Cell> cells = new ArrayList<>();
        for (Attempt attempt : attempts) {
            progress.report("testing the other relations", (double) cells.size() / attempts.size());
            cells.add(new Cell(
                    attempt,
                    attempt.fit().map(fit -> Scores.of(job, fit, clean, relations, plain)),
                    Optional.ofNullable(spreads.get(attempt.setting()))));
        }
        return new Comparison(data, clean, relations, cells);
    }

    private boolean isAccepted(FitRequest request) {
        try {
            job.arguments(data, request);
            return true;
        } catch (InputException | UncertifiedException refused) {
            return false;
        }
    }
}
