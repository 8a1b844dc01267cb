package dev.kantor.library;

import static dev.kantor.library.Fits.KANTOR;
import static dev.kantor.library.Fits.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.InputException;
import dev.kantor.api.Verdict;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Denoiser;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One fit for each group of rows. */
class GroupsTest {
    private static final String CURVE = "atoms=6 bound=2.5";
    private static final double[][] LOW = Fits.arc(60, 0.05, 1);
    private static final double[][] HIGH = Fits.mapped(Fits.arc(60, 0.05, 2), row -> new double[] {row[0], row[1] + 1});

    /** The groups "a", "b" and so on, which give a row each in turn. */
    private static Dataset table(double[][]... groups) {
        List<double[]> rows = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (int j = 0; j < groups[0].length; j++) {
            for (int g = 0; g < groups.length; g++) {
                if (j < groups[g].length) {
                    rows.add(groups[g][j]);
                    names.add(Character.toString('a' + g));
                }
            }
        }
        return Dataset.of(rows.toArray(double[][]::new)).withGroups("site", names);
    }

    private static Verdict check(Model model, Dataset table) {
        try (Job job = KANTOR.begin()) {
            return job.check(model, table, request(""));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void aGroupGetsTheFitOfItsRowsAloneAtAnyNumberOfThreads(int threads) {
        Fit alone = Fits.fit(HIGH, CURVE);

        Fit fit = KANTOR.fit(table(LOW, HIGH), request(CURVE + " threads=" + threads));

        assertThat(fit.groups().keySet()).containsExactly("a", "b");
        assertThat(fit.groups().get("b").model().atoms())
                .isDeepEqualTo(alone.model().atoms());
        Denoiser later = Denoiser.of(fit.model()).forGroup("b").orElseThrow();
        for (int j = 0; j < HIGH.length; j++) {
            assertThat(fit.denoise(2 * j + 1).position())
                    .isEqualTo(alone.denoise(j).position())
                    .isEqualTo(later.denoise(HIGH[j]).position());
        }
    }

    /** Alone, a curve rises in the first column if that changes half as much as the second, and else in the second. */
    @ParameterizedTest
    @ValueSource(strings = {"bounded-length", "tree"})
    void groupsThatAloneWouldRunOppositeWaysRunAlike(String domain) {
        String options = "atoms=4 bound=1 domain=" + domain;
        double[][] gentle = line(-1.5);
        double[][] steep = line(-3);
        assertThat(rises(Fits.fit(gentle, options), 0, 39)).isNotEqualTo(rises(Fits.fit(steep, options), 0, 39));

        Fit fit = KANTOR.fit(table(gentle, steep), request(options));

        assertThat(rises(fit, 0, 78)).isEqualTo(rises(fit, 1, 79));
    }

    @Test
    void routesOnOppositeSidesOfTheEarthBothRunEast() {
        double[][] near = line(0.2);
        double[][] far = Fits.mapped(near, row -> new double[] {row[0] + 170, row[1]});

        Fit fit = KANTOR.fit(table(near, far), request("lonlat=x1,x2 atoms=4 bound=8e4"));

        assertThat(rises(fit, 0, 78)).isTrue();
        assertThat(rises(fit, 1, 79)).isTrue();
    }

    private static double[][] line(double slope) {
        Random random = new Random(3);
        return IntStream.range(0, 40)
                .mapToObj(j -> new double[] {j / 40.0 + 0.01 * random.nextGaussian(), slope * j / 40})
                .toArray(double[][]::new);
    }

    private static boolean rises(Fit fit, int from, int to) {
        return fit.denoise(to).position().orElseThrow()
                > fit.denoise(from).position().orElseThrow();
    }

    @Test
    void aGroupTooSmallIsNamedAndTheRestGoOn() {
        Fit fit = KANTOR.fit(table(LOW, new double[][] {{1, 1}}), request(CURVE));

        assertThat(fit.model().warnings())
                .anyMatch(warning -> warning.startsWith("Group \"b\" (1 row) is left unfitted."));
        assertThat(fit.isPlaced(0)).isTrue();
        assertThat(fit.isPlaced(1)).isFalse();
        assertThatThrownBy(() -> fit.denoise(1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("\"b\"");
        assertThatThrownBy(() -> KANTOR.fit(table(new double[][] {{0, 0}}, new double[][] {{1, 1}}), request(CURVE)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("No group in \"site\" can be fitted");
    }

    @Test
    void aCheckTakesEachGroupApartAndNamesTheWorst() {
        Model model = KANTOR.fit(table(LOW, HIGH), request(CURVE)).model();
        double[][] narrow = Fits.mapped(HIGH, row -> new double[] {row[0] / 2, row[1]});

        assertThat(check(model, table(LOW, HIGH)).holds()).isTrue();
        for (double[][] rows : List.of(narrow, Arrays.copyOf(HIGH, 1))) {
            Verdict verdict = check(model, table(LOW, rows));
            assertThat(verdict.holds()).isFalse();
            assertThat(verdict.reason()).startsWith("It holds in 1 of 2 groups. The worst is \"b\"");
        }
        assertThat(check(model, table(LOW)).reason()).endsWith("for want of rows: \"b\".");
        assertThatThrownBy(() -> check(model, Dataset.of(LOW))).hasMessageContaining("the rows need their groups");
    }
}
