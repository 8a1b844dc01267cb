package dev.kantor.relations.intermediate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.TransportProblem;
import dev.kantor.api.Verdict;
import dev.kantor.api.Verdict.Outcome;
import dev.kantor.relations.kantorovich.KantorovichDominance;
import dev.kantor.testkit.Couplings;
import dev.kantor.testkit.Fixtures;
import dev.kantor.transport.exact.ExactBackend;
import java.util.OptionalDouble;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class IntermediateDominanceTest {
    private static final Run RUN =
            Run.builder().threads(1).backend(new ExactBackend()).build();

    private static Verdict test(Measure lower, Measure upper, double radius) {
        Run run =
                RUN.toBuilder().arguments(Arguments.NONE.with("radius", radius)).build();
        return new IntermediateDominance().test(Estimate.of(lower), upper, run);
    }

    private static Measure upper(int seed) {
        return Fixtures.standard(Fixtures.cloud(7, 2 + seed % 2, seed));
    }

    /** Smaller than the rows and unrelated to them. For odd seeds its mean is not theirs. */
    private static Measure lower(int seed, double size) {
        Measure atoms = Fixtures.standard(Fixtures.cloud(4, 2 + seed % 2, 1000 + seed));
        double[] origin = new double[atoms.dimension()];
        origin[0] = 0.05 * (seed % 2);
        return atoms.mapped(origin, size);
    }

    private static double squaredDistance(Measure first, Measure second) {
        return RUN.transport(TransportProblem.of(first, second)).cost();
    }

    /** The right side of Wiesel and Zhang's inequality, less its left. */
    private static double room(Measure lower, Measure upper, Measure third) {
        return upper.variance()
                - lower.momentAbout(upper.mean())
                - squaredDistance(upper, third)
                + squaredDistance(lower, third);
    }

    private static void assertWitnessed(Measure lower, Measure upper, double radius, Verdict verdict) {
        double reach = radius * Math.sqrt(lower.momentAbout(upper.mean()));
        if (!verdict.holds()) {
            Measure third = verdict.measure().orElseThrow();
            assertThat(squaredDistance(lower, third)).isLessThanOrEqualTo(reach * reach + 1e-12);
            assertThat(room(lower, upper, third)).isNegative().isLessThanOrEqualTo(verdict.margin() + 1e-12);
            return;
        }
        Couplings.assertCouples("the witness", verdict.coupling().orElseThrow(), lower, upper);
        double[][] drifts = new double[lower.size()][lower.dimension()];
        verdict.coupling().orElseThrow().forEach((atom, row, mass) -> {
            for (int k = 0; k < lower.dimension(); k++) {
                drifts[atom][k] += mass * (upper.coordinate(row, k) - lower.coordinate(atom, k));
            }
        });
        double outwards = 0;
        double squares = 0;
        for (int i = 0; i < drifts.length; i++) {
            for (int k = 0; k < lower.dimension(); k++) {
                outwards += drifts[i][k] * lower.coordinate(i, k);
                squares += drifts[i][k] * drifts[i][k] / lower.mass(i);
            }
        }
        assertThat(outwards).isGreaterThanOrEqualTo(reach * Math.sqrt(squares) - 1e-9);
    }

    @Test
    void theLargestRadiusIsTheConeProgramsAndSeparatesTheVerdicts() throws Exception {
        int between = 0;
        for (int seed = 0; seed < 12; seed++) {
            Measure upper = upper(seed);
            Measure lower = lower(seed, 0.35);
            double expected = RadiusProgram.solve(lower, upper);

            assertThat(test(lower, upper, 0).largestRadius().orElse(0))
                    .as("seed %d", seed)
                    .isCloseTo(expected, within(1e-4));
            if (expected > 0.01 && expected < 0.99) {
                between++;
                Verdict inside = test(lower, upper, expected - 1e-4);
                Verdict outside = test(lower, upper, expected + 1e-4);
                assertThat(inside.outcome()).isEqualTo(Outcome.HOLDS);
                assertThat(outside.outcome()).isEqualTo(Outcome.FAILS);
                assertWitnessed(lower, upper, expected - 1e-4, inside);
                assertWitnessed(lower, upper, expected + 1e-4, outside);
            }
        }
        assertThat(between).isGreaterThan(5);
    }

    @Property(tries = 150, seed = "1")
    void everyVerdictHasAWitness(
            @ForAll @IntRange(max = 999) int seed,
            @ForAll @DoubleRange(min = 0.1, max = 0.9) double size,
            @ForAll @DoubleRange(max = 1) double radius) {
        Verdict verdict = test(lower(seed, size), upper(seed), radius);

        assertThat(verdict.outcome()).isNotEqualTo(Outcome.UNDECIDED);
        assertWitnessed(lower(seed, size), upper(seed), radius, verdict);
        assertThat(verdict.radiusBound().orElse(0) - verdict.largestRadius().orElse(0))
                .isBetween(0.0, 1e-4);
    }

    @Property(tries = 30, seed = "2")
    void noMeasureWithinTheLargestRadiusBreaksTheInequality(@ForAll @IntRange(max = 999) int seed) {
        Measure upper = upper(seed);
        Measure lower = lower(seed, 0.4);
        OptionalDouble largest = test(lower, upper, 0).largestRadius();
        Assume.that(largest.isPresent());
        double reach = largest.orElseThrow() * Math.sqrt(lower.momentAbout(upper.mean()));
        // Each atom is split in two, so the third measure is no function of the lower one.
        Random random = new Random(seed);
        Measure.Builder third = Measure.builder(lower.dimension());
        for (int copy = 0; copy < 2 * lower.size(); copy++) {
            double[] point = lower.point(copy / 2);
            point[random.nextInt(point.length)] += random.nextBoolean() ? reach : -reach;
            third.add(point, lower.mass(copy / 2));
        }

        assertThat(room(lower, upper, third.build())).isGreaterThan(-1e-9);
    }

    @Property(tries = 40, seed = "3")
    void radiusZeroIsKantorovichDominance(
            @ForAll @IntRange(max = 999) int seed, @ForAll @DoubleRange(min = 0.4, max = 1) double size) {
        Verdict expected = new KantorovichDominance().test(Estimate.of(lower(seed, size)), upper(seed), RUN);
        Verdict verdict = test(lower(seed, size), upper(seed), 0);

        assertThat(verdict.outcome()).isEqualTo(expected.outcome());
        assertThat(verdict.margin()).isCloseTo(expected.margin(), within(1e-9));
    }

    @Test
    void oppositePointsHaveTheCosineOfTheirDrift() {
        Measure lower = Measure.of(new double[][] {{0.5, 0}, {-0.5, 0}});
        Measure upper = Measure.of(new double[][] {{0.8, 0.6}, {-0.8, -0.6}});

        assertThat(test(lower, upper, 0).largestRadius().orElseThrow())
                .isCloseTo(0.3 / Math.hypot(0.3, 0.6), within(1e-9));
    }
}
