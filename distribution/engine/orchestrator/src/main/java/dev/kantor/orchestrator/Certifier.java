package dev.kantor.orchestrator;

import com.google.inject.Inject;
import dev.kantor.api.Constraint;
import dev.kantor.api.Estimate;
import dev.kantor.api.Figure;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Solution;
import dev.kantor.api.Trait;
import dev.kantor.api.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks a solver's answer without the solver: membership by the domain, and dominance by the relation. */
final class Certifier {
    @Inject
    Certifier() {}

    /** Throws {@link UncertifiedException} unless the solution is feasible. */
    Certified certify(FitPlan plan, Solution solution) {
        Estimate estimate = solution.estimate();
        Measure data = plan.problem().data();
        List<Constraint> constraints = membership(plan, estimate);
        List<Figure> figures = PluginCall.of(
                plan.domain(), () -> List.copyOf(plan.problem().shape().figures(estimate)));
        requireFinite(plan, solution, figures);
        if (!PointFigures.haveWidth(figures, data.dimension())
                || !PointFigures.haveWidth(solution.figures(), data.dimension())) {
            throw rejected(plan, "a figure that is a point does not have one number for each column");
        }

        CouplingAudit audit =
                PluginCall.of(plan.solver(), () -> CouplingAudit.of(solution.coupling(), estimate, data, plan.run()));
        if (!audit.isCoupling() || !Double.isFinite(audit.cost())) {
            throw rejected(plan, "its coupling misses the marginals by " + Numbers.brief(audit.marginalError()));
        }
        Verdict verdict = PluginCall.of(
                plan.relation(),
                () -> plan.relation().plugin().certify(estimate, data, solution.coupling(), plan.run()));
        if (!verdict.holds()) {
            throw rejected(
                    plan,
                    "the " + plan.relation().plugin().id() + " relation is not shown to hold (margin "
                            + Numbers.brief(verdict.margin()) + "; "
                            + verdict.reason().replaceAll("\\.$", "") + ")");
        }
        return new Certified(solution, constraints, figures, verdict, audit);
    }

    /** The solution with the domain's edges, if it has none of its own. */
    Solution withEdges(FitPlan plan, Solution solution) {
        Estimate estimate = solution.estimate();
        Shape shape = plan.problem().shape();
        if (estimate.edges().isPresent() || estimate.factors().isPresent()) {
            return solution;
        }
        requireAtoms(plan, estimate);
        return PluginCall.of(plan.domain(), () -> shape.edges(estimate.atoms().points())
                        .map(estimate::withEdges))
                .map(joined -> Solutions.withEstimate(solution, joined))
                .orElse(solution);
    }

    boolean isMember(FitPlan plan, Estimate estimate) {
        try {
            membership(plan, estimate);
            return true;
        } catch (UncertifiedException outside) {
            return false;
        }
    }

    private static void requireAtoms(FitPlan plan, Estimate estimate) {
        Shape shape = plan.problem().shape();
        int columns = estimate.mean().length;
        if (columns != plan.problem().data().dimension()) {
            throw rejected(plan, "its atoms have " + columns + " columns");
        }
        if (estimate.factors().isEmpty()) {
            Measure atoms = estimate.atoms();
            if (atoms.size() > shape.atoms()) {
                throw rejected(plan, "it has " + atoms.size() + " atoms, more than " + shape.atoms());
            }
            if (!PluginCall.of(plan.domain(), shape::fixedMasses)
                    .map(fixed -> hasMasses(atoms, fixed))
                    .orElse(true)) {
                throw rejected(plan, "its masses are not those that the domain fixes");
            }
            if (!PluginCall.of(plan.domain(), shape::massBounds)
                    .map(bounds -> bounds.admits(atoms))
                    .orElse(true)) {
                throw rejected(plan, "its masses are not within the domain's bounds");
            }
            if (atoms.size() < shape.atoms()
                    && PluginCall.of(plan.domain(), shape::traits).contains(Trait.STABLE_ATOMS)) {
                throw rejected(plan, "it has only " + atoms.size() + " of the domain's " + shape.atoms() + " atoms");
            }
            if (estimate.edges().isPresent()
                    && PluginCall.of(plan.domain(), () -> shape.edges(atoms.points()))
                            .isEmpty()) {
                throw rejected(plan, "it has edges, and the domain has none");
            }
        }
    }

    private static List<Constraint> membership(FitPlan plan, Estimate estimate) {
        requireAtoms(plan, estimate);
        Shape shape = plan.problem().shape();
        List<Constraint> constraints = PluginCall.of(plan.domain(), () -> List.copyOf(shape.membership(estimate)));
        for (Constraint constraint : constraints) {
            if (!constraint.holds()) {
                throw rejected(
                        plan,
                        "its " + constraint.name() + " is " + constraint.value() + " against a bound of "
                                + constraint.bound() + ", in standard units");
            }
        }
        return constraints;
    }

    private static boolean hasMasses(Measure atoms, double[] fixed) {
        return fixed.length == atoms.size()
                && IntStream.range(0, fixed.length)
                                .mapToDouble(i -> Math.abs(fixed[i] - atoms.mass(i)))
                                .sum()
                        <= Run.TOLERANCE;
    }

    private static void requireFinite(FitPlan plan, Solution solution, List<Figure> domainFigures) {
        Estimate estimate = solution.estimate();
        DoubleStream numbers = Stream.of(
                        DoubleStream.of(estimate.variance(), solution.stop().threshold()),
                        solution.potentials().stream().flatMapToDouble(Arrays::stream),
                        estimate.factors().stream()
                                .flatMap(factors -> Arrays.stream(factors.vectors()))
                                .flatMapToDouble(Arrays::stream),
                        Stream.concat(solution.figures().stream(), domainFigures.stream())
                                .flatMap(figure -> figure.rows().stream())
                                .flatMap(List::stream)
                                .mapToDouble(Double::doubleValue))
                .flatMapToDouble(Function.identity());
        if (!numbers.allMatch(Double::isFinite)) {
            throw rejected(plan, "it holds a number that is not finite");
        }
        if (solution.potentials()
                .filter(values -> values.length != solution.coupling().atoms())
                .isPresent()) {
            throw rejected(plan, "it does not have one potential for each atom");
        }
    }

    private static UncertifiedException rejected(FitPlan plan, String why) {
        return new UncertifiedException(
                "The answer of the " + plan.solver().plugin().id() + " solver for "
                        + plan.domain().plugin().id() + " was rejected: " + why + ".");
    }
}
