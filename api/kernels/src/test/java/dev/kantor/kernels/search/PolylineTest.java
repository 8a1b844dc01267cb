package dev.kantor.kernels.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PolylineTest {
    private static final Run RUN = Run.builder().threads(1).build();
    private static final Polyline CORNER = Polyline.through(new double[][] {{0, 0}, {3, 0}, {3, 0}, {3, 4}});

    @Test
    void runsOnBeyondItsEnds() {
        assertThat(CORNER.length()).isEqualTo(7);
        assertThat(CORNER.at(-1)).containsExactly(new double[] {-1, 0}, within(1e-12));
        assertThat(CORNER.at(5)).containsExactly(new double[] {3, 2}, within(1e-12));
        assertThat(CORNER.reversed().at(-2)).containsExactly(new double[] {3, 6}, within(1e-12));
    }

    @Test
    void locatesRowsAtTheirFeet() {
        Measure rows = Measure.of(new double[][] {{-2, 1}, {2, -1}, {5, -1}, {4, 1}, {2, 6}});
        assertThat(CORNER.locate(rows, RUN)).containsExactly(new double[] {-2, 2, 3, 4, 9}, within(1e-12));
    }

    // Rows of density 3t² are best quantised by atoms of density t^(2/3), whose quantiles are u^(3/5).
    @Test
    void spacesAtomsByTheCubeRootOfTheDensity() {
        double[][] points = new double[4000][];
        Arrays.setAll(points, j -> new double[] {Math.cbrt((j + 0.5) / points.length)});
        Polyline line = Polyline.through(new double[][] {{0}, {1}});
        double[][] atoms = line.quantising(line.quantiles(Measure.of(points), RUN), 5);
        for (int i = 0; i < atoms.length; i++) {
            assertThat(atoms[i][0]).isCloseTo(Math.pow((i + 0.5) / 5, 0.6), within(0.01));
        }
    }

    @Test
    void putsEachFixedMassInTheMiddleOfItsShare() {
        Quantiles quantiles = Quantiles.of(new double[] {6, 0, 2, 4}, new double[] {0.25, 0.25, 0.25, 0.25});
        assertThat(quantiles.order()).containsExactly(1, 2, 3, 0);
        assertThat(CORNER.atomsFor(quantiles, new double[] {0.75, 0.25}, 0))
                .isDeepEqualTo(new double[][] {{2, 0}, {3, 3}});
    }
}
