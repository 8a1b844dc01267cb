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

class MiniBatchKMeansTest {
    private static final Run RUN = Run.builder().build();

    @Property(tries = 30, seed = "1")
    void aLoneRowIsMetWhereverItStandsAndAWeightlessOneMovesNothing(
            @ForAll @IntRange(min = 3, max = 3000) int count, @ForAll @IntRange(max = 2999) int place) {
        double[][] points = new double[count][5];
        double[] weights = new double[count];
        Arrays.fill(weights, 1);
        points[place % count][4] = 100;
        points[(place + 1) % count][4] = -100;
        weights[(place + 1) % count] = 0;
        double[][] start = {{0, 0, 0, 0, 1}, {0, 0, 0, 0, 90}, {0, 0, 0, 0, -90}};

        double[][] centres = KMeans.annealed(Measure.of(points, weights), start, RUN, new SplittableRandom(0));

        assertThat(Arrays.stream(centres).mapToDouble(centre -> centre[4]).toArray())
                .containsExactly(new double[] {0, 100, -90}, within(1e-9));
    }

    @Test
    void findsTheCloudsOfASortedTableBetterThanAsManyOfLloydsSteps() {
        SplittableRandom random = new SplittableRandom(1);
        double[][] truth = Vectors.scaled(Clouds.gaussian(16, 100, random), 0.3);
        double[][] points = Clouds.gaussian(9600, 100, random);
        for (int j = 0; j < points.length; j++) {
            Vectors.addTo(points[j], 1, truth[j / 600]);
        }
        Measure rows = Measure.of(points);
        double[][] start = Vectors.scaled(Clouds.gaussian(16, 100, random), 0.1);

        double[][] annealed = KMeans.annealed(rows, start, RUN, random);

        assertThat(costAfter(2, rows, annealed))
                .isLessThan(costAfter(10, rows, start))
                .isLessThan(1.003 * costAfter(2, rows, truth));
    }

    // The table is large enough to be screened.
    @Test
    void theThreadsChangeNoBit() {
        Measure rows = Clouds.uneven(8000, 101, new SplittableRandom(2));
        double[][] start = Clouds.gaussian(250, 101, new SplittableRandom(3));
        Run alone = Run.builder().threads(1).build();
        Run shared = Run.builder().threads(3).build();

        assertThat(KMeans.annealed(rows, start, shared, new SplittableRandom(4)))
                .isDeepEqualTo(KMeans.annealed(rows, start, alone, new SplittableRandom(4)));
    }

    private static double costAfter(int steps, Measure rows, double[][] start) {
        Nearest nearest = new Nearest(rows, RUN);
        double[][] atoms = start;
        for (int step = 1; step < steps; step++) {
            atoms = nearest.assign(atoms).means(atoms);
        }
        CellSums cells = nearest.assign(atoms);
        return cells.costAt(cells.means(atoms), rows.momentAbout(new double[rows.dimension()]));
    }
}
