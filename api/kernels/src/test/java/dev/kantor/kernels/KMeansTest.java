package dev.kantor.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class KMeansTest {
    private static final Run RUN = Run.builder().build();

    @Test
    void findsSeparateGroupsAndTheirMasses() {
        SplittableRandom random = new SplittableRandom(0);
        double[][] points = Clouds.gaussian(6000, 2, random);
        for (int j = 0; j < points.length; j++) {
            points[j][0] += 100 * (j % 6);
        }
        Measure centres = KMeans.centres(Measure.of(points), 6, RUN, random);
        assertThat(centres.size()).isEqualTo(6);
        for (int i = 0; i < 6; i++) {
            assertThat(centres.mass(i)).isCloseTo(1.0 / 6, within(1e-12));
            assertThat(Math.IEEEremainder(centres.coordinate(i, 0), 100)).isCloseTo(0, within(0.15));
        }
    }

    @Test
    void thereAreNoMoreCentresThanDistinctRows() {
        Measure rows = Measure.of(new double[][] {{1}, {1}, {1}, {5}});
        assertThat(KMeans.centres(rows, 3, RUN, new SplittableRandom(0)).masses())
                .containsExactlyInAnyOrder(0.75, 0.25);
    }

    @Test
    void wideRowsFarFromZeroAreEachSeededOnce() {
        double[][] distinct = Clouds.gaussian(7, 33, new SplittableRandom(1));
        Arrays.stream(distinct).forEach(point -> point[0] += 1e9);
        double[][] rows = new double[70][];
        Arrays.setAll(rows, j -> distinct[j % 7]);

        double[][] seeds = KMeans.seeds(Measure.of(rows), new double[][] {distinct[3]}, 20, new SplittableRandom(2));

        assertThat(Arrays.asList(seeds)).containsExactlyInAnyOrder(distinct);
    }

    @Test
    void columnsOfZerosChangeNoSeed() {
        double[][] narrow = Clouds.gaussian(1500, 3, new SplittableRandom(1));

        double[][] seeds = KMeans.seeds(Measure.of(narrow), new double[0][], 12, new SplittableRandom(2));

        assertThat(KMeans.seeds(Measure.of(widened(narrow)), new double[0][], 12, new SplittableRandom(2)))
                .isDeepEqualTo(widened(seeds));
    }

    private static double[][] widened(double[][] points) {
        return Arrays.stream(points).map(point -> Arrays.copyOf(point, 21)).toArray(double[][]::new);
    }
}
