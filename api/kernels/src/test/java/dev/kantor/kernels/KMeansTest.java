package dev.kantor.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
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
}
