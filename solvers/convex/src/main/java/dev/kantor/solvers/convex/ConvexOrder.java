package dev.kantor.solvers.convex;

import dev.kantor.api.ConvexFunction;
import dev.kantor.api.Coupling;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Estimate;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Verdict;
import dev.kantor.api.Verdict.Outcome;
import dev.kantor.kernels.CellSums;
import dev.kantor.kernels.Vectors;
import dev.kantor.solvers.convex.coupling.Atoms;
import dev.kantor.solvers.convex.coupling.ComputedCoupling;
import dev.kantor.solvers.convex.coupling.Residual;
import dev.kantor.solvers.convex.multiple.Bracket;
import dev.kantor.solvers.convex.multiple.MultipleBracketing;
import java.util.Locale;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/**
 * Convex order: no convex function has a larger mean under the lower measure than under the upper one. By Strassen's
 * theorem that is so exactly when some coupling makes each atom the mean of its rows.
 *
 * <p>The margin is the largest dominated multiple of the lower measure, minus one. Where the means differ it is minus
 * their distance.
 */
@Component
public final class ConvexOrder implements DominanceRelation {

    /** The multiplications that go into more digits of the margin once the verdict is known. */
    private static final double WORK_FOR_DIGITS = 2e10;

    private static final String MARTINGALE = "A martingale coupling makes each atom the mean of its rows.";

    @Override
    public String id() {
        return "convex";
    }

    @Override
    public Kind kind() {
        return Kind.CONVEX_ORDER;
    }

    @Override
    public String description() {
        return "Convex order: the data is the answer plus noise whose mean is zero at every atom.";
    }

    @Override
    public int priority() {
        return 5;
    }

    @Override
    public Verdict test(Estimate lower, Measure upper, Run run) {
        if (isContinuous(lower, run)) {
            return unbounded(lower, upper);
        }
        double[] shift = lower.atoms().mean();
        Vectors.addTo(shift, -1, upper.mean());
        double distance = Math.sqrt(Vectors.dot(shift, shift));
        if (distance > run.tolerance()) {
            return Verdict.of(Outcome.FAILS, -distance, "The means differ, and convex order needs them equal.")
                    .withLargestMultiple(0)
                    .withFunction(
                            ConvexFunction.of(new double[][] {Vectors.scaled(shift, 1 / distance)}, new double[1]));
        }
        Atoms atoms = new Atoms(lower.atoms());
        if (atoms.size() == 1 || atoms.spread() + distance <= run.tolerance()) {
            return Verdict.of(Outcome.HOLDS, upper.variance(), "A measure dominates the point at its mean.")
                    .withCoupling(ComputedCoupling.independent(lower.atoms().masses(), upper));
        }
        double enough = 1 - 0.9 * (run.tolerance() - distance) / atoms.spread();
        Bracket bracket = MultipleBracketing.bracket(
                        atoms, upper, known -> decides(known, enough), WORK_FOR_DIGITS, run)
                .orElseThrow(() -> tooLarge(atoms, upper));
        return verdict(bracket, enough, lower.atoms(), atoms, upper, run);
    }

    @Override
    public Verdict certify(Estimate lower, Measure upper, Coupling coupling, Run run) {
        if (isContinuous(lower, run)) {
            return unbounded(lower, upper);
        }
        double residual = residual(coupling, lower.atoms(), upper, run);
        if (residual <= run.tolerance()) {
            return Verdict.of(Outcome.HOLDS, 0, MARTINGALE).withCoupling(coupling);
        }
        return Verdict.of(
                Outcome.UNDECIDED,
                -residual,
                String.format(
                        Locale.ROOT,
                        "The coupling is no martingale: atoms lie %.3g standard deviations from their rows' means.",
                        residual));
    }

    private static boolean decides(Bracket bracket, double enough) {
        return bracket.lower() >= enough || bracket.upper() < enough;
    }

    /** Reads each witness afresh on the measures as they were given, so that no verdict rests on the search. */
    private static Verdict verdict(Bracket bracket, double enough, Measure lower, Atoms atoms, Measure upper, Run run) {
        double multiple = bracket.lower();
        String range = bracket.width() < 1e-6
                ? ""
                : String.format(
                        Locale.ROOT, " The largest multiple lies between %.7g and %.7g.", multiple, bracket.upper());
        if (multiple >= enough) {
            Coupling coupling = atoms.ofSource(bracket.dominated().couplings().apply(Math.min(1, multiple)));
            if (residual(coupling, lower, upper, run) <= run.tolerance()) {
                return Verdict.of(Outcome.HOLDS, Math.max(0, multiple - 1), MARTINGALE + range)
                        .withLargestMultiple(Math.max(1, multiple))
                        .withCoupling(coupling);
            }
        }
        Optional<ConvexFunction> refutation = bracket.refutation()
                .filter(function -> multiple < 1 && bracket.upper() < 1)
                .filter(function -> function.meanUnder(lower) - function.meanUnder(upper) > Residual.ROUNDING);
        if (refutation.isPresent()) {
            String reason = "A convex function has a larger mean under the lower measure than under the upper one.";
            return Verdict.of(Outcome.FAILS, multiple - 1, reason + range)
                    .withLargestMultiple(multiple)
                    .withFunction(refutation.get());
        }
        String limit = !run.mayContinue()
                ? "The time ran out before either witness was found."
                : bracket.width() < 1e-6
                        ? "The pair is too near the boundary for floating-point numbers to tell."
                        : "The linear program ran out of room or of digits before either witness was found.";
        return Verdict.of(Outcome.UNDECIDED, multiple - 1, limit + range).withLargestMultiple(multiple);
    }

    /** The martingale residual, with any error in the atoms' masses. */
    private static double residual(Coupling coupling, Measure lower, Measure upper, Run run) {
        CellSums cells = CellSums.of(coupling, upper, run);
        return Math.max(
                Residual.of(cells, lower.points(), lower.masses()), Vectors.distance(cells.masses(), lower.masses()));
    }

    private static boolean isContinuous(Estimate lower, Run run) {
        return lower.hiddenVariance() > run.tolerance() * run.tolerance();
    }

    /** The witness is a hinge that is zero on every row and positive on the Gaussian's tail. */
    private static Verdict unbounded(Estimate lower, Measure upper) {
        Verdict verdict = Verdict.of(
                        Outcome.FAILS, -1, "A Gaussian reaches beyond every row, so no finite table dominates it.")
                .withLargestMultiple(0);
        for (double[] slope : lower.factors().orElseThrow().vectors()) {
            if (Vectors.dot(slope, slope) > 0) {
                double reach = Double.NEGATIVE_INFINITY;
                for (int j = 0; j < upper.size(); j++) {
                    reach = Math.max(reach, Vectors.dot(slope, upper.point(j)));
                }
                return verdict.withFunction(
                        ConvexFunction.of(new double[][] {new double[slope.length], slope}, new double[] {0, -reach}));
            }
        }
        return verdict;
    }

    private static InputException tooLarge(Atoms atoms, Measure upper) {
        return new InputException(String.format(
                Locale.ROOT,
                "Convex order cannot be tested for %,d distinct points against %,d rows of %,d columns."
                        + " Give the lower measure fewer points, or test --relation kantorovich, which it implies.",
                atoms.size(),
                upper.size(),
                upper.dimension()));
    }
}
