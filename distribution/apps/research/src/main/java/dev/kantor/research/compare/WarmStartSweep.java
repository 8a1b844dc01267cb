package dev.kantor.research.compare;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.Catalog;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Role;
import dev.kantor.orchestrator.UncertifiedException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Fits settings with warm starts, so that their answers differ by relation and bound, and not by local optimum.
 *
 * <p>Settings that differ only in relation, radius and bound form a family, which shares the options chosen from the data.
 * Each is fitted from the answers before it, from the smallest bound up, and the orchestrator never returns less than a
 * feasible start. Which relation is stricter is not declared, so a setting is fitted again when a later answer might
 * be feasible for it and explains more.
 */
final class WarmStartSweep {
    private static final int MOST_PASSES = 3;

    private final Job job;
    private final Catalog catalog;
    private final Dataset data;
    private final UnaryOperator<FitRequest> withControls;

    /** {@code withControls} adds progress and cancellation to a request. */
    WarmStartSweep(Job job, Dataset data, UnaryOperator<FitRequest> withControls) {
        this.job = job;
        this.catalog = job.catalog();
        this.data = data;
        this.withControls = withControls;
    }

    /** An attempt for each setting, in their order. */
    List<Attempt> fitAll(List<Setting> settings) {
        Map<Setting, Attempt> attempts = new LinkedHashMap<>();
        settings.forEach(setting -> attempts.put(setting, new Attempt(setting, Optional.empty(), "", false, 0)));
        Map<Map<String, String>, List<Setting>> families = settings.stream()
                .collect(Collectors.groupingBy(Setting::family, LinkedHashMap::new, Collectors.toList()));
        for (List<Setting> family : families.values()) {
            fitFamily(strictestFirst(family)).forEach(attempt -> attempts.put(attempt.setting(), attempt));
        }
        return List.copyOf(attempts.values());
    }

    private List<Attempt> fitFamily(List<Setting> family) {
        Map<String, String> shared = sharedChoices(family);
        List<Attempt> attempts = new ArrayList<>();
        List<List<Fit>> tried = new ArrayList<>();
        for (Setting setting : family) {
            List<Fit> starts = startsFor(setting, attempts);
            attempts.add(attempt(setting, shared, starts, 0));
            tried.add(starts);
        }
        for (int pass = 1; pass < MOST_PASSES; pass++) {
            for (int i = 0; i < family.size(); i++) {
                Attempt before = attempts.get(i);
                List<Fit> starts = startsFor(before.setting(), attempts);
                List<Fit> known = tried.get(i);
                if (starts.stream().anyMatch(start -> !known.contains(start) && improvesOn(start, before))) {
                    Attempt again = attempt(before.setting(), shared, starts, before.seconds());
                    attempts.set(i, again.fit().isPresent() ? again : before);
                }
                tried.set(i, starts);
            }
        }
        return attempts;
    }

    /** Whether {@code start} explains more than the attempt's fit, and satisfies the attempt's relation. */
    private boolean improvesOn(Fit start, Attempt attempt) {
        String relation = attempt.setting().relation();
        if (attempt.fit().isEmpty()
                || !catalog.maximisesVariance(relation)
                || start.model().explained() <= attempt.fit().get().model().explained()) {
            return false;
        }
        try {
            return job.certifies(
                    start, withControls.apply(FitRequest.of(attempt.setting().relationOptions())));
        } catch (InputException | UncertifiedException unknown) {
            return false;
        }
    }

    /** The best answer so far under each relation whose bound is no larger. */
    private static List<Fit> startsFor(Setting setting, List<Attempt> attempts) {
        Map<String, Fit> latest = new LinkedHashMap<>();
        for (Attempt attempt : attempts) {
            if (attempt.setting().bound().orElse(0) <= setting.bound().orElse(0)) {
                attempt.fit()
                        .ifPresent(fit -> latest.put(
                                attempt.setting().relationOptions().toString()
                                        + attempt.setting().bound().equals(setting.bound()),
                                fit));
            }
        }
        return List.copyOf(latest.values());
    }

    private List<Setting> strictestFirst(List<Setting> family) {
        List<String> preferredFirst =
                catalog.entries(Role.RELATION).stream().map(Catalog.Entry::id).toList();
        return family.stream()
                .sorted(Comparator.<Setting>comparingDouble(
                                setting -> setting.bound().orElse(0))
                        .thenComparing(setting -> !catalog.maximisesVariance(setting.relation()))
                        .thenComparing(setting -> -preferredFirst.indexOf(setting.relation()))
                        .thenComparingDouble(setting -> -setting.radius().orElse(0)))
                .toList();
    }

    /** The defaults that the domain chooses for the loosest setting. A warm start needs the same atom count and options. */
    private Map<String, String> sharedChoices(List<Setting> family) {
        Setting loosest = family.get(family.size() - 1);
        Map<String, String> shared = new LinkedHashMap<>();
        if (family.size() > 1) {
            try {
                job.arguments(data, withControls.apply(FitRequest.of(loosest.options())))
                        .asMap()
                        .forEach((name, value) -> shared.put(name, value.toString()));
            } catch (InputException | UncertifiedException reportedByItsOwnAttempt) {
                return Map.of();
            }
        }
        return shared;
    }

    private Attempt attempt(Setting setting, Map<String, String> shared, List<Fit> starts, double secondsBefore) {
        Map<String, String> options = new LinkedHashMap<>(shared);
        options.putAll(setting.options());
        long begun = System.nanoTime();
        Optional<Fit> fit = Optional.empty();
        String failure = "";
        boolean refused = false;
        try {
            fit = Optional.of(job.fit(
                    data,
                    withControls.apply(FitRequest.of(options).withoutHints().startingFrom(starts))));
        } catch (InputException | UncertifiedException failed) {
            failure = String.valueOf(failed.getMessage());
            refused = failed instanceof InputException;
        } catch (OutOfMemoryError full) {
            failure = "It needs more memory than Java may use.";
        }
        return new Attempt(setting, fit, failure, refused, secondsBefore + (System.nanoTime() - begun) / 1e9);
    }
}
