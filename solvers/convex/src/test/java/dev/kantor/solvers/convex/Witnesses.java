package dev.kantor.solvers.convex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.api.ConvexFunction;
import dev.kantor.api.Coupling;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Verdict;
import dev.kantor.testkit.Couplings;
import dev.kantor.transport.exact.ExactBackend;
import java.util.Arrays;

/** Checks witnesses from their entries alone. */
final class Witnesses {
    static final Run RUN = Run.builder().threads(1).backend(new ExactBackend()).build();

    private Witnesses() {}

    static Verdict assertHolds(Measure lower, Measure upper) {
        return assertHolds(lower, upper, RUN);
    }

    static Verdict assertHolds(Measure lower, Measure upper, Run run) {
        Verdict verdict = test(lower, upper, run);
        assertThat(verdict.outcome()).as(verdict.reason()).isEqualTo(Verdict.Outcome.HOLDS);
        assertThat(verdict.margin()).isNotNegative();
        Coupling coupling = verdict.coupling().orElseThrow();
        Couplings.assertCouples("the witness", coupling, standard(lower, upper), standard(upper, upper));
        assertThat(defect(coupling, standard(lower, upper), standard(upper, upper)))
                .isLessThan(2e-9);
        return verdict;
    }

    static Verdict assertFails(Measure lower, Measure upper) {
        Verdict verdict = test(lower, upper, RUN);
        assertThat(verdict.outcome()).as(verdict.reason()).isEqualTo(Verdict.Outcome.FAILS);
        assertThat(verdict.margin()).isNegative();
        ConvexFunction function = verdict.function().orElseThrow();
        assertThat(function.meanUnder(standard(lower, upper)))
                .isGreaterThan(function.meanUnder(standard(upper, upper)));
        return verdict;
    }

    static Verdict test(Measure lower, Measure upper, Run run) {
        return new ConvexOrder().test(Estimate.of(standard(lower, upper)), standard(upper, upper), run);
    }

    /** The sum of all errors in the marginals and in the atoms' moments; infinite if a mass is negative. */
    static double defect(Coupling coupling, Measure atoms, Measure rows) {
        double[] atomMasses = atoms.masses();
        double[] rowMasses = rows.masses();
        double[][] drift = new double[atoms.size()][atoms.dimension()];
        coupling.forEach((atom, row, mass) -> {
            atomMasses[atom] -= mass < 0 ? Double.POSITIVE_INFINITY : mass;
            rowMasses[row] -= mass;
            for (int k = 0; k < atoms.dimension(); k++) {
                drift[atom][k] += mass * (rows.coordinate(row, k) - atoms.coordinate(atom, k));
            }
        });
        return size(atomMasses)
                + size(rowMasses)
                + Arrays.stream(drift).mapToDouble(Witnesses::size).sum();
    }

    /** The measure in the standard units of {@code upper}. */
    static Measure standard(Measure measure, Measure upper) {
        return measure.mapped(upper.mean(), 1 / Math.sqrt(upper.variance()));
    }

    private static double size(double[] errors) {
        return Arrays.stream(errors).map(Math::abs).sum();
    }
}
