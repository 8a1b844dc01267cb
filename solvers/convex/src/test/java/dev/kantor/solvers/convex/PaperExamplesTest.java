package dev.kantor.solvers.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Measure;
import dev.kantor.domains.curves.Monotone;
import dev.kantor.kernels.Vectors;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples of Hiew, Lim, Pass and Cruz de Souza that concern convex order. */
class PaperExamplesTest {
    private static final Measure THREE_POINTS = Measure.of(new double[][] {{-1, 0}, {0, 0}, {1, 0}});
    private static final Measure FOUR_ROWS = Measure.of(new double[][] {{0, 0}, {-3, 3}, {2, 2}, {-1, 5}});

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 10, 50, 1000})
    void theUnstableExampleHasVarianceTwoThirdsForEveryN(int n) {
        Measure rows = spread(Math.PI * (1 - 0.5 / (n + 1)));

        assertThat(monotoneVariance(rows)).isCloseTo(2.0 / 3, within(1e-5));
        assertThat(Witnesses.assertHolds(THREE_POINTS, rows).margin()).isCloseTo(0, within(1e-8));
    }

    @Test
    void theUnstableExampleHasVarianceFiveThirdsInTheLimit() {
        Measure limit =
                Measure.of(new double[][] {{-2, 0}, {-1, 0}, {0, 0}, {1, 0}, {2, 0}}, new double[] {1, 1, 2, 1, 1});

        assertThat(monotoneVariance(limit)).isCloseTo(5.0 / 3, within(1e-9));
    }

    @Test
    void theMonotoneFitOfSupplementAHasVarianceTwoPointFour() {
        assertThat(monotoneVariance(FOUR_ROWS)).isCloseTo(2.4, within(1e-5));
    }

    @Test
    void bothMeasuresOfSupplementAHoldOnTheBoundary() {
        Measure pair = Measure.of(new double[][] {{-1.5, 1.5}, {0.5, 3.5}});
        Measure triple = Measure.of(new double[][] {{-0.5, 0.5}, {-0.5, 2.5}, {-0.5, 4.5}}, new double[] {3, 4, 3});

        for (Measure lower : List.of(pair, triple)) {
            assertThat(Witnesses.assertHolds(lower, FOUR_ROWS).margin()).isCloseTo(0, within(1e-8));
        }
    }

    @Test
    void aMixtureOfSpheresThatIsKantorovichDominatedFails() {
        double inner = 0.5;
        double share = 0.1;
        double outer = (1 + Math.sqrt(1 + 4 * (inner - inner * inner) * (1 / share - 1))) / 2;
        Measure.Builder circle = Measure.builder(2);
        Measure.Builder mixture = Measure.builder(2);
        for (int j = 0; j < 12; j++) {
            double[] point = {Math.cos(j * Math.PI / 6), Math.sin(j * Math.PI / 6)};
            circle.add(point, 1);
            mixture.add(Vectors.scaled(point, inner), 1 - share).add(Vectors.scaled(point, outer), share);
        }

        // The outer circle must come in to the rows' own.
        assertThat(Witnesses.assertFails(mixture.build(), circle.build()).margin())
                .isCloseTo(1 / outer - 1, within(1e-7));
    }

    private static Measure spread(double angle) {
        Measure.Builder rows = Measure.builder(2);
        for (double[] point : THREE_POINTS.points()) {
            for (int side : new int[] {-1, 1}) {
                rows.add(new double[] {point[0] + side * Math.cos(angle), side * Math.sin(angle)}, 1);
            }
        }
        return rows.build();
    }

    private static double monotoneVariance(Measure rows) {
        return rows.variance()
                * ConvexFits.explained(ConvexFits.problem(new Monotone(), ConvexFits.atoms(rows.size()), rows));
    }
}
