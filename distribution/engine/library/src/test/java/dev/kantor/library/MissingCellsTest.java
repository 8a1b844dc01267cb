package dev.kantor.library;

import static dev.kantor.library.Fits.KANTOR;
import static dev.kantor.library.Fits.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Denoiser;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Model;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fits that fill missing cells. */
class MissingCellsTest {
    private static final double NOISE = 0.05;

    /** Rows of eight columns without noise, on a plane, a curve or three points. */
    private static double[][] truth(String structure) {
        Random random = new Random(1);
        return IntStream.range(0, 200)
                .mapToObj(j -> {
                    double s = structure.equals("points") ? j % 3 : 2 * random.nextDouble();
                    double t = structure.equals("plane") ? 2 * random.nextDouble() : s * s / 2;
                    return IntStream.range(0, 8)
                            .mapToDouble(k -> 10 + s * Math.cos(k) + 2 * t * Math.sin(k))
                            .toArray();
                })
                .toArray(double[][]::new);
    }

    private static double[][] changed(double[][] rows, DoubleUnaryOperator change) {
        return Fits.mapped(rows, row -> Arrays.stream(row).map(change).toArray());
    }

    @ParameterizedTest
    @CsvSource({
        "plane, domain=subspace rank=2",
        "plane, domain=gaussian rank=2",
        "plane, domain=subspace scale=standard",
        "curve, atoms=10",
        "curve, domain=tree atoms=10",
        "points, domain=clusters atoms=3",
        "points, domain=clusters"
    })
    void holesAreFilledNearerToTheTruthThanAMeasurementWouldBe(String structure, String options) {
        Random random = new Random(2);
        double[][] truth = truth(structure);
        double[][] rows =
                changed(truth, cell -> random.nextDouble() < 0.15 ? Double.NaN : cell + NOISE * random.nextGaussian());

        Fit fit = KANTOR.fit(Dataset.ofIncomplete(rows), request(options));

        Model model = fit.model();
        Denoiser later = Denoiser.of(model);
        int holes = 0;
        double squared = 0;
        for (int j = 0; j < rows.length; j++) {
            double[] filled = fit.data().rows().point(j);
            assertThat(later.denoise(rows[j]).point()).isEqualTo(fit.denoise(j).point());
            for (int k = 0; k < filled.length; k++) {
                if (Double.isNaN(rows[j][k])) {
                    holes++;
                    squared += Math.pow(filled[k] - truth[j][k], 2);
                } else {
                    assertThat(filled[k]).isEqualTo(rows[j][k]);
                }
            }
        }
        assertThat(Math.sqrt(squared / holes)).isLessThan(NOISE);
        assertThat(model.filling().orElseThrow().cells()).isEqualTo(holes);
        assertThat(model.certificate().reason()).endsWith(holes + " missing cells filled.");
        try (Job job = KANTOR.begin()) {
            assertThat(job.check(model, Dataset.ofIncomplete(rows), request("")).holds())
                    .isTrue();
        }
    }

    @Test
    void aTableWithoutHolesGetsThePlainFit() {
        double[][] rows = Fits.arc(50, NOISE, 1);

        Model model = KANTOR.fit(Dataset.ofIncomplete(rows), request("atoms=5 bound=2"))
                .model();

        assertThat(model.atoms())
                .isDeepEqualTo(Fits.fit(rows, "atoms=5 bound=2").model().atoms());
        assertThat(model.filling().orElseThrow().cells()).isZero();
    }

    @Test
    void aRowOrAColumnWithoutANumberIsRefused() {
        double hole = Double.NaN;

        assertThatThrownBy(() -> Dataset.ofIncomplete(new double[][] {{1, 2}, {hole, hole}}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Row 2 has no number");
        assertThatThrownBy(() -> KANTOR.fit(Dataset.ofIncomplete(new double[][] {{1, hole}, {2, hole}}), request("")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Column \"x2\" has no number");
    }
}
