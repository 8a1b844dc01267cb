package dev.kantor.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Measure;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SoftMinimumTest {
    @Test
    void theExponentialIsAsAccurateAsItSays() {
        double[] values =
                IntStream.range(0, 50_000).mapToDouble(j -> j / 1000.0).toArray();
        double[] expected = Arrays.stream(values).map(x -> Math.exp(-x)).toArray();
        Exponential.ofDifferences(new double[values.length], values, new double[values.length], values.length);
        assertThat(values).containsExactly(expected, within(2e-14));
        assertThat(Arrays.copyOfRange(values, 36_000, values.length)).containsOnly(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 11})
    void agreesWithTheFormula(int dimension) {
        SplittableRandom random = new SplittableRandom(dimension);
        Measure rows = Measure.of(Clouds.gaussian(77, dimension, random));
        double[][] slopes = Clouds.gaussian(11, dimension, random);
        double[] offsets = random.doubles(11).toArray();
        SoftMinimum soft = new SoftMinimum(11, 100);
        soft.evaluate(Tile.of(rows.blocks().get(0), dimension), slopes, offsets);
        for (int j = 0; j < rows.size(); j++) {
            double[] row = rows.point(j);
            double[] terms = new double[11];
            Arrays.setAll(terms, i -> Math.exp(-offsets[i] - Vectors.dot(slopes[i], row)));
            double total = Arrays.stream(terms).sum();
            assertThat(soft.value(j)).isCloseTo(-Math.log(total), within(1e-13));
            assertThat(soft.chiefShare(j)).isCloseTo(Arrays.stream(terms).max().orElseThrow() / total, within(1e-13));
            for (int i = 0; i < 11; i++) {
                assertThat(soft.shares(i)[j]).isCloseTo(terms[i] / total, within(1e-13));
            }
        }
    }

    @Test
    void isTheMinimumWhenColdAndIgnoresAnInfiniteOffset() {
        Tile row = Tile.empty(1, 1);
        row.add(new double[] {2});
        SoftMinimum soft = new SoftMinimum(3, 1);
        soft.evaluate(row, new double[][] {{1e12}, {-1e12}, {-1e13}}, new double[] {0, 0, Double.POSITIVE_INFINITY});
        assertThat(soft.value(0)).isEqualTo(-2e12);
        assertThat(new double[] {soft.shares(0)[0], soft.shares(1)[0], soft.shares(2)[0]})
                .containsExactly(new double[] {0, 1, 0}, within(1e-15));
    }
}
