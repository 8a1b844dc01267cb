package dev.kantor.transport.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Transport;
import dev.kantor.api.TransportProblem;
import dev.kantor.kernels.Vectors;
import dev.kantor.testkit.Couplings;
import dev.kantor.testkit.Fixtures;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactBackendTest {
    private final ExactBackend backend = new ExactBackend();

    @Property(tries = 40, seed = "3", edgeCases = EdgeCasesMode.NONE)
    void provesItsCostFromAnyStartInAnyUnits(
            @ForAll long seed,
            @ForAll PointLayouts atomScatter,
            @ForAll PointLayouts rowScatter,
            @ForAll @IntRange(min = -9, max = 9) int exponent) {
        SplittableRandom random = new SplittableRandom(seed);
        int columns = 1 + random.nextInt(random.nextBoolean() ? 3 : 11);
        double unit = Math.pow(10, exponent);
        Measure few = atomScatter.of(1 + random.nextInt(40), columns, random).scaled(unit);
        Measure many = rowScatter.of(1 + random.nextInt(2500), columns, random).scaled(unit);
        TransportProblem problem =
                random.nextInt(4) == 0 ? TransportProblem.of(many, few) : TransportProblem.of(few, many);
        double[] start = proven(problem).potentials();
        double noise = unit * unit * Math.pow(10, random.nextInt(-6, 4));
        Arrays.setAll(start, i -> start[i] + noise * random.nextGaussian());
        proven(problem.withPotentials(start));
    }

    @ParameterizedTest
    @CsvSource({
        "NORMAL, 700, NORMAL, 800, 2",
        "NORMAL, 400, UNEVEN, 400, 50",
        "LATTICE, 900, LATTICE, 625, 2",
        "LATTICE, 49, REPEATED, 20000, 2",
        "ONE_POINT, 20, NORMAL, 10000, 2"
    })
    void provesLargeAndHeavilyTiedProblems(PointLayouts first, int atoms, PointLayouts second, int rows, int columns) {
        SplittableRandom random = new SplittableRandom(1);
        proven(TransportProblem.of(first.of(atoms, columns, random), second.of(rows, columns, random)));
    }

    @Test
    void cutsAShiftedLatticeIntoSquaresFarFromZero() {
        SplittableRandom random = new SplittableRandom(0);
        Measure atoms = PointLayouts.LATTICE.of(8 * 8, 2, random).mapped(new double[] {-1e8 - 3, 1e8}, 1);
        Measure rows = PointLayouts.LATTICE.of(128 * 128, 2, random).mapped(new double[] {-1e8, 1e8}, 1);
        double withinSquares = 2 * (16 * 16 - 1) / 12.0 / (128 * 128);
        assertThat(backend.solve(TransportProblem.of(atoms, rows), Fixtures.run())
                        .cost())
                .isCloseTo(3 * 3 + withinSquares, within(1e-12));
    }

    @Test
    void splitsNoRowWhenTheMassesDivideEvenly() {
        SplittableRandom random = new SplittableRandom(2);
        Transport answer = proven(
                TransportProblem.of(PointLayouts.NORMAL.of(7, 2, random), PointLayouts.NORMAL.of(7 * 99, 2, random)));
        AtomicInteger entries = new AtomicInteger();
        answer.coupling().forEach((atom, row, mass) -> entries.incrementAndGet());
        assertThat(entries).hasValue(7 * 99);
    }

    @ParameterizedTest
    @CsvSource({"REPEATED, 2", "UNEVEN, 3", "NORMAL, 12"})
    void givesTheSameBitsWhateverTheThreadsAndTheSeed(PointLayouts scatter, int columns) {
        SplittableRandom random = new SplittableRandom(4);
        TransportProblem problem =
                TransportProblem.of(scatter.of(30, columns, random), scatter.of(6000, columns, random));
        assertThat(numbers(problem, Run.builder().threads(4).seed(1).build()))
                .isEqualTo(numbers(problem, Run.builder().threads(1).seed(2).build()));
    }

    @Test
    void stopsWhenCancelledMidway() {
        AtomicInteger checks = new AtomicInteger();
        Run run = Fixtures.run().toBuilder()
                .cancelledWhen(() -> checks.incrementAndGet() > 100)
                .build();
        TransportProblem problem = TransportProblem.of(Fixtures.cloud(50, 2, 1), Fixtures.cloud(20_000, 2, 2));
        assertThatThrownBy(() -> backend.solve(problem, run)).isInstanceOf(CancellationException.class);
        assertThat(checks).hasValue(101);
    }

    @Test
    void refusesWhatWouldTakeHours() {
        assertThat(backend.refusal(2000, 10_000_000, 50)).isEmpty();
        assertThat(backend.refusal(10_000_000, 2000, 51)).get().asString().contains("1e12");
        assertThat(backend.refusal(30_001, 30_001, 1)).get().asString().contains("30,000");
    }

    @Test
    void namesDistancesThatCannotBeSquared() {
        TransportProblem problem =
                TransportProblem.of(Measure.of(new double[][] {{0}}), Measure.of(new double[][] {{1}, {1e200}}));
        assertThatThrownBy(() -> backend.solve(problem, Fixtures.run()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Use larger units");
    }

    /** Weak duality: a coupling that costs no more than the bound of some potentials is optimal. */
    private Transport proven(TransportProblem problem) {
        Measure atoms = problem.atoms();
        Measure rows = problem.rows();
        Transport answer = backend.solve(problem, Fixtures.run());
        Couplings.assertCouples("exact", answer.coupling(), atoms, rows);
        double[][] places = atoms.points();
        double[] potentials = answer.potentials();
        double bound = Vectors.dot(atoms.masses(), potentials);
        for (int j = 0; j < rows.size(); j++) {
            double[] row = rows.point(j);
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < places.length; i++) {
                least = Math.min(least, Vectors.squaredDistance(places[i], row) - potentials[i]);
            }
            bound += rows.mass(j) * least;
        }
        double[] origin = new double[rows.dimension()];
        double rounding = 1e-11 * (atoms.momentAbout(origin) + rows.momentAbout(origin));
        assertThat(new double[] {Couplings.cost(answer.coupling(), atoms, rows), bound})
                .containsExactly(new double[] {answer.cost(), answer.cost()}, within(rounding));
        return answer;
    }

    private double[] numbers(TransportProblem problem, Run run) {
        Transport answer = backend.solve(problem, run);
        DoubleStream.Builder numbers = DoubleStream.builder().add(answer.cost());
        Arrays.stream(answer.potentials()).forEach(numbers);
        answer.coupling()
                .forEach((atom, row, mass) -> numbers.add(atom).add(row).add(mass));
        return numbers.build().toArray();
    }
}
