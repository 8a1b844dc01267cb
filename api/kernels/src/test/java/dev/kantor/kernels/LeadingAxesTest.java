package dev.kantor.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LeadingAxesTest {
    private static final Run RUN = Run.builder().threads(2).build();

    @Property(tries = 30, seed = "1")
    void iterationFindsTheAxesOfTheWholeDecomposition(
            @ForAll @IntRange(min = 2, max = 80) int size,
            @ForAll @IntRange(min = 7, max = 60) int dimension,
            @ForAll @IntRange(min = 1, max = 7) int count,
            @ForAll long seed) {
        double[] deviations = new double[dimension];
        Arrays.setAll(deviations, k -> Math.pow(0.5, k));
        Measure rows =
                Clouds.uneven(size, dimension, new SplittableRandom(seed)).mapped(deviations, deviations);
        LeadingAxes exact = PrincipalAxes.of(rows, RUN).leading(count);
        LeadingAxes found = LeadingAxes.byLanczos(rows, count, RUN);
        assertThat(found.variances()).containsExactly(exact.variances(), within(1e-10 * rows.variance()));
        assertThat(found.axes()[0]).containsExactly(exact.axes()[0], within(1e-5));
        assertOrthonormal(found.axes());
        assertThat(found.scores().momentsAbout(new double[count]))
                .containsExactly(found.variances(), within(1e-12 * rows.variance()));
    }

    @Test
    void findsEveryAxisOfARepeatedVariance() {
        double[][] points = new double[60][30];
        for (int j = 0; j < points.length; j++) {
            points[j][j / 2] = (j % 2 == 0 ? 1 : -1) * (j < 10 ? 3 : 1);
        }
        double[] variances = LeadingAxes.byLanczos(Measure.of(points), 5, RUN).variances();
        assertThat(variances).containsExactly(new double[] {0.3, 0.3, 0.3, 0.3, 0.3}, within(1e-12));
    }

    @Test
    void axesOfPureNoiseAreWithinAStandardErrorAndTheSameOnAnyThreads() {
        Measure rows = Measure.of(Clouds.gaussian(3200, 270, new SplittableRandom(2)));
        double best =
                Arrays.stream(PrincipalAxes.of(rows, RUN).variances(), 0, 4).sum();
        LeadingAxes found = LeadingAxes.byLanczos(rows, 4, RUN);
        assertThat(Arrays.stream(found.variances()).sum() / best).isBetween(1 - Math.sqrt(2.0 / 3200), 1.0);
        assertThat(found.stop().change()).isPositive();
        assertOrthonormal(found.axes());
        assertThat(LeadingAxes.byLanczos(rows, 4, Run.builder().threads(1).build())
                        .axes())
                .isDeepEqualTo(found.axes());
    }

    private static void assertOrthonormal(double[][] axes) {
        for (int a = 0; a < axes.length; a++) {
            for (int b = 0; b <= a; b++) {
                assertThat(Vectors.dot(axes[a], axes[b])).isCloseTo(a == b ? 1 : 0, within(1e-13));
            }
        }
    }
}
