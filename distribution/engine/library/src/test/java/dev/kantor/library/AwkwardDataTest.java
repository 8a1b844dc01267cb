package dev.kantor.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.Catalog;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.Role;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AwkwardDataTest {
    private static final double[][] ARC = Fits.arc(40, 0.1, 9);

    static Stream<String> kinds() {
        return awkward().keySet().stream();
    }

    private static Map<String, double[][]> awkward() {
        Random random = new Random(10);
        Map<String, double[][]> kinds = new LinkedHashMap<>();
        kinds.put("two rows", Arrays.copyOf(ARC, 2));
        kinds.put("one column", Fits.mapped(ARC, row -> new double[] {row[0]}));
        kinds.put("a constant column", Fits.mapped(ARC, row -> new double[] {row[0], 7, row[1]}));
        kinds.put(
                "mostly repeated rows",
                IntStream.range(0, 200)
                        .mapToObj(j -> ARC[j < 195 ? 0 : j - 194])
                        .toArray(double[][]::new));
        kinds.put("collinear columns", Fits.mapped(ARC, row -> new double[] {row[0], 3 - 2 * row[0]}));
        kinds.put(
                "more columns than rows",
                Stream.generate(() -> random.doubles(12).toArray()).limit(5).toArray(double[][]::new));
        kinds.put("no noise", Fits.arc(40, 0, 9));
        kinds.put("a far outlier", withRow(new double[] {1e4, -1e4}));
        return kinds;
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void everyDomainGivesAnAnswerThatAFreshTestAccepts(String kind) {
        double[][] rows = awkward().get(kind);
        for (Catalog.Entry domain : Fits.KANTOR.catalog().entries(Role.DOMAIN)) {
            Fit fit = Fits.fit(rows, "domain=" + domain.id());

            assertThat(Fits.check(fit.model(), rows, "kantorovich").holds())
                    .as(domain.id())
                    .isTrue();
            assertThat(fit.denoise(0).residual()).as(domain.id()).isFinite();
        }
        assertThat(Fits.check(Fits.fit(rows, "relation=convex").model(), rows, "convex")
                        .holds())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"atoms=50 bound=100", "atoms=50 bound=100 relation=convex", "domain=clusters atoms=50"})
    void moreAtomsThanRowsExplainEverything(String options) {
        assertThat(Fits.explained(Arrays.copyOf(ARC, 6), options)).isCloseTo(1, within(1e-6));
    }

    @Test
    void dataWithNoStructureIsRefusedWithItsReason() {
        assertRefused(new double[][] {{1, 2}}, "only one row");
        assertRefused(new double[][] {{1, 2}, {1, 2}, {1, 2}}, "the same point");
        assertRefused(withRow(new double[] {Double.POSITIVE_INFINITY, 0}), "Infinity");
        assertRefused(withRow(new double[] {1e200, 0}), "too large to square");
    }

    @Test
    void whatDecidesTheFitIsNamed() {
        assertThat(warnings(Fits.mapped(ARC, row -> new double[] {row[0], 1000 * row[1]}), ""))
                .singleElement()
                .asString()
                .contains("\"x2\"", "--scale standard");
        assertThat(warnings(Fits.mapped(ARC, row -> new double[] {row[0], 1000 * row[1]}), "scale=standard"))
                .isEmpty();
        assertThat(warnings(awkward().get("a far outlier"), ""))
                .singleElement()
                .asString()
                .contains("One far row");
        assertThat(warnings(awkward().get("a constant column"), ""))
                .singleElement()
                .asString()
                .contains("Constant", "\"x2\"");
    }

    private static List<String> warnings(double[][] rows, String options) {
        return Fits.fit(rows, "domain=subspace rank=1 " + options).model().warnings();
    }

    private static double[][] withRow(double[] last) {
        return Stream.concat(Arrays.stream(ARC), Stream.<double[]>of(last)).toArray(double[][]::new);
    }

    private static void assertRefused(double[][] rows, String reason) {
        assertThatThrownBy(() -> Fits.fit(rows, ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }
}
