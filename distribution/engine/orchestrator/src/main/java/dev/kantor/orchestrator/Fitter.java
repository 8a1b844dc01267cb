package dev.kantor.orchestrator;

import com.google.inject.Inject;
import dev.kantor.api.Arguments;
import dev.kantor.api.Coupling;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Estimate;
import dev.kantor.api.Geometry;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.TransportBackend;
import dev.kantor.orchestrator.trend.TrendOptions;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The fit of one measure: plan, solve, certify, orient, and return to the data's units. See also {@link FitSteps}. */
final class Fitter {
    private static final double TIE = 1e-13;

    private final Planner planner;
    private final Certifier certifier;

    @Inject
    Fitter(Planner planner, Certifier certifier) {
        this.planner = planner;
        this.certifier = certifier;
    }

    Fit fit(Plugins plugins, Prepared prepared, FitRequest request, Run plain) {
        return fit(plan(plugins, prepared, request, plain), prepared, request, plain);
    }

    FitPlan plan(Plugins plugins, Prepared prepared, FitRequest request, Run plain) {
        return planner.plan(plugins, request, prepared, plain);
    }

    Fit fit(FitPlan plan, Prepared prepared, FitRequest request, Run plain) {
        Dataset dataset = prepared.dataset();
        CurveOrientation direction = prepared.direction();
        direction.requireCurve(plan);
        requireOrderForTrends(plan, request);

        List<Solution> earlier = earlierMembers(plan, request);
        Solution found = certifier.withEdges(plan, solve(plan, earlier));
        plain.report("certifying", 0);
        Certified best = certifier.certify(plan, oriented(plan, direction, found));
        for (Solution rival : earlier) {
            best = better(plan, best, oriented(plan, direction, rival));
        }

        Coupling coupling = prepared.distinct().spread(best.solution().coupling());
        Optional<HardAssignment> labels =
                HardAssignment.of(plan.problem().shape(), best.solution().estimate(), coupling, dataset.rows());
        Model model = new ModelAssembly(plan, prepared.frame(), dataset, request)
                .model(best, direction.runsBackwards(plan, best.solution()), labels.flatMap(HardAssignment::note));
        return new Fit(
                model,
                dataset,
                coupling,
                best.solution(),
                prepared.rows(),
                labels.map(HardAssignment::labels).orElse(null));
    }

    Arguments arguments(Plugins plugins, Prepared prepared, FitRequest request, Run plain) {
        FitPlan plan = planner.plan(plugins, request, prepared, plain);
        return new ModelAssembly(plan, prepared.frame(), prepared.dataset(), request).arguments();
    }

    boolean certifies(Plugins plugins, Fit fit, FitRequest request) {
        Installed<DominanceRelation> relation = plugins.choose(DominanceRelation.class, request);
        Run.Builder run = Radii.run(relation, request);
        plugins.preferred(TransportBackend.class).ifPresent(backend -> run.backend(backend.plugin()));
        Solution solution = fit.solution();
        return PluginCall.of(relation, () -> relation.plugin()
                        .certify(solution.estimate(), fit.standardRows(), solution.coupling(), run.build()))
                .holds();
    }

    private static void requireOrderForTrends(FitPlan plan, FitRequest request) {
        if (TrendOptions.areIn(request.options())
                && plan.problem().shape().geometry() == Geometry.POINTS
                && !CurveOrientation.isGraph(plan)) {
            throw TrendOptions.withoutOrder(plan.problem().domainId());
        }
    }

    private List<Solution> earlierMembers(FitPlan plan, FitRequest request) {
        return request.earlier().stream()
                .filter(fit -> fit.model().domain().equals(plan.problem().domainId())
                        && fit.isOf(plan.problem().data()))
                .map(Fit::solution)
                .filter(solution -> certifier.isMember(plan, solution.estimate()))
                .toList();
    }

    private static Solution solve(FitPlan plan, List<Solution> earlier) {
        Problem problem = plan.problem()
                .withStarts(Stream.concat(
                                plan.problem().starts().stream(),
                                earlier.stream()
                                        .map(Solution::estimate)
                                        .filter(estimate -> estimate.factors().isEmpty())
                                        .map(Estimate::atoms))
                        .toList());
        return PluginCall.of(plan.solver(), () -> plan.solver().plugin().solve(problem, plan.run()));
    }

    /** The solution with its atoms in the order that the user wants, if the domain allows that order. */
    private Solution oriented(FitPlan plan, CurveOrientation direction, Solution solution) {
        if (solution.estimate().factors().isPresent() || !certifier.isMember(plan, solution.estimate())) {
            return solution;
        }
        Solution turned = direction.orient(plan, solution);
        return certifier.isMember(plan, turned.estimate()) ? turned : solution;
    }

    private Certified better(FitPlan plan, Certified best, Solution rival) {
        try {
            Certified other = certifier.certify(plan, rival);
            return score(plan, other) > score(plan, best) + TIE ? other : best;
        } catch (UncertifiedException infeasibleHere) {
            return best;
        }
    }

    private static double score(FitPlan plan, Certified candidate) {
        Estimate estimate = candidate.solution().estimate();
        double penalty = PluginCall.of(
                plan.domain(),
                () -> plan.problem().shape().penalty(estimate.atoms().points()));
        return switch (plan.relation().plugin().objective()) {
            case VARIANCE -> estimate.variance() - penalty;
            case DISTANCE -> -candidate.audit().cost() - estimate.hiddenVariance() - penalty;
        };
    }
}
