package dev.kantor.orchestrator;

import dev.kantor.api.Appraisal;
import dev.kantor.api.Arguments;
import dev.kantor.api.Domain;
import dev.kantor.api.InputException;
import dev.kantor.api.Run;
import dev.kantor.api.Unit;
import dev.kantor.orchestrator.auto.Appraiser;
import dev.kantor.orchestrator.scale.NoiseDivisors;
import dev.kantor.orchestrator.scale.Scaling;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One table in each scale that a fit asks about, with the domains' appraisals of it. Each is made once, because an
 * appraisal is a search. It serves one fit, on one thread.
 */
final class Survey implements Appraiser {
    private record Question(List<Double> divisors, String domain, Arguments arguments) {}

    private final Plugins plugins;
    private final Dataset dataset;
    private final FitRequest given;
    private final Run run;
    private final DistinctRows distinct;
    private final Map<Scaling, Standardisation> frames = new HashMap<>();
    private final Map<List<Double>, Prepared> scaled = new HashMap<>();
    private final Map<Question, Optional<Appraisal>> appraisals = new HashMap<>();
    private final Map<String, Standardisation> noiseFrames = new HashMap<>();

    /** {@code given} brings the relation and the guide, which no step changes. */
    Survey(Plugins plugins, Dataset dataset, FitRequest given, Run run) {
        this.plugins = plugins;
        this.dataset = dataset;
        this.given = given;
        this.run = run;
        distinct = Prepared.distinct(dataset, run);
    }

    /** The whole table in the request's scale. */
    Prepared prepared(FitRequest request) {
        Standardisation frame = request.scaling() == Scaling.NOISE
                ? noiseFrames.computeIfAbsent(domainOf(request), this::noiseFrame)
                : frames.computeIfAbsent(
                        request.scaling(),
                        scaling -> Standardisation.of(distinct.measure(), scaling == Scaling.STANDARD, run));
        return scaled.computeIfAbsent(key(frame), divisors -> Prepared.of(plugins, dataset, distinct, frame, given));
    }

    /** Some of the table's rows. They are standardised by their own deviations, but have the whole table's noise. */
    Prepared prepared(Dataset part, FitRequest request) {
        DistinctRows rows = Prepared.distinct(part, run);
        Standardisation frame = request.scaling() == Scaling.NOISE
                ? Standardisation.of(rows.measure(), prepared(request).frame().divisors(), run)
                : Standardisation.of(rows.measure(), request.scaling() == Scaling.STANDARD, run);
        return Prepared.of(plugins, part, rows, frame, given);
    }

    @Override
    public String domainOf(FitRequest request) {
        return plugins.choose(Domain.class, request).plugin().id();
    }

    @Override
    public List<String> accepting(FitRequest request) {
        return PluginOptions.accepting(plugins, request);
    }

    @Override
    public boolean givesUnits(FitRequest request) {
        Catalog catalog = Catalog.of(plugins);
        return catalog.entries().stream()
                .flatMap(entry -> entry.parameters().stream())
                .anyMatch(parameter -> parameter.unit() != Unit.NONE
                        && request.option(parameter.name()).isPresent());
    }

    @Override
    public Optional<Appraisal> appraise(String id, FitRequest request) {
        Prepared prepared = prepared(request);
        Installed<Domain> domain = plugins.choose(Domain.class, request.with(Role.DOMAIN.option(), id));
        Arguments arguments = PluginOptions.standard(domain.plugin().parameters(), request, prepared.frame());
        return appraisals.computeIfAbsent(new Question(key(prepared.frame()), id, arguments), question -> {
            run.report("appraising the rows", 0);
            Run choosing = Planner.choosing(plugins, prepared, run);
            return PluginCall.of(domain, () -> domain.plugin()
                            .appraise(prepared.task().withArguments(arguments), choosing))
                    .map(found -> new CheckedAppraisal(
                            domain, found, dataset.columns().size()));
        });
    }

    /** The noise is estimated without the user's arguments, whose lengths are in the units that it sets. */
    private Standardisation noiseFrame(String domain) {
        FitRequest bare = FitRequest.defaults();
        double[] noise = appraise(domain, bare)
                .flatMap(Appraisal::columnNoise)
                .or(() -> appraise(domainOf(bare), bare).flatMap(Appraisal::columnNoise))
                .orElseThrow(() -> new InputException("--scale noise needs an estimate of each column's noise, and "
                        + domain + " has none for these rows. Use --scale standard or none."));
        Prepared plain = prepared(bare);
        return Standardisation.of(
                distinct.measure(),
                NoiseDivisors.of(noise, plain.rows(), plain.frame().spread()),
                run);
    }

    private static List<Double> key(Standardisation frame) {
        return Arrays.stream(frame.divisors()).boxed().toList();
    }
}
