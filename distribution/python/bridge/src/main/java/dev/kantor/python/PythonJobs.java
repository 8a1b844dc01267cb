package dev.kantor.python;

import dev.kantor.api.Measure;
import dev.kantor.api.Verdict;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Kantor;
import dev.kantor.orchestrator.Model;
import java.util.function.BiFunction;

/** Starts fits, checks and distances, with the plugins of the class path. */
public final class PythonJobs {
    private final Kantor kantor = Kantor.onClassPath();

    public BackgroundCall<Fit> fit(Dataset data, FitRequest request) {
        return start(request, (job, watched) -> job.fit(data, watched));
    }

    public BackgroundCall<Verdict> check(Model lower, Dataset upper, FitRequest request) {
        return start(request, (job, watched) -> job.check(lower, upper, watched));
    }

    public BackgroundCall<Verdict> check(Measure lower, Measure upper, FitRequest request) {
        return start(request, (job, watched) -> job.check(lower, upper, watched));
    }

    public BackgroundCall<Double> squaredDistance(Measure first, Measure second, FitRequest request) {
        return start(
                request, (job, watched) -> job.distance(first, second, watched).cost());
    }

    private <T> BackgroundCall<T> start(FitRequest request, BiFunction<Job, FitRequest, T> work) {
        return BackgroundCall.start(request, watched -> {
            try (Job job = kantor.begin()) {
                return work.apply(job, watched);
            }
        });
    }
}
