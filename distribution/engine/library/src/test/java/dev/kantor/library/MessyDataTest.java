package dev.kantor.library;

import static dev.kantor.library.Fits.KANTOR;
import static dev.kantor.library.Fits.fit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Model;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The defaults, and {@code auto}, on rows with the faults of measured data. */
class MessyDataTest {
    /** Projection on the true curve removes one of two directions of noise, which leaves 0.71 of the error. */
    private static final double NEAR_THE_TRUE_CURVE = 0.8;

    private static final NoisyCurve ARC = new NoisyCurve(t -> new double[] {3 * t, Math.sin(3 * t)}, 500, 0.08, 0.08);
    private static final NoisyCurve RING = new NoisyCurve(
            t -> new double[] {1.4 * Math.cos(2 * Math.PI * t), Math.sin(2 * Math.PI * t)}, 500, 0.08, 0.08);
    private static final NoisyCurve FORK = new NoisyCurve(
            t -> new double[] {3 * t % 1 * Math.cos(2 * (int) (3 * t)), 3 * t % 1 * Math.sin(2 * (int) (3 * t))},
            600,
            0.04,
            0.04);

    private static Fit auto(double[][] rows) {
        return KANTOR.fit(rows, FitRequest.defaults().auto());
    }

    private static String said(Fit fit) {
        return String.join(" ", fit.model().notes())
                + String.join(" ", fit.model().warnings());
    }

    private static double[][] background(int count) {
        Random random = new Random(3);
        return Stream.generate(() -> new double[] {5 * random.nextDouble() - 1, 4 * random.nextDouble() - 1.5})
                .limit(count)
                .toArray(double[][]::new);
    }

    @Test
    void leavesAPlainCurveAlone() {
        Fit chosen = auto(ARC.rows);

        assertThat(chosen.model().domain()).isEqualTo("bounded-length");
        assertThat(chosen.model().outliers()).isEmpty();
        assertThat(chosen.model().scale()).isEmpty();
        assertThat(ARC.error(chosen)).isLessThan(NEAR_THE_TRUE_CURVE);
        assertThat(said(fit(ARC.rows, ""))).isEmpty();
    }

    @Test
    void choosesALoopThatAPlainFitOnlyNames() {
        Fit chosen = auto(RING.rows);
        Fit plain = fit(RING.rows, "");

        assertThat(chosen.model().domain()).isEqualTo("closed-curve");
        assertThat(RING.error(chosen)).isLessThan(NEAR_THE_TRUE_CURVE);
        assertThat(plain.model().domain()).isEqualTo("bounded-length");
        assertThat(said(plain)).contains("--domain closed-curve");
    }

    @Test
    void choosesATreeThatAPlainFitOnlyNames() {
        Fit chosen = auto(FORK.rows);

        assertThat(chosen.model().branchShares()).hasSize(3);
        assertThat(FORK.error(chosen)).isLessThan(NEAR_THE_TRUE_CURVE);
        assertThat(said(fit(FORK.rows, ""))).contains("--domain tree");
    }

    @Test
    void setsBackgroundAsideAndKeepsTheCurvesRows() {
        double[][] rows = ARC.with(background(200));
        Fit chosen = auto(rows);

        assertThat(IntStream.range(0, 500).filter(chosen::isOutlier).count()).isLessThan(25);
        assertThat(IntStream.range(500, 700).filter(chosen::isOutlier).count()).isGreaterThan(160);
        assertThat(ARC.order(chosen)).isGreaterThan(0.99);
        assertThat(said(fit(rows, ""))).contains("--outliers auto");
    }

    @Test
    void weighsDownANoisyColumn() {
        NoisyCurve coil = new NoisyCurve(t -> new double[] {Math.cos(4 * t), Math.sin(4 * t), t}, 700, .04, .04, .4);
        Fit chosen = auto(coil.rows);

        double[] divisors = chosen.model().scale().orElseThrow();
        assertThat(divisors[2] / divisors[0]).isCloseTo(10, within(2.0));
        assertThat(coil.order(chosen)).isGreaterThan(0.99);
    }

    @Test
    void goesStraightThroughACrossing() {
        NoisyCurve alpha = new NoisyCurve(
                t -> {
                    double s = 2.8 * t - 1.4;
                    return new double[] {1.5 * s * s, 1.5 * (s * s * s - s)};
                },
                800,
                0.04,
                0.04);

        // Turning at the crossing reverses the loop, and gives about 0.3.
        assertThat(alpha.order(fit(alpha.rows, ""))).isGreaterThan(0.93);
    }

    @Test
    void keepsTheLegsOfAHairpinApart() {
        NoisyCurve hairpin = new NoisyCurve(
                t -> new double[] {Math.hypot(6 * t - 3, 0.2), 0.2 * Math.tanh(30 * t - 15)}, 600, 0.05, 0.05);

        assertThat(hairpin.order(fit(hairpin.rows, ""))).isGreaterThan(0.98);
    }

    @Test
    void givesALongThinTrackTheAtomsThatItNeeds() {
        NoisyCurve track = new NoisyCurve(t -> new double[] {150 * t, Math.sin(150 * t)}, 2000, 0.015, 0.015);
        Fit fit = fit(track.rows, "");

        // With 200 atoms the corners that are cut cost more than the noise.
        assertThat(track.error(fit(track.rows, "atoms=200"))).isGreaterThan(1);
        assertThat(track.error(fit)).isLessThan(1);
    }

    @Test
    void takesARowWrittenAThousandTimesForOneObservation() {
        double[][] stop = new double[1000][];
        Arrays.fill(stop, ARC.rows[200]);

        assertThat(ARC.error(fit(ARC.with(stop), ""))).isLessThan(NEAR_THE_TRUE_CURVE);
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 80, 200})
    void keepsEveryRowOfAnArcWithoutNoise(int count) {
        double[][] rows = new double[count][];
        Arrays.setAll(rows, j -> new double[] {Math.cos(4.0 * j / count), Math.sin(4.0 * j / count)});
        Model model = auto(rows).model();

        assertThat(model.outliers()).isEmpty();
        assertThat(model.explained()).isGreaterThan(0.999);
    }

    @Test
    void seesNoBackgroundInThreeRows() {
        assertThat(said(fit(new double[][] {{0, 0}, {1, 3}, {5, 1}}, ""))).doesNotContain("background");
    }

    @Test
    void doesNotShrinkToAPointOnThreeRows() {
        assertThat(Fits.explained(new double[][] {{0, 0}, {2, 0}, {1, 1.5}}, ""))
                .isGreaterThan(0.1);
    }

    @Test
    void namesSeparatePieces() {
        assertThat(said(fit(ARC.with(Fits.mapped(ARC.rows, row -> new double[] {row[0] + 6, row[1]})), "")))
                .contains("--pieces 2");
    }

    @Test
    void saysThatARoundCloudHasNoOrder() {
        NoisyCurve cloud = new NoisyCurve(t -> new double[3], 400, 1, 1, 1);

        assertThat(said(auto(cloud.rows))).contains("No curve stands out");
    }

    @Test
    void takesOneRouteThroughARoundCloudAtAnySeed() {
        NoisyCurve cloud = new NoisyCurve(t -> new double[3], 200, 1.2, 1, 1);

        assertThat(Fits.gap(
                        fit(cloud.rows, "seed=1").model().atoms(),
                        fit(cloud.rows, "seed=2").model().atoms()))
                .isLessThan(0.05);
    }

    @Test
    void repeatsAFitFromItsRoundedOptions() {
        Model first = fit(ARC.rows, "").model();
        String options = String.format(
                Locale.ROOT,
                "atoms=%d bound=%.4g",
                first.parameters().integer("atoms").orElseThrow(),
                first.parameters().number("bound").orElseThrow());

        assertThat(Fits.explained(ARC.rows, options)).isCloseTo(first.explained(), within(1e-3));
    }

    @Property(tries = 80, seed = "1")
    void certifiesAnyFewRowsOfTiedNumbers(
            @ForAll @IntRange(min = 1, max = 40) int count,
            @ForAll @IntRange(min = 1, max = 15) int columns,
            @ForAll @IntRange(min = 1, max = 4) int levels,
            @ForAll long seed) {
        Random random = new Random(seed);
        double[][] rows = new double[count + 1][];
        Arrays.setAll(
                rows, j -> random.ints(columns, 0, levels).asDoubleStream().toArray());
        rows[0][0] = -1;

        Model model = auto(rows).model();

        assertThat(model.explained()).isBetween(0.0, 1 + 1e-9);
        assertThat(Fits.check(model, rows, "kantorovich").holds()).isTrue();
    }
}
