package dev.kantor.domains.clusters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.Arguments;
import dev.kantor.api.Domain;
import dev.kantor.api.Estimate;
import dev.kantor.api.InputException;
import dev.kantor.api.MassBounds;
import dev.kantor.api.Measure;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.testkit.DomainContract;
import dev.kantor.testkit.Fixtures;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClustersDomainTest extends DomainContract {
    private static final Measure ROWS = Blobs.of(1, 5, 5);

    @Override
    protected Domain domain() {
        return new ClustersDomain();
    }

    @Override
    protected List<Arguments> arguments() {
        return List.of(
                Arguments.NONE,
                masses("equal").with("atoms", 4),
                masses("1,2,3"),
                sizes(1, 400).with("atoms", 3));
    }

    @Test
    void aListIsNormalisedAndSetsTheAtoms() {
        Shape shape = shape(ROWS, masses("5, 3,2"));
        assertThat(shape.atoms()).isEqualTo(3);
        assertThat(shape.fixedMasses().orElseThrow()).containsExactly(0.5, 0.3, 0.2);
    }

    @Test
    void otherMassesOrMoreAtomsAreNoMember() {
        double[][] two = {{0}, {1}};
        Shape listed = shape(ROWS, masses("1,3"));
        assertThat(listed.contains(Estimate.of(Measure.of(two, new double[] {1, 3}))))
                .isTrue();
        assertThat(listed.contains(Estimate.of(Measure.of(two)))).isFalse();
        assertThat(shape(ROWS, Arguments.NONE.with("atoms", 1)).contains(Estimate.of(Measure.of(two))))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "equl", "1,,2", "1,", "1,-2", "1,0", "0", "NaN", "1e999,1", "1e308,1e308"})
    void badMassesAreRefusedByName(String masses) {
        assertThatThrownBy(() -> shape(ROWS, masses(masses)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("--masses");
    }

    @Test
    void sizesAreWholeRowsOrSummedWeights() {
        Arguments given = sizes(2.5, 6.5).with("atoms", 2);
        MassBounds rows = shape(ROWS, given).massBounds().orElseThrow();
        MassBounds weights =
                shape(ROWS.withTotalWeight(12.5), given).massBounds().orElseThrow();

        assertThat(rows.least()).containsExactly(0.3, 0.3);
        assertThat(rows.greatest()).containsExactly(0.6, 0.6);
        assertThat(weights.least()).containsExactly(0.2, 0.2);
        assertThat(weights.greatest()).containsExactly(0.52, 0.52);
    }

    @Test
    void theDefaultCountIsTheNearestThatCanHaveTheSizes() {
        Measure clouds = Blobs.of(2, 50, 50, 50, 50);

        assertThat(shape(clouds, sizes(10, 100)).atoms()).isEqualTo(4);
        assertThat(shape(clouds, sizes(60, 200)).atoms()).isEqualTo(3);
        assertThat(shape(clouds, sizes(0, 30)).atoms()).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "3|4|9|3 clusters of at least 4 rows hold at least 12, and the table has 10. Use --min-size 3 or less, or --atoms 2.",
                "3|2|3|3 clusters of at most 3 rows hold at most 9, and the table has 10. Use --max-size 4 or more, or --atoms from 4 to 5.",
                "2|6|5|--min-size 6 is more than --max-size 5",
                "2|0.1|0.6|not in shares",
                "2|0|0|no cluster can have such a size"
            })
    void impossibleSizesAreRefusedWithTheArithmetic(int atoms, double least, double greatest, String message) {
        assertThatThrownBy(() -> shape(ROWS, sizes(least, greatest).with("atoms", atoms)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void fixedMassesTakeNoSizes() {
        assertThatThrownBy(() -> shape(ROWS, sizes(1, 9).with("masses", "equal")))
                .hasMessageContaining("nothing to bound");
    }

    @Test
    void aListMustAgreeWithTheAtoms() {
        assertThatThrownBy(() -> shape(ROWS, masses("1,2").with("atoms", 3)))
                .hasMessageContaining("--masses lists 2 but --atoms is 3");
    }

    @ParameterizedTest
    @CsvSource({"1, 3, 100", "2, 2, 20", "2, 7, 60", "2, 40, 100", "5, 4, 25", "60, 9, 50"})
    void countsSeparateClouds(int dimension, int clouds, int size) {
        int[] sizes = new int[clouds];
        Arrays.setAll(sizes, cloud -> size * (1 + cloud % 3));
        assertThat(shape(Blobs.of(dimension, sizes), Arguments.NONE).atoms()).isEqualTo(clouds);
    }

    @ParameterizedTest
    @ValueSource(doubles = {100, 1e4, 1e6})
    void aFarRowIsOneMoreCloudAndHidesNone(double distance) {
        double[][] points = Blobs.of(2, 200, 200, 200).points();
        points[7][0] = distance;
        assertThat(shape(Fixtures.standard(Measure.of(points)), Arguments.NONE).atoms())
                .isEqualTo(4);
    }

    @Test
    void oneCloudIsCutNoMoreThanOnce() {
        assertThat(shape(Blobs.of(3, 1000), Arguments.NONE).atoms()).isEqualTo(2);
    }

    private Shape shape(Measure rows, Arguments arguments) {
        return domain().shape(Task.of(rows, relation(), arguments), run());
    }

    private static Arguments sizes(double least, double greatest) {
        return Arguments.NONE.with("min-size", least).with("max-size", greatest);
    }

    private static Arguments masses(String text) {
        return Arguments.NONE.with("masses", text);
    }
}
