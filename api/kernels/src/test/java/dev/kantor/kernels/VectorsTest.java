package dev.kantor.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VectorsTest {
    @Test
    void aDotProductCoversExactlyItsStretch() {
        double[] counting = IntStream.range(0, 80).asDoubleStream().toArray();
        for (int to = 3; to < 80; to++) {
            assertThat(Vectors.dot(counting, counting, 3, to)).isEqualTo((to - 1.0) * to * (2 * to - 1) / 6 - 5);
        }
    }

    @Test
    void theMeanNormalisesItsWeights() {
        assertThat(Vectors.mean(new double[][] {{0, 4}, {8, 0}}, new double[] {6, 2}))
                .containsExactly(2, 3);
    }

    @Test
    void aPathIsAsLongAsItsSegments() {
        assertThat(Vectors.pathLength(new double[][] {{0, 0}, {3, 4}, {3, 4}, {3, 0}}))
                .isEqualTo(9);
    }

    @Test
    void aCopySharesNoRow() {
        double[][] points = {{1, 2}};
        Vectors.addTo(Vectors.copy(points)[0], 2, points[0]);
        assertThat(points[0]).containsExactly(1, 2);
    }
}
