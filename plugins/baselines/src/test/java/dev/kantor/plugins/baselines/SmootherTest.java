package dev.kantor.plugins.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SmootherTest {
    private static final double[] WEIGHTS =
            new SplittableRandom(1).doubles(30, 0.001, 0.06).toArray();

    @Test
    void leavesAnEvenlySpacedLineAlone() {
        double[][] line =
                IntStream.range(0, 30).mapToObj(i -> new double[] {3 - 0.5 * i}).toArray(double[][]::new);
        double[][] smoothed = new Smoother(WEIGHTS, 10).smooth(line);
        IntStream.range(0, 30).forEach(i -> assertThat(smoothed[i][0]).isCloseTo(line[i][0], within(1e-8)));
    }

    @Test
    void hasTheDegreesOfFreedomAskedForCountedAsTheResponseOfEachKnotToItself() {
        Smoother smoother = new Smoother(WEIGHTS, Smoother.stiffnessFor(WEIGHTS, 6.5));
        double trace = IntStream.range(0, 30)
                .mapToDouble(i -> {
                    double[][] impulse = new double[30][1];
                    impulse[i][0] = 1;
                    return smoother.smooth(impulse)[i][0];
                })
                .sum();
        assertThat(trace).isCloseTo(6.5, within(1e-3));
    }
}
