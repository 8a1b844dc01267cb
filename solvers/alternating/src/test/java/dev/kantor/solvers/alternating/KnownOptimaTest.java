package dev.kantor.solvers.alternating;

import static dev.kantor.solvers.alternating.Solving.KANTOROVICH;
import static dev.kantor.solvers.alternating.Solving.NONE;
import static dev.kantor.solvers.alternating.Solving.atoms;
import static dev.kantor.solvers.alternating.Solving.bounded;
import static dev.kantor.solvers.alternating.Solving.distance;
import static dev.kantor.solvers.alternating.Solving.problem;
import static dev.kantor.solvers.alternating.Solving.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.Measure;
import dev.kantor.api.Solution;
import dev.kantor.domains.curves.BoundedCurvature;
import dev.kantor.domains.curves.BoundedLength;
import dev.kantor.domains.curves.LengthRatio;
import dev.kantor.domains.curves.Monotone;
import dev.kantor.testkit.Fixtures;
import org.junit.jupiter.api.Test;

/** Answers that are known in closed form, or from the examples of Hiew, Lim, Pass and Cruz de Souza. */
class KnownOptimaTest {
    private static final double ROOT_THREE = Math.sqrt(3);

    @Test
    void theInstabilityExampleApproachesItsLimitUnderKantorovichDominance() {
        assertThat(monotoneVariance(unstable(1))).isCloseTo(7.0 / 6, within(1e-9));
        assertThat(monotoneVariance(unstable(10))).isCloseTo(1.646, within(5e-4));
        assertThat(monotoneVariance(unstable(1000))).isCloseTo(5.0 / 3, within(1e-5));
    }

    @Test
    void theExampleOfSupplementAReachesFourAndAQuarter() {
        Measure data = Measure.of(new double[][] {{0, 0}, {-3, 3}, {2, 2}, {-1, 5}});
        assertThat(monotoneVariance(data)).isCloseTo(4.25, within(1e-9));
    }

    @Test
    void aSlackBoundGivesTheOptimalQuantiserOfASegment() {
        Solution solution = solve(problem(new BoundedLength(), bounded(5, 10), KANTOROVICH, Solving.segment(500)));
        assertThat(solution.estimate().variance()).isCloseTo(1 - 1.0 / 25, within(2e-4));
        assertThat(solution.notes()).isEmpty();
    }

    // On [-h, h] the nearest measure clamps the rows to [-a, a], at a cost of (h - a)³ / 3h.
    @Test
    void theNearestShortCurveClampsASegment() {
        Measure data = Solving.segment(2000);
        Solution solution = solve(problem(new BoundedLength(), bounded(60, 2), NONE, data));
        assertThat(distance(solution, data)).isCloseTo(Math.pow(ROOT_THREE - 1, 3) / (3 * ROOT_THREE), within(2e-4));
    }

    // With x = clamp(s y, ±1) and c = 1 / s, E xy = E x² reads c² - 4c + 6h - 3h² = 0, and E x² = 1 - 2c / 3h.
    @Test
    void theWidestShortCurveClampsADilatedSegment() {
        double corner = 2 - Math.sqrt(4 - 6 * ROOT_THREE + 9);
        Solution solution = solve(problem(new BoundedLength(), bounded(60, 2), KANTOROVICH, Solving.segment(2000)));
        assertThat(solution.estimate().variance()).isCloseTo(1 - 2 * corner / (3 * ROOT_THREE), within(5e-4));
        assertThat(solution.notes()).singleElement().asString().contains("piled on its two ends");
    }

    @Test
    void aVeryShortCurveIsTwoHalfMassesEvenOnSkewedRows() {
        Measure skewed = Solving.around(t -> new double[] {t * t * t, t}, 201, 0.02);
        Solution solution = solve(problem(new BoundedLength(), bounded(8, 0.5), KANTOROVICH, skewed));
        assertThat(solution.estimate().variance()).isCloseTo(0.5 * 0.5 / 4, within(1e-9));
        assertThat(atoms(solution).masses()).containsExactly(new double[] {0.5, 0.5}, within(1e-9));
    }

    @Test
    void aBoundOfZeroLeavesTheMean() {
        Solution solution = solve(problem(new BoundedLength(), bounded(8, 0), KANTOROVICH, Fixtures.arc(50, 2, 1)));
        assertThat(atoms(solution).momentAbout(new double[2])).isLessThan(1e-20);
    }

    @Test
    void moreAtomsThanRowsGiveTheRowsThemselves() {
        Measure data = Fixtures.standard(Fixtures.cloud(7, 3, 5));
        Solution solution = solve(problem(new BoundedLength(), bounded(2000, 100), KANTOROVICH, data));
        assertThat(atoms(solution).size()).isEqualTo(7);
        assertThat(distance(solution, data)).isLessThan(1e-20);
    }

    @Test
    void noCurvatureWithAnAtomForEachRowIsThePrincipalAxis() {
        Measure cross = Fixtures.standard(Measure.of(new double[][] {{3, 0}, {-3, 0}, {1, 1}, {1, -1}, {-2, 0}}));
        Solution solution = solve(problem(new BoundedCurvature(), bounded(5, 0), KANTOROVICH, cross));
        assertThat(solution.estimate().variance()).isCloseTo(24.0 / 26, within(1e-7));
    }

    @Test
    void onAConeBothRelationsHaveOneAnswer() {
        Measure data = Fixtures.arc(120, 2, 4);
        Solution widest = solve(problem(new LengthRatio(), bounded(8, 2.8), KANTOROVICH, data));
        Solution nearest = solve(problem(new LengthRatio(), bounded(8, 2.8), NONE, data));
        assertThat(widest.estimate().variance()).isCloseTo(1 - distance(nearest, data), within(1e-8));
    }

    // The mean of an arc of 2π / m lies at sinc(π / m) from the centre.
    @Test
    void aLoopOfEqualMassesRoundACircleIsTheRegularPolygon() {
        Solution solution = solve(problem(new Ring(6, 2), Arguments.NONE, KANTOROVICH, Solving.circle(360)));
        assertThat(solution.estimate().variance()).isCloseTo(9 / (Math.PI * Math.PI), within(1e-4));
        assertThat(solution.potentials()).isPresent();
    }

    @Test
    void aThirdPartysDomainIsFilledToItsEdge() {
        Solution solution = solve(problem(new Ring(6, 0.5), Arguments.NONE, KANTOROVICH, Solving.circle(120)));
        assertThat(solution.estimate().variance()).isCloseTo(0.25, within(1e-6));
    }

    private static double monotoneVariance(Measure data) {
        Arguments atoms = Arguments.NONE.with("atoms", data.size());
        Solution solution = solve(problem(new Monotone(), atoms, KANTOROVICH, Fixtures.standard(data)));
        return solution.estimate().variance() * data.variance();
    }

    private static Measure unstable(int n) {
        double angle = Math.PI * (1 - 1 / (2.0 * (n + 1)));
        Measure.Builder data = Measure.builder(2);
        for (int centre = -1; centre <= 1; centre++) {
            data.add(new double[] {centre + Math.cos(angle), Math.sin(angle)}, 1);
            data.add(new double[] {centre - Math.cos(angle), -Math.sin(angle)}, 1);
        }
        return data.build();
    }
}
