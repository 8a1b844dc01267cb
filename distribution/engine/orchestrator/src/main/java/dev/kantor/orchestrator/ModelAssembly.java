package dev.kantor.orchestrator;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Estimate;
import dev.kantor.api.Factors;
import dev.kantor.api.Figure;
import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Solution;
import dev.kantor.api.Stop;
import dev.kantor.api.Trait;
import dev.kantor.api.Unit;
import dev.kantor.orchestrator.graph.RootedGraph;
import dev.kantor.orchestrator.scale.Scaling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes a certified solution down in the user's units. */
final class ModelAssembly {
    private final FitPlan plan;
    private final Standardisation frame;
    private final Dataset dataset;
    private final FitRequest request;

    ModelAssembly(FitPlan plan, Standardisation frame, Dataset dataset, FitRequest request) {
        this.plan = plan;
        this.frame = frame;
        this.dataset = dataset;
        this.request = request;
    }

    Model model(Certified certified, boolean backwards, Optional<String> splitNote) {
        Solution solution = certified.solution();
        Shape shape = plan.problem().shape();
        Arguments used = arguments();
        List<String> chosen = used.asMap().keySet().stream()
                .filter(name -> request.option(name).isEmpty())
                .toList();
        Stop stop = solution.stop();
        Model.Builder model = Model.builder()
                .domain(plan.problem().domainId(), used, chosen)
                .relation(plan.relation().plugin().id())
                .relationParameters(Radii.asUsed(plan.relation(), plan.run()))
                .columns(dataset.columns())
                .mean(frame.mean())
                .explained(solution.estimate().variance())
                .status(
                        Double.isFinite(stop.change())
                                ? stop
                                : new Stop(stop.reason(), stop.iterations(), 1, stop.threshold()))
                .certificate(certificate(certified))
                .provenance(provenance())
                .geometry(shape.geometry())
                .positionFromEnd(backwards)
                .notes(Stream.of(
                                solution.notes(),
                                splitNote.stream().toList(),
                                PluginCall.of(plan.domain(), () -> List.copyOf(shape.notes())))
                        .flatMap(List::stream)
                        .toList())
                .warnings(DataWarnings.of(plan.problem().data(), dataset.columns(), frame))
                .figures(figures(certified).map(this::fitted).toList());
        dataset.weightColumn().ifPresent(model::weightColumn);
        if (request.scaling() != Scaling.NONE) {
            model.scale(frame.divisors());
        }
        addEstimate(model, solution);
        return model.build();
    }

    /** The domain's arguments as used. */
    Arguments arguments() {
        return PluginOptions.asUsed(
                PluginCall.of(plan.domain(), plan.problem().shape()::arguments),
                plan.domain().plugin().parameters(),
                request,
                frame);
    }

    private Stream<Figure> figures(Certified certified) {
        List<Figure> figures = new ArrayList<>(certified.solution().figures());
        figures.addAll(certified.figures());
        if (plan.relation().plugin().objective() == DominanceRelation.Objective.DISTANCE) {
            // Without dominance the answer's own variance says nothing of the fit: it can exceed the data's.
            figures.add(Figure.of(
                    Summary.EXPLAINED_BY_DISTANCE,
                    "1 - squared distance / data variance",
                    Unit.NONE,
                    1 - cost(certified)));
        }
        return figures.stream();
    }

    private static double cost(Certified certified) {
        return certified.audit().cost() + certified.solution().estimate().hiddenVariance();
    }

    private void addEstimate(Model.Builder model, Solution solution) {
        Estimate estimate = solution.estimate();
        estimate.factors().ifPresent(factors -> model.factors(Standardisation.rescaled(factors, frame.spread())));
        if (estimate.factors()
                .filter(factors -> factors.kind() == Factors.Kind.BASIS)
                .isEmpty()) {
            Measure atoms = GaussianEvidence.saved(estimate);
            model.atoms(
                    Arrays.stream(atoms.points()).map(frame::fromStandard).toArray(double[][]::new), atoms.masses());
        }
        if (estimate.edges().isPresent() && estimate.factors().isEmpty()) {
            addGraph(model, estimate.atoms().points(), estimate.edges().get());
        } else if (plan.problem().shape().geometry() == Geometry.POINTS
                && estimate.factors().isEmpty()) {
            solution.potentials()
                    .ifPresent(values -> model.potentials(Arrays.stream(values)
                            .map(value -> fitted(value, Unit.SQUARED_LENGTH))
                            .toArray()));
        }
    }

    private void addGraph(Model.Builder model, double[][] atoms, int[][] edges) {
        boolean anchored = plan.problem().shape().traits().contains(Trait.ANCHORED);
        RootedGraph graph = RootedGraph.guided(atoms, edges, plan.problem().guide(), anchored);
        model.geometry(Geometry.POINTS)
                .graph(
                        edges,
                        graph.roots(),
                        new GraphIndex(atoms, graph).shares(plan.problem().data(), plan.run()));
    }

    private Certificate certificate(Certified certified) {
        List<Constraint> constraints = certified.constraints().stream()
                .map(one -> new Constraint(
                        one.name(),
                        fitted(one.value(), one.unit()),
                        Numbers.rounded(fitted(one.bound(), one.unit())),
                        one.unit()))
                .toList();

        return new Certificate(
                constraints,
                certified.verdict().margin(),
                certified.verdict().reason(),
                certified.audit().marginalError(),
                fitted(cost(certified), Unit.SQUARED_LENGTH),
                fitted(1, Unit.SQUARED_LENGTH),
                Run.TOLERANCE + frame.resolution());
    }

    private Provenance provenance() {
        Map<String, String> bundles = new TreeMap<>();
        plan.plugins().forEach(installed -> bundles.put(installed.bundle(), installed.version()));
        return new Provenance(
                dataset.digest(),
                dataset.rows().size(),
                plan.run().seed(),
                plan.solver().plugin().id(),
                plan.backend().map(backend -> backend.plugin().id()),
                request.recordedOptions(),
                bundles);
    }

    private Figure fitted(Figure figure) {
        if (figure.isPoint()) {
            return PointFigures.mapped(figure, frame::fromStandard);
        }
        return new Figure(
                figure.name(),
                figure.label(),
                figure.unit(),
                figure.rows().stream()
                        .map(row -> row.stream()
                                .map(value -> fitted(value, figure.unit()))
                                .toList())
                        .toList());
    }

    private double fitted(double standard, Unit unit) {
        return standard * unit.factor(frame.spread());
    }
}
