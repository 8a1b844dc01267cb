package dev.kantor.domains.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.Domain;
import dev.kantor.api.Estimate;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Shape;
import dev.kantor.kernels.Vectors;
import dev.kantor.testkit.DomainContract;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LengthRatioTest extends DomainContract {
    @Override
    protected Domain domain() {
        return new LengthRatio();
    }

    @Override
    protected List<Arguments> arguments() {
        return List.of(Arguments.NONE, Curves.bounded(12, 3), Curves.bounded(6, 2), Curves.bounded(7, 2.05));
    }

    @Test
    void theLeastRatioLeavesTwoEqualHeaps() {
        double[][] atoms = Curves.project(shape(4, 2), new double[][] {{0, 0}, {2, 0}, {3, 0}, {11, 0}});
        assertThat(Curves.meanSquaredDistance(atoms, new double[][] {{1, 0}, {1, 0}, {7, 0}, {7, 0}}))
                .isLessThan(1e-14);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2.3, 3, 4})
    void noMemberNearTheProjectionIsBetter(double bound) {
        assertLocallyBest(shape(10, bound), Curves.wave(10, 2, 0.1, 1), bound);
    }

    @Test
    void meetsTheBoundWhenAnOutlierMakesTheProblemNonConvex() {
        double[][] targets = Curves.wave(20, 1, 0.1, 2);
        targets[0][0] = 60;
        assertLocallyBest(shape(20, 3.5), targets, 3.5);
    }

    @Test
    void excludesUnequalMassesAndMissingAtoms() {
        double[][] pair = {{0, 0}, {1, 1}};
        assertThat(Curves.contains(shape(2, 5), pair)).isTrue();
        assertThat(Curves.contains(shape(4, 5), pair)).isFalse();
        assertThat(shape(2, 5).contains(Estimate.of(Measure.of(pair, new double[] {2, 3}))))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"10, 1.9, at least 2 ", "3, 2.1, at least 2.1213204 "})
    void refusesABoundThatOnlyAPointMeets(int atoms, double bound, String message) {
        assertThatThrownBy(() -> shape(atoms, bound))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void choosesEvenAtomsForTheLeastBound() {
        assertThat(Curves.shape(domain(), Arguments.NONE.with("bound", 2.0)).atoms())
                .isEven();
    }

    private static void assertLocallyBest(Shape shape, double[][] targets, double bound) {
        double[][] atoms = Curves.project(shape, targets);
        assertThat(Vectors.pathLength(atoms) / Math.sqrt(Measure.of(atoms).variance()))
                .isCloseTo(bound, within(1e-8));
        assertThat(Curves.bestByRandomSearch(shape, targets, atoms))
                .isCloseTo(Curves.objective(shape, targets, atoms), within(1e-7));
    }

    private Shape shape(int atoms, double bound) {
        return Curves.shape(domain(), Curves.bounded(atoms, bound));
    }
}
