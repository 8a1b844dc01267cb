package dev.kantor.relations.kantorovich;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.ConvexFunction;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.SparseCoupling;
import dev.kantor.api.Transport;
import dev.kantor.api.TransportBackend;
import dev.kantor.api.TransportProblem;
import dev.kantor.api.Verdict;
import dev.kantor.api.Verdict.Outcome;
import dev.kantor.kernels.Vectors;
import dev.kantor.testkit.Fixtures;
import dev.kantor.transport.exact.ExactBackend;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class KantorovichDominanceTest {
    private static final Run RUN =
            Run.builder().threads(1).backend(new ExactBackend()).build();

    // The margin is the upper moment less the lower one and the squared distance, over the upper moment.
    @Test
    void isNotTransitiveOnALine() {
        Measure low = Measure.of(new double[][] {{-4}, {2}}, new double[] {1, 2});
        Measure middle = Measure.of(new double[][] {{-4}, {0}, {4}});
        Measure high = Measure.of(new double[][] {{-3}, {6}}, new double[] {2, 1});
        assertVerdict(low, middle, Outcome.HOLDS, (32.0 / 3 - 8 - 8.0 / 3) / (32.0 / 3));
        assertVerdict(middle, high, Outcome.HOLDS, (18 - 32.0 / 3 - 14.0 / 3) / 18);
        assertVerdict(low, high, Outcome.FAILS, (18 - 8 - 14) / 18.0);
    }

    @Test
    void isNotTransitiveInThePlane() {
        Measure low = Measure.of(new double[][] {{0, -1}, {0, 1}});
        Measure middle = Measure.of(new double[][] {{-1, -1}, {1, 1}});
        Measure high = Measure.of(new double[][] {{-2, 0}, {2, 0}});
        assertVerdict(low, middle, Outcome.HOLDS, (2 - 1 - 1) / 2.0);
        assertVerdict(middle, high, Outcome.HOLDS, (4 - 2 - 2) / 4.0);
        assertVerdict(low, high, Outcome.FAILS, (4 - 1 - 5) / 4.0);
    }

    @Test
    void holdsForSpheresThatReachBeyondTheData() {
        double inner = 0.5;
        double share = 0.1;
        double outer = (1 + Math.sqrt(1 + 4 * (inner - inner * inner) * (1 / share - 1))) / 2;
        Measure.Builder circles = Measure.builder(2);
        Measure.Builder unit = Measure.builder(2);
        for (int i = 0; i < 12; i++) {
            double x = Math.cos(Math.PI * i / 6);
            double y = Math.sin(Math.PI * i / 6);
            circles.add(new double[] {inner * x, inner * y}, 1 - share).add(new double[] {outer * x, outer * y}, share);
            unit.add(new double[] {x, y}, 1);
        }
        assertVerdict(circles.build(), unit.build(), Outcome.HOLDS, 0);
    }

    @Property(tries = 30, seed = "1")
    void changesItsVerdictAtTheMultipleThatSortingGives(@ForAll @IntRange(min = 2, max = 40) int size) {
        Measure lower =
                Fixtures.standard(Measure.of(Fixtures.cloud(size, 1, size).points()));
        Measure upper =
                Fixtures.standard(Measure.of(Fixtures.cloud(size, 1, -size).points()));
        double[] xs = sorted(lower);
        double[] ys = sorted(upper);
        double multiple = 0;
        for (int j = 0; j < size; j++) {
            multiple += xs[j] * ys[j] / size;
        }
        assertThat(test(lower, upper, RUN).largestMultiple()).hasValueCloseTo(multiple, within(1e-12));
        assertThat(test(lower.scaled(multiple), upper, RUN).outcome()).isEqualTo(Outcome.HOLDS);
        assertThat(test(lower.scaled(multiple * 1.000001), upper, RUN).outcome())
                .isEqualTo(Outcome.FAILS);
    }

    @Test
    void refutesWithAFunctionThatCanBeCheckedByHand() {
        Measure upper = Fixtures.arc(80, 3, 1);
        Measure lower = Fixtures.cellMeans(upper, 5).scaled(1.05);
        ConvexFunction function = test(lower, upper, RUN).function().orElseThrow();
        double gap = 0;
        for (int i = 0; i < lower.size(); i++) {
            double[] atom = lower.point(i);
            gap += lower.mass(i) * (Vectors.dot(atom, atom) + function.intercepts()[i]);
        }
        for (int j = 0; j < upper.size(); j++) {
            gap -= upper.mass(j) * function.at(upper.point(j));
        }
        assertThat(gap).isGreaterThan(0.01);
    }

    @Test
    void doesNotRefuteFromAPoorCoupling() {
        Measure pair = Measure.of(new double[][] {{-1}, {1}});
        Run misled = RUN.toBuilder().backend(new CrossingBackend()).build();
        assertThat(test(pair, pair, misled).outcome()).isEqualTo(Outcome.UNDECIDED);
    }

    private static double[] sorted(Measure line) {
        return Arrays.stream(line.points())
                .mapToDouble(point -> point[0])
                .sorted()
                .toArray();
    }

    private static Verdict test(Measure lower, Measure upper, Run run) {
        return new KantorovichDominance().test(Estimate.of(lower), upper, run);
    }

    private static void assertVerdict(Measure lower, Measure upper, Outcome outcome, double margin) {
        Verdict verdict = test(lower.scaled(1 / Math.sqrt(upper.variance())), Fixtures.standard(upper), RUN);
        assertThat(verdict.outcome()).isEqualTo(outcome);
        assertThat(verdict.margin()).isCloseTo(margin, within(1e-12));
    }

    /** Swaps two points, and claims that nothing is cheaper. */
    private static final class CrossingBackend implements TransportBackend {
        @Override
        public String id() {
            return "crossing";
        }

        @Override
        public String description() {
            return "Wrong on purpose.";
        }

        @Override
        public Transport solve(TransportProblem problem, Run run) {
            return Transport.optimal(SparseCoupling.ofLabels(2, new int[] {1, 0}, problem.rows()), 4, new double[2]);
        }
    }
}
