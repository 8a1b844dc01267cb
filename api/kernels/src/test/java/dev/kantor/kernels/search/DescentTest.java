package dev.kantor.kernels.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Estimate;
import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Stop;
import dev.kantor.api.Trait;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DescentTest {
    private static final Run RUN = Run.builder().threads(1).build();
    private static final Effort THOROUGH = new Effort(500, 1e-10);

    @Test
    void placesAtomsThatLostTheirRowsAndReachesTheEvenQuantiser() {
        double[][] crowded = {{-0.9}, {5}, {6}, {7}};
        Fit fit = new Descent(new Interval(4, 1), even(4000), RUN).from(crowded, 1, THOROUGH);
        assertThat(fit.stop().reason()).isEqualTo(Stop.Reason.CONVERGED);
        assertThat(fit.loss()).isCloseTo(0.5 * 0.5 / 12, within(1e-6));
    }

    @Test
    void neverLosesByMoreSteps() {
        Descent descent = new Descent(new Interval(5, 0.7), even(500), RUN);
        double[][] start = {{-1}, {-0.95}, {-0.9}, {-0.8}, {-0.7}};
        double last = Double.POSITIVE_INFINITY;
        for (int steps = 1; steps <= 20; steps++) {
            double loss = descent.from(start, 1.2, new Effort(steps, 0)).loss();
            assertThat(loss).isLessThanOrEqualTo(last + 1e-15);
            last = loss;
        }
    }

    // Cells of masses 1/4 have means ±1/4 and ±3/4. With the outer atoms held at 0.6, the inner ones lie at s / 4,
    // and the slack is gone when (s² - s) / 16 = 0.6 × 0.15.
    @Test
    void dilatesACouplingUntilItsSlackIsGone() {
        Descent descent = new Descent(new Interval(4, 0.6), even(400), RUN);
        Fit plain = descent.from(new double[][] {{-0.75}, {-0.25}, {0.25}, {0.75}}, 1, Effort.ONE_TURN);
        Fit tight = Tightness.ofCoupling(descent, plain);
        assertThat(tight.dilation()).isCloseTo(1.8, within(1e-8));
        assertThat(tight.largestMultiple()).isCloseTo(1, within(1e-10));
    }

    @Test
    void everyLevelKeepsARemoteRowAtAboutItsOwnMass() {
        double[][] points = even(60_000).points();
        points[777][0] = 1000;
        Measure raw = Measure.of(points);
        Measure rows = raw.mapped(raw.mean(), 1 / Math.sqrt(raw.variance()));
        List<Measure> levels = Levels.of(rows, 2000, RUN);
        assertThat(levels).hasSize(3).endsWith(rows);
        for (Measure level : levels) {
            assertThat(level.variance()).isCloseTo(1, within(0.02));
            assertThat(level.mean()[0]).isCloseTo(0, within(1e-12));
        }
    }

    private static Measure even(int count) {
        double[][] points = new double[count][];
        Arrays.setAll(points, j -> new double[] {(2 * j + 1.0) / count - 1});
        return Measure.of(points);
    }

    /** Free masses on a line, within {@code reach} of zero. */
    private record Interval(int atoms, double reach) implements Shape {
        @Override
        public double[][] project(double[][] targets, double[] weights, double[][] current) {
            return Arrays.stream(targets)
                    .map(target -> new double[] {Math.max(-reach, Math.min(reach, target[0]))})
                    .toArray(double[][]::new);
        }

        @Override
        public List<Constraint> membership(Estimate estimate) {
            throw new AssertionError("a descent trusts the projection");
        }

        @Override
        public Geometry geometry() {
            return Geometry.PATH;
        }

        @Override
        public Set<Trait> traits() {
            return Set.of(Trait.CONTRACTIBLE);
        }

        @Override
        public Arguments arguments() {
            return Arguments.NONE;
        }
    }
}
