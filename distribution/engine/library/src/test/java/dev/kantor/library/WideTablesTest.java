package dev.kantor.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Measure;
import dev.kantor.api.Stop;
import dev.kantor.orchestrator.Model;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Convex order on tables that have few rows for their columns. */
class WideTablesTest {
    private static final int ROWS = 30;

    /**
     * Row {@code j} lies at {@code j} in the first column and has noise in a column of its own. Such rows are the vertices
     * of a simplex, where the best measure on a line is the means of the best split in two: here the two halves.
     */
    @ParameterizedTest
    @ValueSource(strings = {"domain=subspace rank=1", "domain=bounded-curvature atoms=4 bound=0"})
    void aLineThroughASimplexJoinsTheMeansOfItsHalves(String options) {
        double noise = 3;
        double[][] rows = new double[ROWS][200];
        for (int j = 0; j < ROWS; j++) {
            rows[j][0] = j;
            rows[j][j + 1] = noise;
        }
        double between = ROWS * ROWS / 16.0 + noise * noise / ROWS;

        Model model = Fits.fit(rows, "relation=convex " + options).model();

        assertThat(model.status().reason()).isEqualTo(Stop.Reason.CONVERGED);
        assertThat(model.atoms().length).isEqualTo(options.contains("subspace") ? 2 : 4);
        assertThat(model.explained()).isCloseTo(between / Measure.of(rows).variance(), within(2e-4));
    }

    /** Two clusters always lie on a line. With more rows than columns, a further atom can lie on it too. */
    @Test
    void aLineThroughThinNoiseConvergesAndBeatsTwoClusters() {
        Random random = new Random(1);
        double[][] rows = new double[ROWS][20];
        for (double[] row : rows) {
            double place = random.nextGaussian();
            for (int k = 0; k < row.length; k++) {
                row[k] = place * Math.sin(k + 1) + 0.1 * random.nextGaussian();
            }
        }

        Model model = Fits.fit(rows, "relation=convex domain=subspace rank=1").model();

        assertThat(model.status().reason()).isEqualTo(Stop.Reason.CONVERGED);
        assertThat(model.explained()).isGreaterThan(Fits.explained(rows, "domain=clusters atoms=2"));
    }
}
