package dev.kantor.library;

import static dev.kantor.library.Fits.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.InputException;
import dev.kantor.api.Shape;
import dev.kantor.api.Support;
import dev.kantor.orchestrator.Choice;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Kantor;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Summary;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AutoTest {
    /** Two pairs and two stray rows. The mean is (10, 0, 7), and the spread is 5. */
    private static final double[][] ROWS = {
        {7, 1, 7}, {7, -1, 7}, {13, 1, 7}, {13, -1, 7}, {10, Math.sqrt(55), 7}, {10, -Math.sqrt(55), 7}
    };

    private static final Support PAIRS =
            Support.of(new double[][] {{-0.6, 0, 0}, {0.6, 0, 0}}, new double[] {0.4, 0.4});

    private final AppraisingDomain curve = new AppraisingDomain("curve", 9, 0);
    private final AppraisingDomain loop = new AppraisingDomain("loop", 5, 0.2);
    private final AppraisingDomain ring = new AppraisingDomain("ring", 1, 0.2);
    private final Kantor kantor = AppraisingDomain.installed(ring, loop, curve);

    private Model fit(String pairs) {
        return kantor.fit(ROWS, request(pairs)).model();
    }

    private int searches() {
        return curve.searches + loop.searches + ring.searches;
    }

    @Test
    void theGreatestGainWinsAndATieGoesToPriorityAfterOneSearch() {
        Model model = kantor.fit(ROWS, FitRequest.defaults().auto()).model();

        assertThat(model.domain()).isEqualTo("loop");
        assertThat(model.choices()).extracting(Choice::value).containsExactly("none", "loop", "none");
        assertThat(Summary.lines(model))
                .contains(new Summary.Line("Domain", "loop, because the rows look like a loop"));
        assertThat(model.provenance().options()).isEqualTo(Map.of("auto", "true"));
        assertThat(model.outliers()).isEmpty();
        assertThat(searches()).isEqualTo(1);
    }

    @Test
    void onlyWhatWasLeftOutIsChosen() {
        curve.cluttered = true;
        curve.unevenNoise = Optional.of(new double[] {0.1, 0.4, 0});

        assertThat(fit("auto=true domain=curve scale=none outliers=none").choices())
                .isEmpty();
        assertThat(fit("auto=false").choices()).isEmpty();
    }

    @Test
    void anOptionRulesOutTheDomainsThatLackItAndALengthKeepsItsUnit() {
        curve.unevenNoise = Optional.of(new double[] {0.1, 0.4, 0});

        Model model = fit("auto=true ring-length=3");

        assertThat(model.domain()).isEqualTo("ring");
        assertThat(model.scale()).isEmpty();
        assertThatThrownBy(() -> fit("auto=true ring-length=3 loop-length=3")).isInstanceOf(InputException.class);
    }

    @Test
    void aDomainThatFailsOrRefusesIsLeftOutWithANote() {
        loop.onAppraisal = task -> {
            throw new IllegalStateException("broken");
        };
        ring.onShape = shape -> {
            throw new InputException("Too few rows for a ring.");
        };

        Model model = fit("auto=true");

        assertThat(model.domain()).isEqualTo("curve");
        assertThat(String.join("\n", model.notes()))
                .contains("loop was left out", "broken", "Too few rows for a ring.");
    }

    @Test
    void noiseIsInTheDatasUnitsAndAConstantColumnStays() {
        curve.unevenNoise = Optional.of(new double[] {0.1, 0.4, 0});

        Model model = fit("domain=ring scale=noise");

        assertThat(model.scale().orElseThrow()).containsExactly(new double[] {0.5, 2, 1}, within(1e-12));
        assertThat(Summary.headline(model)).endsWith("scaled by their noise");
    }

    @Test
    void theOptionsThatAreChosenGiveTheSameFitWhenTyped() {
        curve.unevenNoise = Optional.of(new double[] {0.1, 0.4, 0});
        loop.unevenNoise = Optional.of(new double[] {0.2, 0.21, 0});
        loop.cluttered = true;
        loop.support = Optional.of(PAIRS);

        Model chosen = fit("auto=true");
        Model typed = fit("scale=noise domain=loop outliers=auto atoms=2");

        assertThat(Summary.lines(chosen))
                .filteredOn(line -> line.label().equals("Chosen for you"))
                .singleElement()
                .matches(line -> line.text().startsWith("--scale noise --domain loop --outliers auto --atoms 2"));
        assertThat(chosen.divisors()).isEqualTo(typed.divisors());
        assertThat(chosen.atoms()).isDeepEqualTo(typed.atoms());
        assertThat(chosen.outliers().orElseThrow().rows()).isEqualTo(2);
    }

    @Test
    void rowsOutsideTheSupportArePlacedButNotFitted() {
        curve.support = Optional.of(PAIRS);

        Fit fit = kantor.fit(ROWS, request("outliers=auto"));

        assertThat(IntStream.range(0, 6).filter(j -> fit.denoise(j).isOutlier()))
                .containsExactly(4, 5);
        assertThat(fit.model().explained()).isCloseTo(0.9, within(1e-9));
        assertThat(fit.denoise(4).residual()).isCloseTo(8, within(1e-8));
        assertThat(fit.model().outliers().orElseThrow().rule().balls().radii())
                .containsExactly(new double[] {2, 2}, within(1e-12));
        assertThat(Summary.lines(fit.model())).anyMatch(line -> line.text().contains("certified on 4 of 6 rows"));
    }

    @Test
    void aSupportThatHoldsEveryRowCostsNoSecondSearch() {
        curve.support = Optional.of(Support.of(new double[1][3], new double[] {9}));

        assertThat(fit("outliers=auto").outliers().orElseThrow().rows()).isZero();
        assertThat(searches()).isEqualTo(1);
    }

    @Test
    void aSupportThatHoldsNoRowIsRefused() {
        curve.support = Optional.of(Support.of(new double[1][3], new double[] {0.01}));

        assertThatThrownBy(() -> fit("outliers=auto"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("sets aside 6 rows", "--outliers none");
    }

    @Test
    void aPlainFitKeepsItsDomainAndItsRowsAndNamesTheOptions() {
        curve.cluttered = true;
        curve.advice = List.of("Try --pieces 2.");

        Model model = fit("");

        assertThat(model.domain()).isEqualTo("curve");
        assertThat(model.outliers()).isEmpty();
        assertThat(String.join("\n", model.notes()))
                .contains("the rows look like a loop", "--domain loop", "--outliers auto", "Try --pieces 2.");
        assertThat(searches()).isEqualTo(1);
        assertThat(fit("domain=curve outliers=none").notes()).containsExactly("Try --pieces 2.");
    }

    @Test
    void plainRowsAndAFailingAppraisalGetNoNote() {
        assertThat(AppraisingDomain.installed(curve, new AppraisingDomain("tree", 1, -0.1))
                        .fit(ROWS, request(""))
                        .model()
                        .notes())
                .isEmpty();
        curve.onAppraisal = task -> {
            throw new IllegalStateException("broken");
        };
        assertThat(fit("domain=curve").notes()).isEmpty();
    }

    @Test
    void aGainThatIsNoNumberLeavesItsDomainOut() {
        Model model = AppraisingDomain.installed(curve, new AppraisingDomain("faulty", 1, Double.NaN))
                .fit(ROWS, request("auto=true"))
                .model();

        assertThat(model.domain()).isEqualTo("curve");
        assertThat(String.join("\n", model.notes())).contains("faulty was left out", "its gain is not a number");
    }

    @Test
    void aSupportOrANoiseThatMakesNoSenseFailsTheFitThatNeedsIt() {
        curve.support = Optional.of(Support.of(new double[1][2], new double[] {1}));
        assertThatThrownBy(() -> fit("outliers=auto")).hasMessageContainingAll("curve", "its support");

        for (double[] noise : new double[][] {{1, 1}, {1, Double.NaN, 1}}) {
            curve.unevenNoise = Optional.of(noise);
            assertThatThrownBy(() -> fit("scale=noise")).hasMessageContainingAll("curve", "its noise");
        }
    }

    @Test
    void hintsAreSkippedWhenNotWantedButAShapesNotesAreNot() {
        curve.onShape = shape -> (Shape) Proxy.newProxyInstance(
                Shape.class.getClassLoader(),
                new Class<?>[] {Shape.class},
                (proxy, method, arguments) ->
                        method.getName().equals("notes") ? List.of("A close call.") : method.invoke(shape, arguments));

        assertThat(fit("atoms=2").notes()).containsExactly("A close call.");
        assertThat(searches()).isZero();
        assertThat(fit("time-limit=0").notes()).containsExactly("A close call.");
        assertThat(kantor.fit(ROWS, request("").withoutHints()).model().notes()).containsExactly("A close call.");
    }
}
