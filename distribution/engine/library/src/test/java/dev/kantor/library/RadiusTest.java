package dev.kantor.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Verdict;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Model;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits under the relations between Kantorovich dominance and convex order. */
class RadiusTest {
    private static final double[][] ROWS = Fits.arc(40, 0.1, 1);

    private static Model fit(String options, double radius) {
        return Fits.fit(ROWS, options + " relation=intermediate radius=" + radius)
                .model();
    }

    private static Verdict check(Model model, FitRequest request) {
        try (Job job = Fits.KANTOR.begin()) {
            return job.check(model, Measure.of(ROWS), request);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "atoms=5 bound=1.5",
                "domain=length-ratio atoms=6 bound=2.2",
                "atoms=5 bound=2.5 pin-start=-1,1",
                "domain=tree atoms=5 bound=1.5",
                "domain=monotone atoms=5",
                "domain=subspace rank=1 atoms=8",
                "domain=gaussian rank=1"
            })
    void aSmallRadiusUsesItsRoom(String options) {
        Model model = fit(options, 0.05);
        Verdict verdict = check(model, FitRequest.defaults());

        assertThat(verdict.holds()).as(verdict.reason()).isTrue();
        assertThat(verdict.largestRadius().orElseThrow()).isCloseTo(0.05, within(0.02));
        assertThat(model.explained())
                .isGreaterThan(
                        Fits.fit(ROWS, options + " relation=convex").model().explained() + 1e-4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"atoms=5 bound=1.5", "domain=subspace rank=1"})
    void theEndsAreKantorovichDominanceAndConvexOrder(String options) {
        Model loose = fit(options, 0);
        Model strict = fit(options, 1);

        assertThat(loose.explained()).isEqualTo(Fits.fit(ROWS, options).model().explained());
        assertThat(strict.explained())
                .isEqualTo(Fits.fit(ROWS, options + " relation=convex").model().explained());
        assertThat(check(strict, FitRequest.defaults()).largestRadius()).hasValue(1);
        assertThat(check(loose, FitRequest.defaults().with("radius", 1)).outcome())
                .isEqualTo(Verdict.Outcome.FAILS);
    }

    @Test
    void aGaussianUsesTheRoomOfALargeRadiusToo() {
        Verdict verdict = check(fit("domain=gaussian rank=1", 0.5), FitRequest.defaults());

        assertThat(verdict.largestRadius().orElseThrow()).isCloseTo(0.5, within(0.02));
    }

    @Test
    void aWideTableExplainsNoLessThanUnderConvexOrder() {
        Random random = new Random(1);
        double[][] wide = Fits.mapped(Fits.arc(12, 0.1, 2), row -> IntStream.range(0, 8)
                .mapToDouble(k -> (k < 2 ? row[k] : 0) + 0.03 * random.nextGaussian())
                .toArray());
        String options = "domain=subspace rank=2 atoms=5 relation=";

        assertThat(Fits.explained(wide, options + "intermediate radius=0.99"))
                .isGreaterThanOrEqualTo(Fits.explained(wide, options + "convex") - 1e-12);
    }

    @Test
    void aModelRecordsTheRadiusThatWasLeftOut() {
        Model model =
                Fits.fit(ROWS, "domain=clusters atoms=3 relation=intermediate").model();

        assertThat(model.relationParameters().number("radius")).hasValue(0.5);
    }

    @Test
    void aRadiusAboveOneIsRefused() {
        assertThatThrownBy(() -> fit("atoms=5", 1.5))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--radius must be at most 1");
    }
}
