package dev.kantor.orchestrator;

import dev.kantor.api.Domain;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.orchestrator.scale.Scaling;
import dev.kantor.orchestrator.stream.RowSums;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The certified fit of a summary of the rows, with every choice that the pilot made on a sample of them. */
record SummaryFit(FitPlan plan, Fit fit) {
    /**
     * @param sample the rows that the pilot fitted, in its columns
     * @param offsets the summary, as offsets from the pilot's mean
     */
    static SummaryFit of(
            Plugins plugins,
            Fitter fitter,
            FitRequest given,
            Model pilot,
            Dataset sample,
            Measure offsets,
            RowSums sums) {
        FitRequest request = withChoicesOf(pilot, given);
        Run run = request.run().build();
        Dataset summary = Dataset.of(
                offsets.mapped(Arrays.stream(pilot.mean()).map(value -> -value).toArray(), 1), pilot.columns());
        DistinctRows points = Prepared.distinct(summary, run);
        Standardisation frame = Standardisation.of(points.measure(), divisors(request, pilot, sums), run);
        CurveOrientation direction = CurveOrientation.of(sample, request, frame);
        Prepared prepared = Prepared.of(plugins, summary, points, frame, direction, request);
        FitPlan plan = pilot.factors().isPresent()
                ? fitter.plan(plugins, prepared, request, run)
                : startingFrom(pilot, frame, planOnSample(plugins, fitter, request, pilot, sample, prepared, run));
        return new SummaryFit(plan, fitter.fit(plan, prepared, request, run));
    }

    /** The request with the pilot's choices typed out, and with its points in the pilot's columns. */
    private static FitRequest withChoicesOf(Model pilot, FitRequest given) {
        FitRequest request = given.startingFrom(List.of());
        for (Choice choice : pilot.choices()) {
            request = request.with(choice.option(), choice.value());
        }
        if (pilot.sphere().isPresent()) {
            request = TableSteps.projected(
                    request,
                    List.of(FitRequest.START_NEAR, FitRequest.END_NEAR),
                    pilot.sphere().get());
        }
        for (Map.Entry<String, Object> argument : pilot.parameters().asMap().entrySet()) {
            request = request.with(argument.getKey(), argument.getValue().toString());
        }
        return request;
    }

    /** Standard deviations are those of all the rows. Noise can be estimated only on the sample. */
    private static double[] divisors(FitRequest request, Model pilot, RowSums sums) {
        return request.scaling() == Scaling.STANDARD
                ? Arrays.stream(sums.variances())
                        .map(variance -> variance > 0 ? Math.sqrt(variance) : 1)
                        .toArray()
                : pilot.divisors();
    }

    /**
     * A domain reads the noise of rows to choose its route and its edges, and the means of cells have none. So it is
     * shown the sample, while its arguments are in the summary's standard units.
     */
    private static FitPlan planOnSample(
            Plugins plugins,
            Fitter fitter,
            FitRequest request,
            Model pilot,
            Dataset sample,
            Prepared summary,
            Run run) {
        Dataset whole =
                sample.withRows(sample.rows().withTotalWeight(summary.rows().totalWeight()), sample.columns());
        DistinctRows rows = Prepared.distinct(whole, run);
        Task sampled = Prepared.of(
                        plugins, whole, rows, Standardisation.of(rows.measure(), pilot.divisors(), run), request)
                .task()
                .withScale(summary.frame().spread());
        FitPlan plan = fitter.plan(
                plugins, new Prepared(whole, rows, summary.frame(), summary.direction(), sampled), request, run);
        Domain settled =
                new ShapedDomain(plan.problem().domainId(), "", plan.problem().shape());
        return with(plan, Problem.of(settled, summary.task(), run));
    }

    private static FitPlan startingFrom(Model pilot, Standardisation frame, FitPlan plan) {
        Shape shape = plan.problem().shape();
        double[][] atoms = Arrays.stream(pilot.atoms()).map(frame::toStandard).toArray(double[][]::new);
        double[] masses = pilot.weights();
        // A new scale or a new total weight can leave the pilot just outside the domain.
        List<Measure> starts = PluginCall.of(plan.domain(), () -> Stream.of(atoms, shape.project(atoms, masses, atoms))
                .map(points -> Measure.of(points, masses))
                .filter(start -> shape.contains(Estimate.of(start))
                        && shape.massBounds()
                                .map(bounds -> bounds.admits(start))
                                .orElse(true))
                .limit(1)
                .toList());
        return with(plan, plan.problem().withStarts(starts));
    }

    private static FitPlan with(FitPlan plan, Problem problem) {
        return new FitPlan(plan.domain(), plan.relation(), plan.solver(), plan.backend(), problem, plan.run());
    }

    /** A domain whose shape has been made already. */
    private record ShapedDomain(String id, String description, Shape made) implements Domain {
        @Override
        public Shape shape(Task task, Run run) {
            return made;
        }
    }
}
