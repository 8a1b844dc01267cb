package dev.kantor.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.InputException;
import dev.kantor.api.Stop;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Model;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestTest {
    private static final double[][] ROWS = Fits.arc(101, 0.1, 11);

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "domain=clustres; Did you mean clusters?",
                "relation=kantorovitch; Did you mean kantorovich?",
                "atom=3; Did you mean --atoms?",
                "rank=2; It goes with --domain",
                "atoms=2.5; --atoms",
                "bound=-1; --bound",
                "scale=unit; none, standard or noise",
                "domain=clusters atoms=3 solver=socp; Use --solver"
            })
    void aBadRequestNamesItsCauseAndTheWayOut(String options, String advice) {
        assertThatThrownBy(() -> Fits.fit(ROWS, options))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(advice);
    }

    @Test
    void aProblemTooLargeForItsBackendNamesOneThatTakesIt() {
        assertThatThrownBy(
                        () -> Fits.fit(Fits.arc(30_000, 0.1, 1), "domain=clusters atoms=50 masses=equal transport=lp"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Use --transport exact");
    }

    @ParameterizedTest
    @ValueSource(strings = {"kantorovich", "convex"})
    void aFitOutOfTimeIsFeasibleAndSaysSo(String relation) {
        Model model = Fits.fit(ROWS, "atoms=8 bound=2 time-limit=0 relation=" + relation)
                .model();

        assertThat(model.status().reason()).isEqualTo(Stop.Reason.TIME_LIMIT);
        assertThat(Fits.check(model, ROWS, relation).holds()).isTrue();
    }

    @Test
    void aCancelledFitEnds() {
        assertThatThrownBy(() -> Fits.KANTOR.fit(ROWS, FitRequest.defaults().cancelledWhen(() -> true)))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void theChosenOptionsGivenAgainDescribeAsGoodAFit() {
        Model chosen = Fits.fit(ROWS, "").model();
        String given = chosen.parameters().asMap().entrySet().stream()
                .map(Object::toString)
                .collect(Collectors.joining(" "));
        Model again = Fits.fit(ROWS, given).model();

        assertThat(chosen.chosen()).containsExactlyInAnyOrder("atoms", "bound");
        assertThat(again.chosen()).isEmpty();
        assertThat(again.explained()).isCloseTo(chosen.explained(), within(2e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,1,1", "5,3,2", "1,1,1,1,1,1,1"})
    void wholeRowLabelsAreWithinOneOfFixedMasses(String masses) {
        Fit fit = Fits.fit(ROWS, "domain=clusters masses=" + masses);
        double[] weights = fit.model().weights();
        int[] counts = new int[weights.length];
        IntStream.range(0, ROWS.length)
                .forEach(j -> counts[fit.denoise(j).atom().orElseThrow()]++);

        for (int i = 0; i < counts.length; i++) {
            assertThat(Math.abs(counts[i] - weights[i] * ROWS.length)).isLessThan(1);
        }
        assertThat(fit.model().notes()).anyMatch(note -> note.contains("split between clusters"));
    }
}
