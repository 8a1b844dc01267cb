package dev.kantor.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Denoiser;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.FitRequest;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DirectionTest {
    private static final double[][] ROWS = Fits.arc(150, 0.05, 6);
    private static final String CURVE = "atoms=8 bound=3 ";

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "seed=0; true",
                "seed=7; true",
                "start-near=-1,0.5; true",
                "start-near=1.5,1.3; false",
                "end-near=-1,0.5; false",
                "start-near=1.5,1.3 end-near=-1,0.5; false"
            })
    void positionRisesWithTheFirstColumnUnlessAnEndIsGiven(String option, boolean rises) {
        assertThat(risesWithTheFirstColumn(Fits.fit(ROWS, CURVE + option))).isEqualTo(rises);
    }

    @ParameterizedTest
    @ValueSource(strings = {CURVE, "domain=monotone atoms=8"})
    void aColumnOrientsPositionEvenWhereTheDomainFixesTheOrderOfAtoms(String options) {
        for (int sign : new int[] {1, -1}) {
            Dataset data = Dataset.of(ROWS)
                    .withOrder(Arrays.stream(ROWS)
                            .mapToDouble(row -> sign * row[0])
                            .toArray());

            assertThat(risesWithTheFirstColumn(Fits.KANTOR.fit(data, Fits.request(options))))
                    .isEqualTo(sign > 0);
        }
    }

    @Test
    void aColumnLeadsTheCurveThroughACrossing() {
        Random random = new Random(8);
        double[] times = random.doubles(400, -1.5, 1.5).toArray();
        double[][] rows = Arrays.stream(times)
                .mapToObj(t -> new double[] {
                    t * t - 1 + 0.03 * random.nextGaussian(), t * (t * t - 1) + 0.03 * random.nextGaussian()
                })
                .toArray(double[][]::new);
        Denoiser curve = Denoiser.of(Fits.KANTOR
                .fit(Dataset.of(rows).withOrder(times), FitRequest.defaults())
                .model());

        assertThat(DoubleStream.of(-1.4, -1.2, -0.6, 0, 0.6, 1.2, 1.4)
                        .map(t -> curve.denoise(new double[] {t * t - 1, t * (t * t - 1)})
                                .position()
                                .orElseThrow())
                        .toArray())
                .isSorted();
    }

    @Test
    void onlyACurveCanBeSteered() {
        assertThatThrownBy(() -> Fits.fit(ROWS, "domain=clusters atoms=3 start-near=0,0"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("steer a curve");
    }

    @Test
    void aPointNeedsEveryColumn() {
        assertThatThrownBy(() -> Fits.fit(ROWS, "start-near=1"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("one number for each fitted column");
    }

    private static boolean risesWithTheFirstColumn(Fit fit) {
        Denoiser curve = Denoiser.of(fit.model());
        return curve.denoise(new double[] {1.2, 0.9}).position().orElseThrow()
                > curve.denoise(new double[] {-0.6, 0.2}).position().orElseThrow();
    }
}
