package dev.kantor.orchestrator;

import dev.kantor.api.Arguments;
import dev.kantor.api.Measure;
import dev.kantor.api.Transport;
import dev.kantor.api.Verdict;
import dev.kantor.orchestrator.stream.RowStream;
import java.util.List;

/** Work that uses one version of each plugin from its beginning to its end. */
public final class Job implements AutoCloseable {
    private final Lease lease;
    private final Plugins plugins;
    private final Fitter fitter;
    private final Checker checker;

    Job(Lease lease, Fitter fitter, Checker checker) {
        this.lease = lease;
        this.plugins = new Plugins(lease);
        this.fitter = fitter;
        this.checker = checker;
    }

    public Catalog catalog() {
        return Catalog.of(plugins);
    }

    /** Refuses unknown ids and options and malformed values now, before any data is read. */
    public void validate(FitRequest request) {
        PluginOptions.validate(plugins, request);
    }

    /** A certified fit. */
    public Fit fit(Dataset data, FitRequest request) {
        validate(request);
        return steps(data, request).fit();
    }

    /**
     * A certified fit of rows that are read in three passes and never held. Its model is for all of them, but its {@link
     * Fit#data()} are a sample, and it keeps no coupling. Like {@link RowStream}, this is internal and may change.
     */
    public Fit fitStreamed(RowStream rows, FitRequest request) {
        validate(request);
        return new StreamSteps(plugins, fitter, rows, request).fit();
    }

    /** The domain's arguments that a fit would use, those chosen from the data included. */
    public Arguments arguments(Dataset data, FitRequest request) {
        validate(request);
        return steps(data, request).arguments();
    }

    /** Whether a fit's own coupling proves the request's relation too. It is quicker than a check, and proves less. */
    public boolean certifies(Fit fit, FitRequest request) {
        return fit.groups().isEmpty()
                ? fitter.certifies(plugins, fit, request)
                : fit.groups().values().stream().allMatch(group -> certifies(group, request));
    }

    /**
     * Whether {@code upper} dominates {@code lower} under the request's relation. The margin is in the standard units
     * of {@code upper}, and a separating function in the units given.
     */
    public Verdict check(Measure lower, Measure upper, FitRequest request) {
        validate(request);
        return checker.check(plugins, lower, upper, request);
    }

    /** The same for a model, against rows with the model's columns in its order. Its scale applies to both, and rows that are outliers by its rule are left out. See also {@link FitRequest#withRelationOf}. */
    public Verdict check(Model lower, Measure upper, FitRequest request) {
        return check(lower, Dataset.of(upper), request);
    }

    /** The same against a table in the model's {@link Model#tableColumns()}, which is split into groups, filled and projected as the model's own was. */
    public Verdict check(Model lower, Dataset upper, FitRequest request) {
        FitRequest filled = request.withRelationOf(lower);
        validate(filled);
        return new ModelCheck(
                        (model, rows) -> checker.check(plugins, model, rows, filled),
                        filled.run().build())
                .check(lower, upper);
    }

    /** The columns of longitude and latitude that a fit would take for such, if any: those named, or those that {@code --auto} recognises. */
    public List<String> degreeColumns(Dataset data, FitRequest request) {
        return steps(data, request)
                .degrees()
                .map(pair -> List.of(pair.longitude(), pair.latitude()))
                .orElse(List.of());
    }

    /** A coupling of two measures by the request's backend, with its marginals and its cost checked. */
    public Transport distance(Measure first, Measure second, FitRequest request) {
        validate(request);
        return checker.distance(plugins, first, second, request);
    }

    private TableSteps steps(Dataset data, FitRequest request) {
        return new TableSteps(plugins, fitter, data, request);
    }

    @Override
    public void close() {
        lease.close();
    }
}
