package dev.kantor.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Denoiser;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Model;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** What can be tested without Python. The package's own tests cover the rest. */
class BridgeTest {
    private static final PythonJobs JOBS = new PythonJobs();
    private static final FitRequest CLUSTERS =
            FitRequest.defaults().with("domain", "clusters").with("atoms", 3).withoutHints();

    @Property(tries = 30, seed = "1")
    void rowsArriveWholeWhateverTheBuffersSize(
            @ForAll @IntRange(min = 1, max = 2500) int count, @ForAll @IntRange(min = 1, max = 700) int step) {
        double[][] rows = rows(count);
        rows[count - 1][1] = Double.NaN;
        ArrayTable table = new ArrayTable(new String[] {"x", "y"}, count, null, true);
        SharedRows shared = new SharedRows(step, 2);
        for (int j = 0; j < count; j++) {
            shared.write(j % step, rows[j]);
            if (j % step == step - 1 || j == count - 1) {
                table.add(shared, j % step + 1);
            }
        }

        Dataset expected = Dataset.ofIncomplete(rows);
        Dataset data = table.dataset();
        assertThat(data.rows().points()).isDeepEqualTo(expected.rows().points());
        assertThat(data.missing()).isEqualTo(expected.missing());
    }

    @Property(tries = 10, seed = "1")
    void everyRowIsPlacedAsTheDenoiserPlacesIt(@ForAll @IntRange(min = 1, max = 100) int count) {
        Model model = JOBS.fit(Dataset.of(rows(20)), CLUSTERS).result().model();
        double[][] rows = rows(count);
        SharedRows shared = new SharedRows(count, 2);
        SharedRows results = new SharedRows(count, 2);
        for (int j = 0; j < count; j++) {
            shared.write(j, rows[j]);
        }

        new RowPlacer(model, "POINT", new String[] {""}, false, CLUSTERS).place(shared, null, count, results);

        double[] result = new double[2];
        for (int j = 0; j < count; j++) {
            results.read(j, result);
            assertThat(result).isEqualTo(Denoiser.of(model).denoise(rows[j]).point());
        }
    }

    @Test
    void aJobsFailureIsThrownAsItIs() {
        assertThatThrownBy(JOBS.fit(Dataset.of(rows(20)), CLUSTERS.with("atoms", "many"))::result)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("many");
    }

    @Test
    void aCancelledJobEnds() {
        BackgroundCall<Boolean> call = BackgroundCall.start(CLUSTERS, request -> {
            while (request.run().build().mayContinue()) {
                Thread.onSpinWait();
            }
            return true;
        });
        call.cancel();
        assertThatThrownBy(call::result).isInstanceOf(CancellationException.class);
    }

    private static double[][] rows(int count) {
        SplittableRandom random = new SplittableRandom(count);
        return Stream.generate(() -> random.doubles(2).toArray()).limit(count).toArray(double[][]::new);
    }
}
