package dev.kantor.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SymmetricEigenTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1, 1e200})
    void findsTheModesOfAStringInAnyUnits(double unit) {
        double[][] matrix = new double[20][20];
        double[] modes = new double[20];
        for (int i = 0; i < 20; i++) {
            matrix[i][Math.max(0, i - 1)] = unit;
            matrix[i][i] = 0;
            modes[i] = 2 * unit * Math.cos(Math.PI * (i + 1) / 21);
        }
        assertThat(SymmetricEigen.of(matrix).values()).containsExactly(modes, within(1e-14 * unit));
    }

    @Property(tries = 50, seed = "3")
    void rebuildsAMatrixOfAnyRankFromOrthonormalVectors(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 25) int size, @ForAll @IntRange(max = 30) int rank) {
        double[][] factor = Clouds.gaussian(size, rank, new SplittableRandom(seed));
        double[][] matrix = new double[size][];
        Arrays.setAll(matrix, i -> Arrays.stream(factor)
                .mapToDouble(other -> Vectors.dot(factor[i], other))
                .toArray());
        SymmetricEigen eigen = SymmetricEigen.of(matrix);
        double[] values = eigen.values();
        double[][] vectors = eigen.vectors();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                assertThat(Vectors.dot(vectors[i], vectors[j])).isCloseTo(i == j ? 1 : 0, within(1e-13));
                assertThat(Vectors.dot(matrix[j], vectors[i])).isCloseTo(values[i] * vectors[i][j], within(1e-12));
            }
        }
    }

    @Test
    void refusesANumberThatIsNotFinite() {
        assertThatIllegalArgumentException().isThrownBy(() -> SymmetricEigen.of(new double[][] {{Double.NaN}}));
    }
}
