package dev.kantor.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class CholeskyTest {
    @Test
    void solvesTheDiscretePoissonEquation() {
        int size = 11;
        double[][] lower = new double[size][size];
        double[] load = new double[size];
        double[] parabola = new double[size];
        Arrays.fill(load, 2);
        for (int i = 0; i < size; i++) {
            lower[i][Math.max(0, i - 1)] = -1;
            lower[i][i] = 2;
            parabola[i] = (i + 1.0) * (size - i);
        }
        assertThat(Cholesky.of(lower).orElseThrow().solve(load)).containsExactly(parabola, within(1e-12));
    }

    @Test
    void refusesWhatIsNotPositiveDefinite() {
        assertThat(Cholesky.of(new double[][] {{1}, {1, 1}})).isEmpty();
        assertThat(Cholesky.of(new double[][] {{Double.NaN}})).isEmpty();
    }
}
