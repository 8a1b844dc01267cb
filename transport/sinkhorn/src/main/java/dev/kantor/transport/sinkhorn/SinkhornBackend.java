package dev.kantor.transport.sinkhorn;

import dev.kantor.api.Parameter;
import dev.kantor.api.Run;
import dev.kantor.api.Transport;
import dev.kantor.api.TransportBackend;
import dev.kantor.api.TransportProblem;
import dev.kantor.api.Unit;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/**
 * Entropic optimal transport: the coupling that minimises its cost less ε times its entropy, rounded to exact marginals.
 *
 * <p>It is the fixed point of Sinkhorn's iteration, reached in far fewer passes by Newton steps on the potentials of the
 * smaller measure as ε falls. A pass costs O(rows × atoms) time. No matrix is kept, not even by the coupling.
 */
@Component
public final class SinkhornBackend implements TransportBackend {
    private static final String EPSILON = "epsilon";
    private static final String MARGINAL_ERROR = "marginal-error";
    private static final double DEFAULT_EPSILON = 1e-3;
    private static final double DEFAULT_MARGINAL_ERROR = 1e-6;

    // Of one pass, which takes about columns + 12 operations for each pair.
    private static final double MOST_OPERATIONS = 2e10;

    @Override
    public String id() {
        return "sinkhorn";
    }

    @Override
    public String description() {
        return "Entropic transport: a true coupling that is slightly blurred, so it costs a little more than the least.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.number(
                        EPSILON,
                        "The blur, as a share of the rows' variance; by default the solver's choice, or 0.001.",
                        Unit.NONE,
                        1e-8),
                Parameter.number(
                        MARGINAL_ERROR,
                        "The total mass that may be misplaced before rounding puts it right; by default 0.000001.",
                        Unit.NONE,
                        1e-12));
    }

    @Override
    public int priority() {
        return 50;
    }

    @Override
    public Optional<String> refusal(int atoms, int rows, int dimension) {
        long mostPairs = (long) (MOST_OPERATIONS / (dimension + 12) / 1e6);
        return (long) atoms * rows > mostPairs * 1_000_000
                ? Optional.of("it takes at most " + mostPairs + " million pairs of points with so many columns")
                : Optional.empty();
    }

    @Override
    public Transport solve(TransportProblem problem, Run run) {
        CentredMeasures sides = new CentredMeasures(problem.atoms(), problem.rows());
        double share = run.arguments().number(EPSILON).orElse(problem.blur().orElse(DEFAULT_EPSILON));
        double temperature = sides.temperature(share);
        EpsilonScaling scaling = new EpsilonScaling(
                temperature, run.arguments().number(MARGINAL_ERROR).orElse(DEFAULT_MARGINAL_ERROR), run);
        Optional<double[]> warm = problem.potentials().map(potentials -> sides.duals(potentials, temperature));
        SemiDual dual = new SemiDual(sides, temperature, run);
        SemiDual.Evaluation end;
        if (problem.atoms().size() <= problem.rows().size()) {
            end = scaling.solve(sides, warm);
        } else {
            CentredMeasures swapped = new CentredMeasures(problem.rows(), problem.atoms());
            SemiDual.Evaluation ofRows = scaling.solve(swapped, warm.map(dual::opposite));
            end = dual.at(new SemiDual(swapped, temperature, run).opposite(ofRows.duals()), false);
        }
        RoundedPlan plan = new RoundedPlan(dual, end, run);
        double[] duals = dual.admitting(end.duals(), i -> sides.masses[i] < CentredMeasures.NEGLIGIBLE);
        return Transport.approximate(plan, sides.cost(plan.correlation()), sides.potentials(duals, temperature));
    }
}
