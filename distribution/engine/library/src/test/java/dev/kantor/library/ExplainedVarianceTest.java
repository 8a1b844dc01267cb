package dev.kantor.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Summary;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExplainedVarianceTest {
    /** On a grid the isotonic regression pools atoms until they coincide. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void moreAtomsOfAMonotoneCurveExplainNoLessOnAGrid(long seed) {
        Random random = new Random(seed);
        double[][] rows = Stream.generate(() -> new double[] {random.nextInt(4), random.nextInt(4)})
                .limit(120)
                .toArray(double[][]::new);
        double best = 0;
        for (int atoms : new int[] {4, 7, 8, 10, 12}) {
            double explained = Fits.explained(rows, "domain=monotone atoms=" + atoms);
            assertThat(explained).as("%d atoms", atoms).isGreaterThan(best - 1e-9);
            best = Math.max(best, explained);
        }
    }

    /** The rows are ±1 and the nearest curve is the point 3: their squared distance is 10, and their variance 1. */
    @Test
    void aFitUnderNoRelationShowsTheShareThatItsDistanceLeaves() {
        Model model = Fits.fit(new double[][] {{-1}, {1}}, "relation=none atoms=2 bound=0 pin-start=3")
                .model();

        assertThat(model.explained()).isCloseTo(0, within(1e-9));
        assertThat(model.figures())
                .singleElement()
                .satisfies(figure -> assertThat(figure.rows().get(0).get(0)).isCloseTo(-9, within(1e-9)));
        assertThat(Summary.lines(model).get(0).text()).contains("900").contains("squared distance");
    }
}
