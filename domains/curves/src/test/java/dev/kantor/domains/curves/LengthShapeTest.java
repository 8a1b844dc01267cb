package dev.kantor.domains.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Shape;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LengthShapeTest {
    @Test
    void twoAtomsGiveWayInInverseProportionToTheirWeights() {
        double[][] targets = {{0, 0}, {3, 4}};
        double[][] atoms = shape(2, 1).project(targets, new double[] {3, 1}, targets);
        assertThat(atoms[0]).containsExactly(new double[] {0.6, 0.8}, within(1e-10));
        assertThat(atoms[1]).containsExactly(new double[] {1.2, 1.6}, within(1e-10));
    }

    @Test
    void aBoundOfZeroGivesTheWeightedMean() {
        double[][] targets = {{0}, {4}, {100}};
        double[][] atoms = shape(3, 0).project(targets, new double[] {3, 1, 0}, targets);
        assertThat(Vectors.pathLength(atoms)).isZero();
        assertThat(atoms[0][0]).isCloseTo(1, within(1e-9));
    }

    @Test
    void atomsThatFuseCoincideExactly() {
        double[][] atoms = Curves.project(shape(4, 1), new double[][] {{0, 0}, {1, 0}, {4, 0}, {5, 0}});
        assertThat(atoms[0]).isEqualTo(atoms[1]).containsExactly(new double[] {2, 0}, within(1e-9));
        assertThat(atoms[3]).isEqualTo(atoms[2]).containsExactly(new double[] {3, 0}, within(1e-9));
    }

    @Test
    void anAtomWithoutWeightCostsTheOthersNothing() {
        double[][] targets = {{0, 0}, {1, 50}, {4, 0}};
        double[][] atoms = shape(3, 5).project(targets, new double[] {1, 0, 1}, targets);
        assertThat(atoms[0]).containsExactly(targets[0], within(1e-7));
        assertThat(atoms[2]).containsExactly(targets[2], within(1e-7));
    }

    @Property(tries = 200, seed = "11")
    void closesTheDualityGapUnderVeryUnevenWeights(
            @ForAll @IntRange(min = 8, max = 60) int atoms,
            @ForAll @IntRange(min = 1, max = 5) int columns,
            @ForAll @IntRange(min = 1, max = 99) int percent,
            @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] targets = Curves.wave(atoms, columns, Math.pow(10, -random.nextInt(4)), seed);
        double[] weights = new double[atoms];
        Arrays.setAll(weights, i -> random.nextInt(4) == 0 ? 0 : Math.pow(10, -random.nextDouble(9)));
        weights[0] = 1;
        targets[3] = targets[4];
        assertOptimal(targets, weights, Vectors.pathLength(targets) * percent / 100);
    }

    @ParameterizedTest
    @CsvSource({"2000, 2, 0.5", "2000, 3, 5", "20, 400, 3", "100, 60, 3"})
    void closesTheDualityGapAtTheLargestSizes(int atoms, int columns, double bound) {
        assertOptimal(Curves.wave(atoms, columns, 0.02, 1), Curves.equalWeights(atoms), bound);
    }

    /** The running sums of the weighted residuals are a dual point, whose gap bounds the loss against the optimum. */
    private static void assertOptimal(double[][] targets, double[] weights, double bound) {
        Shape shape = shape(targets.length, bound);
        double[][] atoms = shape.project(targets, weights, targets);
        double[] dual = new double[targets[0].length];
        double largest = 0;
        double work = 0;
        for (int i = 0; i < atoms.length; i++) {
            work += i == 0 ? 0 : Vectors.dot(dual, atoms[i]) - Vectors.dot(dual, atoms[i - 1]);
            Vectors.addTo(dual, weights[i], atoms[i]);
            Vectors.addTo(dual, -weights[i], targets[i]);
            largest = Math.max(largest, Math.sqrt(Vectors.dot(dual, dual)));
        }
        assertThat(Curves.contains(shape, atoms)).isTrue();
        assertThat(Math.sqrt(Vectors.dot(dual, dual))).isLessThan(1e-9);
        assertThat(largest * bound - work).isLessThan(1e-7);
    }

    private static Shape shape(int atoms, double bound) {
        return new LengthShape(atoms, bound, List.of());
    }
}
