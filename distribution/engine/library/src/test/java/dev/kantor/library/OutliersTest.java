package dev.kantor.library;

import static dev.kantor.library.Fits.KANTOR;
import static dev.kantor.library.Fits.fit;
import static dev.kantor.library.Fits.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.InputException;
import dev.kantor.api.Verdict;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Denoiser;
import dev.kantor.orchestrator.Fit;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Setting rows aside in domains that give no support, by a trimmed fit. */
class OutliersTest {
    private static final int ROWS = 600;

    /** Stray rows in a cube come first, and then three clusters or a line along its diagonal. */
    private static double[][] rows(boolean clusters, int strays) {
        SplittableRandom random = new SplittableRandom(3);
        double[][] rows = new double[ROWS][3];
        for (int j = 0; j < ROWS; j++) {
            double place = clusters ? 15 * (j % 3 - 1) : 6 * random.nextGaussian();
            for (int k = 0; k < 3; k++) {
                rows[j][k] = j < strays ? random.nextDouble(-25, 25) : place + random.nextGaussian();
            }
        }
        return rows;
    }

    private static long marked(Fit fit, int from, int to) {
        return IntStream.range(from, to).filter(fit::isOutlier).count();
    }

    @ParameterizedTest
    @CsvSource({
        "domain=clusters, 0",
        "domain=clusters, 30",
        "domain=clusters, 180",
        "domain=subspace, 0",
        "domain=subspace, 180",
        "domain=gaussian rank=1 cells=50, 0",
        "domain=gaussian rank=1 cells=50, 180",
        "domain=monotone atoms=8, 30"
    })
    void uniformClutterGoesAndGaussianRowsStay(String options, int strays) {
        Fit fit = fit(rows(options.contains("clusters"), strays), options + " outliers=auto");

        assertThat(marked(fit, strays, ROWS)).isLessThanOrEqualTo(ROWS / 50);
        // The structure and its noise fill under a twentieth of the cube.
        assertThat(marked(fit, 0, strays)).isGreaterThanOrEqualTo(strays * 9L / 10);
    }

    @Test
    void repeatedRowsThatAreMostOfTheTableAreNotBackground() {
        double[][] points = {{0, 0}, {10, 0}, {5, 5}, {5, 6}, {5, 7}};
        double[][] rows = IntStream.range(0, 43)
                .mapToObj(j -> points[j < 40 ? j % 2 : j - 38])
                .toArray(double[][]::new);

        assertThat(marked(fit(rows, "domain=clusters atoms=3 outliers=auto"), 0, 40))
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"domain=gaussian rank=1", "domain=subspace rank=2"})
    void twoRowsThatAreEquallyFarFromTheirMeanAreKept(String options) {
        Fit fit = fit(new double[][] {{0, 0}, {1, 2}}, options + " outliers=auto");

        assertThat(marked(fit, 0, 2)).isZero();
    }

    @Test
    void theFitIsThatOfTheKeptRowsAlone() {
        double[][] rows = rows(true, 60);
        String options = "domain=clusters atoms=3 masses=equal scale=standard";
        Fit fit = fit(rows, options + " outliers=auto");
        int[] kept = IntStream.range(0, ROWS).filter(j -> !fit.isOutlier(j)).toArray();

        Fit alone = fit(Arrays.stream(kept).mapToObj(j -> rows[j]).toArray(double[][]::new), options);

        assertThat(fit.model().atoms()).isDeepEqualTo(alone.model().atoms());
        assertThat(fit.model().divisors()).isEqualTo(alone.model().divisors());
        assertThat(fit.model().certificate()).isEqualTo(alone.model().certificate());
        double[] masses = new double[ROWS];
        fit.coupling().forEach((atom, row, mass) -> masses[row] += mass);
        Denoiser denoiser = Denoiser.of(fit.model());
        for (int j = 0; j < ROWS; j++) {
            assertThat(masses[j]).isCloseTo(fit.isOutlier(j) ? 0 : 1.0 / kept.length, within(1e-12));
            assertThat(denoiser.denoise(rows[j]).isOutlier()).isEqualTo(fit.isOutlier(j));
        }
        for (int i = 0; i < kept.length; i++) {
            assertThat(fit.denoise(kept[i]).atom()).isEqualTo(alone.denoise(i).atom());
        }
    }

    @Test
    void aCheckCoversTheRowsThatTheFitCovered() {
        double[][] rows = rows(true, 60);
        Fit fit = fit(rows, "domain=clusters atoms=3 outliers=0.1");

        Verdict verdict = Fits.check(fit.model(), rows, "convex");

        assertThat(verdict.holds()).isTrue();
        assertThat(verdict.reason()).contains("540 of 600 rows");
        verdict.coupling().orElseThrow().forEach((atom, row, mass) -> assertThat(fit.isOutlier(row))
                .isFalse());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.02, 0.4})
    void aShareIsOfTheWeight(double share) {
        double[] weights =
                IntStream.range(0, ROWS).mapToDouble(j -> j < 60 ? 1 : 3).toArray();

        Fit fit = KANTOR.fit(Dataset.of(rows(false, 60), weights), request("domain=subspace outliers=" + share));

        double total = Arrays.stream(weights).sum();
        double marked = IntStream.range(0, ROWS)
                .filter(fit::isOutlier)
                .mapToDouble(j -> weights[j])
                .sum();
        assertThat(marked).isBetween(share * total - 3, share * total + 1e-9);
        assertThat(fit.model().outliers().orElseThrow().share()).isCloseTo(marked / total, within(1e-12));
    }

    @Test
    void rowsWithoutNoiseAreKeptAndOneWildRowIsNot() {
        double[][] rows = IntStream.range(0, 50)
                .mapToObj(j -> new double[] {j, j == 7 ? 1e6 : 0.3 * j})
                .toArray(double[][]::new);

        Fit fit = fit(rows, "domain=subspace rank=1 outliers=auto");

        assertThat(IntStream.range(0, 50).filter(fit::isOutlier)).containsExactly(7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "-0.1", "5%", "NaN", "some", ""})
    void aMalformedValueIsRefused(String value) {
        assertThatThrownBy(() -> fit(rows(true, 0), "outliers=" + value))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--outliers is none, auto, or a share");
    }
}
