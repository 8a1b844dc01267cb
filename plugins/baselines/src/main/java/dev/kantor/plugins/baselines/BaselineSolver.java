package dev.kantor.plugins.baselines;

import dev.kantor.api.Coupling;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.Solver;
import dev.kantor.api.SparseCoupling;
import dev.kantor.api.Verdict;
import dev.kantor.kernels.Nearest;
import java.util.Locale;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/**
 * Runs a baseline's own method, and gives each point of its curve the mass of the rows nearest to it. The classical
 * curves promise no dominance, so under a relation that fails the curve is centred and shrunk until it holds.
 */
@Component
public final class BaselineSolver implements Solver {
    // Keeps the shrunk curve off the boundary, where a test has to work hardest.
    private static final double INSIDE = 1 - 1e-4;
    // For a relation that names no largest multiple.
    private static final double STEP = 0.9;
    private static final double LEAST_MULTIPLE = 0.01;

    @Override
    public String id() {
        return "classical";
    }

    @Override
    public String description() {
        return "The baselines' own algorithms.";
    }

    @Override
    public int priority() {
        return 30;
    }

    @Override
    public Optional<String> refusal(Problem problem) {
        return problem.shape() instanceof SmoothCurves
                ? Optional.empty()
                : Optional.of("it takes only hastie-stuetzle and tibshirani");
    }

    @Override
    public Solution solve(Problem problem, Run run) {
        Measure rows = problem.data();
        Curve curve = ((SmoothCurves) problem.shape()).fit(rows, run);
        Nearest nearest = new Nearest(rows, run);
        Measure atoms =
                Measure.of(curve.points(), nearest.assign(curve.points()).masses());
        Coupling coupling = nearest.coupling();
        DominanceRelation relation = problem.relation();
        if (relation.certify(Estimate.of(atoms), rows, coupling, run).holds()) {
            return Solution.of(Estimate.of(atoms), coupling, curve.stop());
        }
        Measure centred = atoms.mapped(atoms.mean(), 1);
        double largest =
                relation.test(Estimate.of(centred), rows, run).largestMultiple().orElse(1);
        for (double multiple = Math.min(1, INSIDE * largest); multiple > LEAST_MULTIPLE; multiple *= STEP) {
            Estimate shrunk = Estimate.of(centred.scaled(multiple));
            Verdict verdict = relation.test(shrunk, rows, run);
            if (verdict.holds()) {
                return Solution.of(shrunk, verdict.coupling().orElse(coupling), curve.stop())
                        .withNote(note(multiple, relation));
            }
        }
        Estimate mean = Estimate.of(Measure.of(new double[1][rows.dimension()]));
        return Solution.of(mean, SparseCoupling.ofLabels(1, new int[rows.size()], rows), curve.stop())
                .withNote(note(0, relation));
    }

    private static String note(double multiple, DominanceRelation relation) {
        return String.format(
                Locale.ROOT,
                "The curve was centred and shrunk to %.2f%% of its size to satisfy %s. Use --relation none for the curve as it is.",
                100 * multiple,
                relation.id());
    }
}
