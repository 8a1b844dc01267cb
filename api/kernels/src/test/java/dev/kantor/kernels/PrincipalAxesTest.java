package dev.kantor.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrincipalAxesTest {
    private static final Run RUN = Run.builder().build();

    @Test
    void twoRowsHaveOneAxisThatPointsAtTheLighter() {
        Measure rows = Measure.of(new double[][] {{1, 1, 7}, {-2, 5, 7}}, new double[] {3, 1});
        PrincipalAxes principal = PrincipalAxes.of(rows, RUN);
        assertThat(principal.variances()).containsExactly(new double[] {25 * 3 / 16.0, 0, 0}, within(1e-14));
        assertThat(principal.axes(1)[0]).containsExactly(new double[] {-0.6, 0.8, 0}, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource({"2100, 3", "60, 20", "6, 30", "5, 1"})
    void theAxesAreOrthonormalAndTheScoresUncorrelated(int size, int dimension) {
        Measure rows = Clouds.uneven(size, dimension, new SplittableRandom(size));
        PrincipalAxes principal = PrincipalAxes.of(rows, RUN);
        double[][] axes = principal.axes();
        double[] variances = principal.variances();
        double[][] centred = rows.mapped(rows.mean(), 1).points();
        for (int a = 0; a < dimension; a++) {
            for (int b = 0; b <= a; b++) {
                double covariance = 0;
                for (int j = 0; j < size; j++) {
                    covariance += rows.mass(j) * Vectors.dot(centred[j], axes[a]) * Vectors.dot(centred[j], axes[b]);
                }
                assertThat(covariance).isCloseTo(a == b ? variances[a] : 0, within(1e-13));
                assertThat(Vectors.dot(axes[a], axes[b])).isCloseTo(a == b ? 1 : 0, within(1e-13));
            }
        }
    }

    @Test
    void theAxesTurnWithTheRowsEvenWhenTheyAreSymmetric() {
        double[][] points = {{3, 1}, {-3, -1}, {1, -1}, {-1, 1}};
        double[][] axes = PrincipalAxes.of(Measure.of(points), RUN).axes();
        for (double angle = 0.5; angle < 6; angle += 0.5) {
            double[][] turned =
                    PrincipalAxes.of(Measure.of(turned(points, angle)), RUN).axes();
            assertThat(turned[0]).containsExactly(turned(axes, angle)[0], within(1e-12));
            assertThat(turned[1]).containsExactly(turned(axes, angle)[1], within(1e-12));
        }
    }

    private static double[][] turned(double[][] points, double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return Arrays.stream(points)
                .map(p -> new double[] {cos * p[0] - sin * p[1], sin * p[0] + cos * p[1]})
                .toArray(double[][]::new);
    }
}
