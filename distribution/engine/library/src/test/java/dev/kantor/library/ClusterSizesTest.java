package dev.kantor.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Fit;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClusterSizesTest {
    private static final String SIZES = "domain=clusters atoms=5 starts=1 min-size=17 max-size=23";

    @ParameterizedTest
    @ValueSource(strings = {"kantorovich", "none", "convex"})
    void theLabelsMeetTheSizes(String relation) {
        Fit fit = Fits.fit(uneven(), SIZES + " relation=" + relation);

        assertThat(counts(fit)).hasSize(5).contains(17, 23);
        assertThat(Arrays.stream(counts(fit))).allMatch(count -> 17 <= count && count <= 23);
        assertThat(fit.model().parameters().number("min-size")).hasValue(17);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 1, 3})
    void repeatedRowsArePartedToMeetThem(double fineness) {
        double[][] rows = Fits.mapped(
                uneven(),
                row -> Arrays.stream(row).map(x -> Math.rint(fineness * x)).toArray());

        assertThat(Arrays.stream(counts(Fits.fit(rows, SIZES))))
                .hasSize(5)
                .allMatch(count -> 17 <= count && count <= 23);
    }

    @Test
    void weightsAreSummed() {
        double[] weights = new Random(2).doubles(100, 0.5, 3).toArray();
        double total = Arrays.stream(weights).sum();

        double[] masses = Fits.KANTOR
                .fit(Dataset.of(uneven(), weights), Fits.request("domain=clusters atoms=3 starts=1 min-size=40.5"))
                .model()
                .weights();

        assertThat(Arrays.stream(masses).min().orElseThrow() * total).isCloseTo(40.5, within(1e-9));
    }

    @Test
    void sizesAreOfTheRowsThatAreKept() {
        Fit fit = Fits.fit(uneven(), SIZES + " outliers=0.05");

        assertThat(Arrays.stream(counts(fit)).sum()).isEqualTo(95);
        assertThat(Arrays.stream(counts(fit))).contains(17).allMatch(count -> 17 <= count && count <= 23);
    }

    @Test
    void theRefusalCountsRepeatedRows() {
        assertThatThrownBy(
                        () -> Fits.fit(new double[][] {{0}, {0}, {0}, {1}, {2}}, "domain=clusters atoms=2 min-size=3"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("hold at least 6, and the table has 5");
    }

    // Clouds of 80, 15 and 5 rows.
    private static double[][] uneven() {
        Random random = new Random(1);
        return IntStream.range(0, 100)
                .mapToObj(j ->
                        new double[] {(j < 80 ? 0 : j < 95 ? 9 : -12) + random.nextGaussian(), random.nextGaussian()})
                .toArray(double[][]::new);
    }

    private static int[] counts(Fit fit) {
        int[] counts = new int[fit.model().atoms().length];
        IntStream.range(0, fit.data().rows().size())
                .filter(j -> !fit.isOutlier(j))
                .forEach(j -> counts[fit.denoise(j).atom().orElseThrow()]++);
        return counts;
    }
}
