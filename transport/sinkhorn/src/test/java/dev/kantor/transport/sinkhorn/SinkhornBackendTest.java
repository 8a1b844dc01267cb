package dev.kantor.transport.sinkhorn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Transport;
import dev.kantor.api.TransportBackend;
import dev.kantor.api.TransportProblem;
import dev.kantor.kernels.Vectors;
import dev.kantor.testkit.Couplings;
import dev.kantor.testkit.Fixtures;
import dev.kantor.testkit.TransportContract;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SinkhornBackendTest extends TransportContract {
    private static final TransportProblem SMALL =
            TransportProblem.of(Fixtures.cloud(6, 2, 1), Fixtures.cloud(50, 2, 2));

    @Override
    protected TransportBackend backend() {
        return new SinkhornBackend();
    }

    @Override
    protected double slack() {
        return 0.002;
    }

    /** A run with these two options. */
    static Run runAt(double epsilon, double marginalError) {
        return Run.builder()
                .backend(new SinkhornBackend())
                .arguments(Arguments.NONE.with("epsilon", epsilon).with("marginal-error", marginalError))
                .build();
    }

    @ParameterizedTest
    @CsvSource({"7, 60, 2, 0.05", "60, 7, 3, 0.05", "30, 30, 1, 0.2", "4, 9000, 2, 0.3", "310, 320, 4, 0.3"})
    void findsThePlanOfTheTextbookIteration(int atomCount, int rowCount, int dimension, double epsilon) {
        Measure atoms = Fixtures.cloud(atomCount, dimension, 3);
        Measure rows = Fixtures.cloud(rowCount, dimension, 4);
        double[][] difference = TextbookSinkhorn.plan(atoms, rows, epsilon * rows.variance());
        runAt(epsilon, 1e-11)
                .transport(TransportProblem.of(atoms, rows))
                .coupling()
                .forEach((atom, row, mass) -> difference[atom][row] -= mass);
        assertThat(Arrays.stream(difference)
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .sum())
                .isLessThan(1e-9);
    }

    // The variance is 1, and the odds of crossing over a distance of 2 are exp(−4 / ε).
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 4, 100})
    void twoPointsSwapMassAtTheOddsOfTheClosedForm(double epsilon) {
        Measure pair = Measure.of(new double[][] {{-1}, {1}});
        Transport transport = runAt(epsilon, 1e-12).transport(TransportProblem.of(pair, pair));
        assertThat(transport.cost()).isCloseTo(4 / (1 + Math.exp(4 / epsilon)), within(1e-12));
        assertThat(transport.isOptimal()).isFalse();
    }

    @Test
    void thePotentialsGiveEachAtomItsMass() {
        double[] potentials = runAt(0.1, 1e-11).transport(SMALL).potentials();
        double[][] atoms = SMALL.atoms().points();
        Measure rows = SMALL.rows();
        double[] received = new double[atoms.length];
        for (int j = 0; j < rows.size(); j++) {
            double[] row = rows.point(j);
            double[] odds = new double[atoms.length];
            Arrays.setAll(
                    odds,
                    i -> Math.exp((potentials[i] - Vectors.squaredDistance(atoms[i], row)) / 0.1 / rows.variance()));
            Vectors.addTo(received, rows.mass(j) / Arrays.stream(odds).sum(), odds);
        }
        assertThat(received).containsExactly(SMALL.atoms().masses(), within(1e-10));
    }

    @Test
    void theUsersEpsilonOverridesTheSolversHint() {
        double atOne = runAt(1, 1e-6).transport(SMALL.withBlur(1e-4)).cost();
        assertThat(backend().solve(SMALL.withBlur(1), run()).cost()).isEqualTo(atOne);
        assertThat(backend().solve(SMALL.withBlur(1e-4), run()).cost()).isLessThan(atOne - 0.1);
    }

    @Test
    void theMarginalsAreExactHoweverEarlyItStops() {
        Run hurried = runAt(1e-6, 1e-9).toBuilder().timeLimit(Duration.ZERO).build();
        for (Run run : new Run[] {hurried, runAt(0.01, 0.5)}) {
            Transport transport = run.transport(SMALL);
            Couplings.assertCouples("an early stop", transport.coupling(), SMALL.atoms(), SMALL.rows());
            assertThat(transport.cost())
                    .isCloseTo(Couplings.cost(transport.coupling(), SMALL.atoms(), SMALL.rows()), within(1e-12));
        }
    }

    @Test
    void stopsWhenCancelled() {
        Run cancelled = run().toBuilder().cancelledWhen(() -> true).build();
        assertThatThrownBy(() -> backend().solve(SMALL, cancelled)).isInstanceOf(CancellationException.class);
    }

    @Test
    void refusesTooManyPairsBeforeAnyWork() {
        Measure large = Fixtures.cloud(50_000, 1, 5);
        assertThatThrownBy(() -> runAt(0.1, 1e-6).transport(TransportProblem.of(large, large)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("pairs");
        assertThat(backend().refusal(100, 10_000_000, 2)).isEmpty();
    }
}
