package dev.kantor.library;

import static dev.kantor.library.Fits.KANTOR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Measure;
import dev.kantor.api.Verdict;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Model;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** A Gaussian that was certified with a cell for each row, which its model holds only merged. */
class ManyFactorsTest {
    private static final int DISTINCT_ROWS = 8400;

    @Test
    void aCheckProvesTheModelOnItsRowsAndNotOnNarrowerOnes() {
        SplittableRandom random = new SplittableRandom(1);
        double[][] rows = new double[DISTINCT_ROWS + 100][5];
        for (int j = 0; j < rows.length; j++) {
            int row = j;
            Arrays.setAll(rows[j], k -> row < DISTINCT_ROWS ? (5 - k) * random.nextGaussian() : rows[row % 50][k]);
        }
        FitRequest request = FitRequest.defaults().with("domain", "gaussian").with("rank", 5);
        Model model = KANTOR.fit(rows, request).model();
        assertThat(model.atoms().length).isEqualTo(509);

        Measure table = Measure.of(rows);
        try (Job job = KANTOR.begin()) {
            Verdict own = job.check(model, table, FitRequest.defaults());
            assertThat(own.holds()).isTrue();
            assertThat(own.margin()).isCloseTo(0, within(1e-9));
            assertThat(own.coupling()).isEmpty();

            double[] origin = Arrays.stream(table.mean())
                    .map(mean -> mean * (1 - 1 / 0.99))
                    .toArray();
            assertThat(job.check(model, table.mapped(origin, 0.99), FitRequest.defaults())
                            .holds())
                    .isFalse();
        }
    }
}
