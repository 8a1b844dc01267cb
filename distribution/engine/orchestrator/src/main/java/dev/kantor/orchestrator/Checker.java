package dev.kantor.orchestrator;

import com.google.inject.Inject;
import dev.kantor.api.Domain;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Estimate;
import dev.kantor.api.Factors;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Plugin;
import dev.kantor.api.Run;
import dev.kantor.api.Transport;
import dev.kantor.api.TransportBackend;
import dev.kantor.api.TransportProblem;
import dev.kantor.api.Verdict;
import dev.kantor.orchestrator.geometry.Points;
import dev.kantor.orchestrator.scale.Scaling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Tests a relation between two given measures, and measures the distance between them. */
final class Checker {
    private final Backends backends;

    @Inject
    Checker(Backends backends) {
        this.backends = backends;
    }

    Verdict check(Plugins plugins, Measure lower, Measure upper, FitRequest request) {
        requireSameColumns(lower.dimension(), upper);
        if (request.scaling() == Scaling.NOISE) {
            throw new InputException(
                    "--scale noise needs a fit to estimate the noise. Check that fit's model, which brings its scale.");
        }
        Standardisation frame = Standardisation.of(
                upper, request.scaling() == Scaling.STANDARD, request.run().build());
        return test(plugins, Estimate.of(frame.toStandard(lower)), Optional.empty(), upper, frame, request);
    }

    Verdict check(Plugins plugins, Model lower, Measure upper, FitRequest request) {
        requireSameColumns(lower.columns().size(), upper);
        if (lower.outliers().isEmpty()) {
            return checkAll(plugins, lower, upper, request);
        }
        KeptRows kept =
                new KeptRows(upper, lower.outliers().get().rule(), request.run().build());
        return kept.spread(checkAll(plugins, lower, kept.measure(), request));
    }

    private Verdict checkAll(Plugins plugins, Model lower, Measure upper, FitRequest request) {
        Standardisation frame =
                Standardisation.of(upper, lower.divisors(), request.run().build());
        Optional<Installed<Domain>> domain = plugins.ranked(Domain.class).stream()
                .filter(installed -> installed.plugin().id().equals(lower.domain()))
                .findFirst();
        return test(plugins, estimate(lower, upper, frame), domain, upper, frame, request);
    }

    Transport distance(Plugins plugins, Measure first, Measure second, FitRequest request) {
        requireSameColumns(first.dimension(), second);
        Installed<TransportBackend> backend = backends.choose(plugins, request, first.size(), second)
                .orElseThrow(() -> new InputException("No transport backend is installed."));
        PluginOptions.requireClaimed(plugins, request, List.of(backend.plugin()));
        if (!Double.isFinite(first.momentAbout(second.mean()) + second.variance())) {
            throw new InputException("The numbers are too large to square. Divide them by a power of ten.");
        }
        Run run = request.run()
                .backend(backend.plugin())
                .arguments(PluginOptions.given(backend.plugin().parameters(), request))
                .build();
        Transport transport = PluginCall.of(backend, () -> run.transport(TransportProblem.of(first, second)));
        CouplingAudit audit = PluginCall.of(backend, () -> CouplingAudit.of(transport.coupling(), first, second, run));
        requireCoupling(audit, backend);
        return transport.isOptimal()
                ? Transport.optimal(transport.coupling(), audit.cost(), transport.potentials())
                : Transport.approximate(transport.coupling(), audit.cost(), transport.potentials());
    }

    private Verdict test(
            Plugins plugins,
            Estimate lower,
            Optional<Installed<Domain>> domain,
            Measure upper,
            Standardisation frame,
            FitRequest request) {
        Installed<DominanceRelation> relation = plugins.choose(DominanceRelation.class, request);
        List<Plugin> users = new ArrayList<>(List.of(relation.plugin()));
        Run.Builder settings = request.run().resolution(frame.resolution());
        backends.choose(plugins, request, lower.atoms().size(), upper).ifPresent(backend -> {
            users.add(backend.plugin());
            settings.backend(backend.plugin());
        });
        PluginOptions.requireClaimed(plugins, request, users);
        Run run = settings.arguments(PluginOptions.standard(
                        users.stream()
                                .flatMap(user -> user.parameters().stream())
                                .toList(),
                        request,
                        frame))
                .build();
        Measure standard = frame.toStandard(upper);
        Optional<Verdict> finer = domain.filter(maker -> relation.plugin().kind() == DominanceRelation.Kind.KANTOROVICH)
                .flatMap(maker -> GaussianEvidence.proof(maker, relation, lower, standard, run));
        if (finer.isPresent()) {
            return finer.get();
        }
        Verdict found = relation.plugin().kind() == DominanceRelation.Kind.INTERMEDIATE
                ? RadiusCheck.of(plugins, relation, lower, standard, run)
                : PluginCall.of(relation, () -> relation.plugin().test(lower, standard, run));
        Verdict verdict = found.measure()
                .map(witness -> found.withMeasure(Measure.of(
                        Arrays.stream(witness.points()).map(frame::fromStandard).toArray(double[][]::new),
                        witness.masses())))
                .orElse(found);
        verdict.coupling()
                .ifPresent(witness -> requireCoupling(
                        PluginCall.of(relation, () -> CouplingAudit.of(witness, lower.atoms(), standard, run)),
                        relation));
        return verdict.function()
                .map(function -> verdict.withFunction(frame.fromStandard(function)))
                .orElse(verdict);
    }

    /** A model's measure in standard units. A subspace stands for the rows projected on it. */
    private static Estimate estimate(Model model, Measure rows, Standardisation frame) {
        Measure atoms = frame.toStandard(
                model.weights().length > 0 ? Measure.of(model.atoms(), model.weights()) : projected(model, rows));
        return model.factors()
                .map(saved -> {
                    Factors factors = Standardisation.rescaled(saved, 1 / frame.spread());
                    double variance = Arrays.stream(factors.vectors())
                            .mapToDouble(vector -> Points.dot(vector, vector))
                            .sum();
                    return Estimate.linear(
                            factors,
                            atoms,
                            factors.kind() == Factors.Kind.BASIS ? 0 : Math.max(0, variance - atoms.variance()));
                })
                .or(() -> model.graph().map(graph -> Estimate.of(atoms).withEdges(graph.edges())))
                .orElse(Estimate.of(atoms));
    }

    private static Measure projected(Model model, Measure rows) {
        Denoiser denoiser = Denoiser.of(model);
        Measure.Builder projected = Measure.builder(rows.dimension());
        for (int j = 0; j < rows.size(); j++) {
            projected.add(denoiser.onSpan(rows.point(j)), rows.mass(j));
        }
        return projected.build();
    }

    private static void requireCoupling(CouplingAudit audit, Installed<?> source) {
        if (!audit.isCoupling()) {
            throw new UncertifiedException(
                    "The coupling from " + source.plugin().id() + " was rejected: it misses the marginals by "
                            + Numbers.brief(audit.marginalError()) + ".");
        }
    }

    private static void requireSameColumns(int columns, Measure other) {
        if (columns != other.dimension()) {
            throw new InputException(
                    "The two sides have " + columns + " and " + other.dimension() + " columns, and need the same.");
        }
    }
}
