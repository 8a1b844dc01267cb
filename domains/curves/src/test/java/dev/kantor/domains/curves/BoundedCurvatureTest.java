package dev.kantor.domains.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Domain;
import dev.kantor.api.Estimate;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.kernels.PrincipalAxes;
import dev.kantor.testkit.DomainContract;
import dev.kantor.testkit.Fixtures;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BoundedCurvatureTest extends DomainContract {
    @Override
    protected Domain domain() {
        return new BoundedCurvature();
    }

    @Override
    protected List<Arguments> arguments() {
        return List.of(
                Arguments.NONE,
                Curves.bounded(12, 0.1),
                Curves.bounded(7, 0),
                Curves.bounded(2, 0),
                Arguments.NONE.with("atoms", 9).with("penalty", 0.05));
    }

    @Test
    void aRightAngleCostsAHalfEvenAtARepeatedAtom() {
        double[][] corner = {{0, 0}, {0, 0}, {0, 1}, {0, 1}, {3, 1}};
        assertThat(CurvatureShape.curvature(corner)).isCloseTo(0.5, within(1e-15));
        assertThat(Curves.contains(bounded(5, 0.49), corner)).isFalse();
    }

    @Test
    void curvatureZeroIsThePrincipalLine() {
        Measure targets = Measure.of(Curves.wave(8, 3, 0, 1));
        double[][] atoms = Curves.project(bounded(8, 0), targets.points());
        double alongFirstAxis = PrincipalAxes.of(targets, Fixtures.run()).variances()[0];
        assertThat(CurvatureShape.curvature(atoms)).isLessThan(1e-20);
        assertThat(Measure.of(atoms).variance()).isCloseTo(alongFirstAxis, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"10, 2, 0.2", "30, 3, 0.05", "8, 20, 0.3"})
    void noMemberNearTheProjectionIsBetter(int count, int columns, double bound) {
        double[][] targets = Curves.wave(count, columns, 0.01, 1);
        Shape shape = bounded(count, bound);
        double[][] atoms = Curves.project(shape, targets);
        assertThat(CurvatureShape.curvature(atoms)).isBetween(bound * (1 - 1e-6), bound);
        assertThat(Curves.bestByRandomSearch(shape, targets, atoms))
                .isCloseTo(Curves.objective(shape, targets, atoms), within(1e-6));
    }

    @Test
    void aPenaltyGivesTheCurveThatItsCurvatureGivesAsABound() {
        double[][] targets = Curves.wave(25, 2, 0.03, 2);
        Shape penalised = CurvatureShape.penalised(25, 0.05, List.of(), Fixtures.run());
        double[][] atoms = Curves.project(penalised, targets);
        Constraint reported =
                penalised.membership(Estimate.of(Measure.of(atoms))).get(0);
        assertThat(reported.bound()).isInfinite();
        assertThat(penalised.penalty(atoms)).isCloseTo(0.05 * reported.value(), within(1e-15));
        assertThat(Curves.meanSquaredDistance(atoms, Curves.project(bounded(25, reported.value()), targets)))
                .isLessThan(1e-8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e8})
    void staysAMemberWhenRoundedFarFromZero(double shift) {
        Run run = Run.builder().resolution(Math.ulp(shift)).build();
        Shape shape = CurvatureShape.bounded(100, 0.04, List.of(), run);
        double[][] atoms = Curves.project(shape, Curves.wave(100, 2, 0.1, 3));
        double[][] far =
                Measure.of(atoms).mapped(new double[] {-shift, shift}, 1).points();
        assertThat(CurvatureShape.curvature(far)).isBetween(0.0399, 0.04);
    }

    @Test
    void unwindsARingToMeetTheBound() {
        double[][] ring = new double[40][];
        Arrays.setAll(ring, i -> new double[] {Math.cos(Math.PI * i / 20), Math.sin(Math.PI * i / 20)});
        double bound = 0.8 * CurvatureShape.curvature(ring);
        assertThat(Curves.meanSquaredDistance(ring, Curves.project(bounded(40, bound), ring)))
                .isLessThan(0.005);
    }

    @Test
    void findsTheSameCurveWhenItsColumnsAreSpreadOverMany() {
        double[][] few = Curves.wave(300, 3, 0.01, 4);
        double[][] many = new double[few.length][120];
        for (int i = 0; i < few.length; i++) {
            for (int k = 0; k < many[i].length; k++) {
                many[i][k] = few[i][k % 3] / Math.sqrt(40);
            }
        }
        Shape shape = bounded(300, 0.01);

        assertThat(Curves.meanSquaredDistance(many, Curves.project(shape, many)))
                .isCloseTo(Curves.meanSquaredDistance(few, Curves.project(shape, few)), within(1e-7));
    }

    @Test
    void keepsTheFinestWigglesInManyColumnsWhenTheyCostNextToNothing() {
        double[][] targets = Curves.wave(50, 40, 0.05, 5);
        Shape shape = CurvatureShape.penalised(50, 1e-7, List.of(), Fixtures.run());

        assertThat(Curves.objective(shape, targets, Curves.project(shape, targets)))
                .isLessThanOrEqualTo(shape.penalty(targets));
    }

    @Test
    void refusesABoundTogetherWithAPenalty() {
        assertThatThrownBy(() -> Curves.shape(domain(), Curves.bounded(5, 1).with("penalty", 1.0)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("only one");
    }

    private static Shape bounded(int atoms, double bound) {
        return CurvatureShape.bounded(atoms, bound, List.of(), Fixtures.run());
    }
}
