package dev.kantor.orchestrator.trend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.orchestrator.trend.LocalPolynomial.LocalValue;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalPolynomialTest {
    private static double[] ones(int count) {
        return IntStream.range(0, count).mapToDouble(j -> 1).toArray();
    }

    private static LocalPolynomial trend(double[] places, double[] weights, DoubleUnaryOperator value, double period) {
        return LocalPolynomial.trend(new PositionBins(
                places, weights, Arrays.stream(places).map(value).toArray(), period));
    }

    @ParameterizedTest
    @CsvSource({"0, false", "0, true", "1, false"})
    void twoStandardErrorsCoverTheTruthAboutAsOftenAsTheyShould(double period, boolean uneven) {
        DoubleUnaryOperator truth = x -> 3 * Math.exp(2 * Math.cos(2 * Math.PI * (x - 0.4)) - 2);
        Random random = new Random(1);
        int covered = 0;
        for (int trial = 0; trial < 60; trial++) {
            double[] places = random.doubles(250).toArray();
            double[] weights = uneven ? random.doubles(250, 0.1, 5).toArray() : ones(250);
            LocalPolynomial fit = trend(
                    places,
                    weights,
                    x -> truth.applyAsDouble(x) + (uneven ? 0.2 + x : 0.5) * random.nextGaussian(),
                    period);
            for (int i = 0; i <= 20; i++) {
                LocalValue estimate = fit.at(i / 20.0);
                covered += Math.abs(estimate.value() - truth.applyAsDouble(i / 20.0)) <= 1.96 * estimate.standardError()
                        ? 1
                        : 0;
            }
        }
        // In windows of a few dozen rows the errors are themselves uncertain, so a little under 0.95 is expected.
        assertThat(covered / (60.0 * 21)).isBetween(0.92, 0.98);
    }

    @Property(tries = 20, seed = "1")
    void aWeightOfTwoIsTheRowWrittenTwice(@ForAll long seed, @ForAll @IntRange(min = 2, max = 60) int count) {
        double[] places = new Random(seed).doubles(count).toArray();
        double[] weights = ones(count);
        weights[0] = 2;
        double[] twice = Arrays.copyOf(places, count + 1);
        twice[count] = places[0];

        LocalValue weighted = trend(places, weights, x -> Math.sin(40 * x), 0).at(places[0]);
        LocalValue repeated =
                trend(twice, ones(count + 1), x -> Math.sin(40 * x), 0).at(places[0]);

        assertThat(weighted.value()).isCloseTo(repeated.value(), within(1e-9));
        assertThat(weighted.standardError()).isCloseTo(repeated.standardError(), within(1e-9));
    }

    @Test
    void aParabolaIsExactAndAStretchWithoutValuesIsEmpty() {
        double[] places = IntStream.range(0, 400).mapToDouble(j -> j / 400.0).toArray();
        LocalPolynomial fit = trend(places, ones(400), x -> x < 0.5 ? 1 + x * x : Double.NaN, 0);

        assertThat(fit.at(0).value()).isCloseTo(1, within(1e-9));
        assertThat(fit.at(0.3).value()).isCloseTo(1.09, within(1e-9));
        assertThat(fit.at(0.8).value()).isNaN();
    }

    @Test
    void pastTheLastRowTheTrendIsNotExtrapolated() {
        LocalPolynomial fit = trend(IntStream.range(0, 100).asDoubleStream().toArray(), ones(100), x -> x * x, 0);

        assertThat(fit.at(102).value()).isCloseTo(99 * 99, within(1e-6));
    }

    @Test
    void aLoopHasNoSeam() {
        Random random = new Random(2);
        LocalPolynomial fit = trend(
                random.doubles(200).toArray(), ones(200), x -> Math.sin(2 * Math.PI * x) + random.nextGaussian(), 1);

        assertThat(fit.at(1).value()).isCloseTo(fit.at(0).value(), within(1e-9));
    }

    @Test
    void oneRowGivesAValueAndNoError() {
        LocalValue alone = trend(new double[] {2}, ones(1), x -> 7, 0).at(2);

        assertThat(alone.value()).isEqualTo(7);
        assertThat(alone.standardError()).isNaN();
        assertThat(trend(new double[0], ones(0), x -> 7, 0).at(2).value()).isNaN();
    }
}
