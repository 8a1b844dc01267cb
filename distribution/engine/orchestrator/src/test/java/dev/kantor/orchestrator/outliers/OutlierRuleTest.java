package dev.kantor.orchestrator.outliers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Support;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class OutlierRuleTest {
    private static final Run RUN = Run.builder().build();

    /** Whole coordinates, so that distances often tie. */
    private static double[][] lattice(int count, int columns, SplittableRandom random) {
        return IntStream.range(0, count)
                .mapToObj(j -> random.ints(columns, -6, 7).asDoubleStream().toArray())
                .toArray(double[][]::new);
    }

    private static double distance(double[] a, double[] b) {
        return Math.sqrt(IntStream.range(0, a.length)
                .mapToDouble(k -> Math.pow(a[k] - b[k], 2))
                .sum());
    }

    @Property(tries = 60, seed = "1")
    void aRowIsJudgedByItsNearestCentre(
            @ForAll @IntRange(min = 1, max = 300) int count,
            @ForAll @IntRange(min = 1, max = 5) int columns,
            @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] centres = lattice(count, columns, random);
        double[] radii = random.doubles(count, 0.1, 4).toArray();
        double[] ones = new double[columns];
        Arrays.fill(ones, 1);
        OutlierRule rule = OutlierRule.of(ones, Support.of(centres, radii));

        for (double[] row : lattice(20, columns, random)) {
            int nearest = IntStream.range(0, count)
                    .reduce(0, (a, b) -> distance(row, centres[b]) < distance(row, centres[a]) ? b : a);
            assertThat(rule.isOutlier(row)).isEqualTo(distance(row, centres[nearest]) > radii[nearest]);
        }
    }

    @Property(tries = 40, seed = "1")
    void aShareSetsAsideThatManyRows(@ForAll @IntRange(max = 99) int percent, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Measure rows = Measure.of(IntStream.range(0, 100)
                .mapToObj(j -> random.doubles(2).toArray())
                .toArray(double[][]::new));
        OutlierRule rule =
                OutlierRule.of(new double[] {1, 3}, Support.of(new double[][] {{0, 0}, {1, 1}}, new double[] {1, 0.2}));

        boolean[] marks = ShareRule.of(rule, percent / 100.0, rows, RUN).marks(rows, RUN);

        assertThat(IntStream.range(0, 100).filter(j -> marks[j])).hasSize(percent);
    }

    @Test
    void axesMakeAStripThatHalfLengthsEnd() {
        OutlierRule ball = OutlierRule.of(new double[] {1, 10}, Support.of(new double[][] {{5, 5}}, new double[] {1}));
        double[][] axes = {{1, 0}};

        assertThat(ball.along(axes, new double[0]).isOutlier(new double[] {900, 14}))
                .isFalse();
        assertThat(ball.along(axes, new double[0]).isOutlier(new double[] {5, 16}))
                .isTrue();
        assertThat(ball.along(axes, new double[] {3}).isOutlier(new double[] {7.9, 14}))
                .isFalse();
        assertThat(ball.along(axes, new double[] {3}).isOutlier(new double[] {8.1, 5}))
                .isTrue();
    }
}
