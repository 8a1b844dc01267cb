package dev.kantor.solvers.convex;

import static dev.kantor.solvers.convex.Witnesses.RUN;
import static dev.kantor.solvers.convex.Witnesses.assertFails;
import static dev.kantor.solvers.convex.Witnesses.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Estimate;
import dev.kantor.api.Factors;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Verdict;
import dev.kantor.kernels.KMeans;
import dev.kantor.testkit.Fixtures;
import dev.kantor.testkit.RelationContract;
import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class ConvexOrderTest extends RelationContract {
    private static final Measure ROWS = Fixtures.arc(400, 2, 1);
    private static final Measure MEANS = Fixtures.cellMeans(ROWS, 6);

    @Override
    protected DominanceRelation relation() {
        return new ConvexOrder();
    }

    @Test
    void failsOnUnequalMeansAndSaysSo() {
        Verdict verdict = assertFails(MEANS.scaled(0.5).mapped(new double[] {0.03, -0.04}, 1), ROWS);

        assertThat(verdict.reason()).contains("means differ");
        assertThat(verdict.margin()).isCloseTo(-0.05, within(1e-12));
    }

    @Test
    void findsTheLargestPairOnALineFromTheMeansOfItsHalves() {
        Measure rows = Measure.of(new double[][] {{-5}, {-1}, {2}, {4}});
        Measure pair = Measure.of(new double[][] {{-2}, {2}});

        assertThat(assertHolds(pair, rows).margin()).isCloseTo(0.5, within(1e-14));
        assertThat(assertFails(pair.scaled(2), rows).margin()).isCloseTo(-0.25, within(1e-14));
    }

    @Test
    void couplesManyPointsOnASlantedLineExactly() {
        Measure rows = Fixtures.standard(Fixtures.cloud(3000, 1, 1));
        Measure lower = Fixtures.standard(Fixtures.cloud(3000, 1, 2));
        double multiple = Witnesses.test(lower, rows, RUN).largestMultiple().orElseThrow();
        UnaryOperator<double[]> slant = point -> new double[] {point[0], -2 * point[0], 0};

        assertHolds(moved(lower.scaled(multiple), slant), moved(rows, slant));
        assertFails(moved(lower.scaled(1.000001 * multiple), slant), moved(rows, slant));
    }

    @Test
    void holdsOnTheBoundaryForAMeasureAgainstItself() {
        Measure rows = Fixtures.cloud(3000, 3, 1);

        assertThat(assertHolds(rows, rows).margin()).isCloseTo(0, within(1e-12));
    }

    @Test
    void holdsForClusterCentresWithAndWithoutABackend() {
        Measure rows = Fixtures.arc(700, 3, 2);
        Measure centres = KMeans.centres(rows, 12, RUN, new SplittableRandom(1));

        assertThat(assertHolds(centres, rows).margin()).isLessThan(1e-3);
        assertHolds(centres, rows, Run.builder().build());
        assertFails(centres.scaled(1.001), rows);
    }

    @Test
    void holdsOnTheBoundaryForRowsThatWereSpreadAlongOneColumn() {
        Measure rows = Fixtures.cloud(60, 2, 3);
        Measure.Builder spread = Measure.builder(2);
        for (int j = 0; j < rows.size(); j++) {
            double[] point = rows.point(j);
            spread.add(new double[] {point[0], point[1] + 0.3}, rows.mass(j));
            spread.add(new double[] {point[0], point[1] - 0.3}, rows.mass(j));
        }

        assertThat(assertHolds(rows, spread.build()).margin()).isCloseTo(0, within(1e-9));
    }

    @Test
    void failsForAtomsOutsideTheRowsAffineHull() {
        Measure flat = moved(ROWS, point -> new double[] {point[0], point[1], point[0] - point[1]});
        Measure tilted = moved(MEANS.scaled(0.1), point -> new double[] {point[0], point[1], point[0]});

        assertThat(assertFails(tilted, flat).largestMultiple()).hasValue(0);
    }

    @Test
    void keepsItsMarginUnderALinearMapThatLeavesTheRowsThinAndFlat() {
        UnaryOperator<double[]> map = point -> new double[] {point[0], point[0] + 1e-6 * point[1], -point[0]};
        Measure lower = MEANS.scaled(0.9);

        assertThat(assertHolds(moved(lower, map), moved(ROWS, map)).margin())
                .isCloseTo(assertHolds(lower, ROWS).margin(), within(1e-7));
    }

    @Test
    void refusesAGaussianWithAHingeBeyondTheLastRow() {
        Factors loadings = Factors.of(Factors.Kind.LOADINGS, new double[][] {{0.1, 0}});
        Estimate gaussian = Estimate.linear(loadings, Fixtures.cellMeans(ROWS, 1), 0.01);

        Verdict verdict = relation().test(gaussian, ROWS, RUN);

        assertThat(verdict.outcome()).isEqualTo(Verdict.Outcome.FAILS);
        assertThat(verdict.function().orElseThrow().meanUnder(ROWS)).isZero();
        assertThat(verdict.function().orElseThrow().at(new double[] {10, 0})).isPositive();
        assertThat(relation()
                        .certify(gaussian, ROWS, Fixtures.cells(ROWS, 1), RUN)
                        .holds())
                .isFalse();
    }

    @Test
    void isUndecidedWhenTheTimeRunsOutFirst() {
        Verdict verdict = Witnesses.test(
                MEANS, ROWS, RUN.toBuilder().timeLimit(Duration.ZERO).build());

        assertThat(verdict.outcome()).isEqualTo(Verdict.Outcome.UNDECIDED);
        assertThat(verdict.reason()).contains("time");
    }

    @Test
    void refusesWhatIsTooLargeAndNamesAWayOut() {
        Measure rows = Fixtures.standard(Fixtures.cloud(60_000, 2, 1));
        Measure lower = Fixtures.standard(Fixtures.cloud(60_000, 2, 2)).scaled(0.5);

        assertThatThrownBy(() -> Witnesses.test(lower, rows, RUN))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("fewer points");
    }

    private static Measure moved(Measure measure, UnaryOperator<double[]> map) {
        return Measure.of(Arrays.stream(measure.points()).map(map).toArray(double[][]::new), measure.masses());
    }
}
