package dev.kantor.kernels.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CentresTest {
    private static List<double[][]> centres(double[][] rows, int... counts) {
        return DivisiveKMeans.centres(
                Measure.of(rows), counts, Run.builder().threads(1).build());
    }

    @Property(tries = 30, seed = "1")
    void splittingGivesEachCountWhateverTheOrderOfTheRows(
            @ForAll @IntRange(min = 3, max = 20) int count, @ForAll long seed) {
        double[][] rows = Graphs.points(100, new Random(seed));
        List<double[][]> first = centres(rows, 2, count);
        Collections.shuffle(Arrays.asList(rows), new Random(seed));
        List<double[][]> second = centres(rows, 2, count);

        assertThat(first).extracting(points -> points.length).containsExactly(2, count);
        for (double[] centre : first.get(1)) {
            assertThat(second.get(1)[RowSample.nearest(second.get(1), centre)]).containsExactly(centre, within(1e-9));
        }
    }

    @Property(tries = 24, seed = "1")
    void splittingBreaksTiesWhateverTheOrderOfTheRows(@ForAll long seed) {
        double[][] parallelogram = {{1, 3}, {2, 1}, {3, 3}, {4, 1}};
        double[][] first = centres(parallelogram, 3).get(0);
        Collections.shuffle(Arrays.asList(parallelogram), new Random(seed));

        assertThat(centres(parallelogram, 3).get(0)).isDeepEqualTo(first);
    }

    @Test
    void splittingStopsAtTheDistinctRows() {
        double[][] rows = {{0, 0}, {0, 0}, {4, 0}, {4, 0}};

        assertThat(Arrays.asList(centres(rows, 3, 8).get(0))).containsExactlyInAnyOrder(rows[0], rows[2]);
    }

    @Test
    void aSteinerPointJoinsTheCornersOfATriangleByAStar() {
        double[][] corners = {{0, 0}, {2, 0}, {1, Math.sqrt(3)}};

        Graph star = Centres.withSteinerPoint(new Centres(corners).forest(1)).orElseThrow();

        assertThat(star.leaves()).isEqualTo(3);
        assertThat(star.length()).isCloseTo(2 * Math.sqrt(3), within(1e-12));
    }
}
