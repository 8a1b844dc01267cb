package dev.kantor.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Catalog;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Role;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What must not change a fit, or must change it only accordingly. */
class InvarianceTest {
    private static final double[][] ROWS = Fits.arc(200, 0.1, 3);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "atoms=8 bound=2.4",
                "atoms=8 bound=2.4 relation=convex",
                "domain=length-ratio atoms=8 bound=3",
                "domain=monotone atoms=8",
                "domain=clusters atoms=4 masses=equal",
                "domain=subspace rank=1",
                "domain=gaussian rank=1"
            })
    void aShiftMovesTheFit(String options) {
        // Rounded first, so that both fits see the same numbers.
        double[][] far = Fits.mapped(ROWS, row -> new double[] {row[0] + 1e8, row[1] - 1e8});
        UnaryOperator<double[]> back = row -> new double[] {row[0] - 1e8, row[1] + 1e8};

        assertAlike(Fits.fit(Fits.mapped(far, back), options), Fits.fit(far, options), back);
    }

    @ParameterizedTest
    @CsvSource({"1e-9, kantorovich", "1e9, kantorovich", "7.3, convex", "7.3, none"})
    void aChangeOfUnitsRescalesTheFit(double unit, String relation) {
        double[][] rescaled = Fits.mapped(ROWS, row -> new double[] {row[0] * unit, row[1] * unit});
        String options = "atoms=8 relation=" + relation + " bound=";

        assertAlike(Fits.fit(ROWS, options + 2.4), Fits.fit(rescaled, options + 2.4 * unit), row ->
                new double[] {row[0] / unit, row[1] / unit});
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "atoms=8 bound=2.4",
                "atoms=8 bound=2.4 relation=convex",
                "domain=bounded-curvature atoms=8 bound=0.1",
                "domain=clusters atoms=4",
                "domain=gaussian rank=1"
            })
    void aRotationTurnsTheFit(String options) {
        assertAlike(Fits.fit(ROWS, options), Fits.fit(Fits.mapped(ROWS, turn(1.1)), options), turn(-1.1));
    }

    @Test
    void standardisingUndoesEachColumnsUnit() {
        double[][] stretched = Fits.mapped(ROWS, row -> new double[] {row[0] * 1000, row[1]});
        String options = "atoms=8 bound=4 scale=standard";

        assertAlike(Fits.fit(ROWS, options), Fits.fit(stretched, options), row -> new double[] {row[0] / 1000, row[1]});
    }

    @Test
    void aWeightOfTwoIsTheRowWrittenTwiceInEveryDomain() {
        int size = 60;
        double[][] rows = Arrays.copyOf(ROWS, size);
        double[] weights =
                IntStream.range(0, size).mapToDouble(j -> j % 3 == 0 ? 2 : 1).toArray();
        double[][] repeated = IntStream.concat(
                        IntStream.range(0, size), IntStream.range(0, size).filter(j -> weights[j] == 2))
                .mapToObj(j -> rows[j])
                .toArray(double[][]::new);
        for (Catalog.Entry domain : Fits.KANTOR.catalog().entries(Role.DOMAIN)) {
            FitRequest request = Fits.request("domain=" + domain.id());
            Fit weighted = Fits.KANTOR.fit(Dataset.of(rows, weights), request);
            Fit twice = Fits.KANTOR.fit(repeated, request);

            assertThat(weighted.model().explained())
                    .as(domain.id())
                    .isCloseTo(twice.model().explained(), within(1e-9));
            assertThat(Fits.gap(Fits.denoised(weighted, size), Fits.denoised(twice, size)))
                    .as(domain.id())
                    .isLessThan(1e-7);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "atoms=6 bound=2.4 relation=convex",
                "domain=length-ratio atoms=8 bound=3",
                "domain=clusters atoms=5",
                "domain=clusters atoms=4 masses=equal transport=sinkhorn",
                "domain=subspace rank=1"
            })
    void theThreadsChangeNoBit(String options) {
        double[][] rows = Fits.arc(2 * Measure.BLOCK + 500, 0.1, 4);
        Model alone = Fits.fit(rows, options + " threads=1").model();
        Model shared = Fits.fit(rows, options + " threads=3").model();

        assertThat(shared.atoms()).isDeepEqualTo(alone.atoms());
        assertThat(shared.weights()).isEqualTo(alone.weights());
        assertThat(shared.certificate()).isEqualTo(alone.certificate());
    }

    private static UnaryOperator<double[]> turn(double angle) {
        return row -> new double[] {
            Math.cos(angle) * row[0] - Math.sin(angle) * row[1], Math.sin(angle) * row[0] + Math.cos(angle) * row[1]
        };
    }

    private static void assertAlike(Fit plain, Fit changed, UnaryOperator<double[]> back) {
        assertThat(changed.model().explained()).isCloseTo(plain.model().explained(), within(1e-5));
        assertThat(Fits.gap(Fits.mapped(Fits.denoised(changed, ROWS.length), back), Fits.denoised(plain, ROWS.length)))
                .isLessThan(1e-3);
    }
}
