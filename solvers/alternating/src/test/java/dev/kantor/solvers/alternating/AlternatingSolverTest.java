package dev.kantor.solvers.alternating;

import static dev.kantor.solvers.alternating.Solving.KANTOROVICH;
import static dev.kantor.solvers.alternating.Solving.NONE;
import static dev.kantor.solvers.alternating.Solving.RUN;
import static dev.kantor.solvers.alternating.Solving.atoms;
import static dev.kantor.solvers.alternating.Solving.bounded;
import static dev.kantor.solvers.alternating.Solving.distance;
import static dev.kantor.solvers.alternating.Solving.problem;
import static dev.kantor.solvers.alternating.Solving.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.Guide;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.Stop;
import dev.kantor.api.Task;
import dev.kantor.domains.curves.BoundedLength;
import dev.kantor.kernels.Vectors;
import dev.kantor.testkit.Fixtures;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class AlternatingSolverTest {
    private static final Run HURRIED = RUN.toBuilder().timeLimit(Duration.ZERO).build();
    private static final BoundedLength LENGTH = new BoundedLength();

    @Test
    void followsASpiralThatThePrincipalAxisCutsAcross() {
        Measure spiral = Solving.around(
                t -> new double[] {(1 + 4 * t) * Math.cos(12 * t), (1 + 4 * t) * Math.sin(12 * t)}, 600, 0.1);
        double[][] curve = atoms(solve(problem(LENGTH, bounded(30, 11), KANTOROVICH, spiral)))
                .points();
        double winding = 0;
        for (int i = 1; i < curve.length; i++) {
            double cross = curve[i - 1][0] * curve[i][1] - curve[i - 1][1] * curve[i][0];
            winding += Math.atan2(cross, Vectors.dot(curve[i - 1], curve[i]));
        }
        assertThat(Math.abs(winding)).isCloseTo(12, within(1.5));
    }

    @Property(tries = 12, seed = "1")
    void isNeverWorseThanAStartEvenWithNoTime(
            @ForAll @IntRange(min = 2, max = 9) int count, @ForAll @DoubleRange(min = 0.3, max = 6) double bound) {
        Measure data = Fixtures.standard(Fixtures.cloud(40, 2, count));
        Problem widest = problem(LENGTH, bounded(count, bound), KANTOROVICH, data);
        Measure wide = atoms(solve(widest));
        assertThat(solve(widest.withStarts(List.of(wide)), HURRIED).estimate().variance())
                .isGreaterThan(wide.variance() - 1e-9);

        Problem nearest = problem(LENGTH, bounded(count, bound), NONE, data);
        Solution near = solve(nearest);
        assertThat(distance(solve(nearest.withStarts(List.of(atoms(near))), HURRIED), data))
                .isLessThan(distance(near, data) + 1e-9);
    }

    @Test
    void shrinksAStartThatIsNotDominated() {
        Measure data = Solving.segment(100);
        Measure tooWide = Measure.of(new double[][] {{-1.2, -1.6}, {1.2, 1.6}});
        Solution solution =
                solve(problem(LENGTH, bounded(2, 5), KANTOROVICH, data).withStarts(List.of(tooWide)));
        assertThat(solution.estimate().variance()).isCloseTo(0.75, within(1e-3));
    }

    @Test
    void doesNotCallACurveShortThatReachesAFarOutlier() {
        double[][] points = Fixtures.arc(100, 2, 1).points();
        points[0] = new double[] {1e6, 0};
        Solution solution = solve(problem(LENGTH, Arguments.NONE, KANTOROVICH, Fixtures.standard(Measure.of(points))));
        assertThat(solution.estimate().variance()).isCloseTo(1, within(1e-9));
        assertThat(solution.notes()).isEmpty();
    }

    @Test
    void saysWhyItStopped() {
        Problem problem = problem(LENGTH, bounded(10, 3), KANTOROVICH, Fixtures.arc(300, 2, 1));
        assertThat(solve(problem).stop().reason()).isEqualTo(Stop.Reason.CONVERGED);
        assertThat(solve(problem, HURRIED).stop().reason()).isEqualTo(Stop.Reason.TIME_LIMIT);
    }

    @Test
    void turnsWithTheRows() {
        Measure data = Fixtures.arc(300, 2, 2);
        Measure turned = Measure.of(turned(data.points()));
        for (Arguments arguments : List.of(bounded(12, 2.5), Arguments.NONE)) {
            double[][] expected = turned(
                    atoms(solve(problem(LENGTH, arguments, KANTOROVICH, data))).points());
            double[][] found = atoms(solve(problem(LENGTH, arguments, KANTOROVICH, turned)))
                    .points();
            assertThat(found).hasSameDimensionsAs(expected);
            for (double[] atom : expected) {
                assertThat(found).matches(all -> Arrays.stream(all).anyMatch(x -> Vectors.distance(x, atom) < 1e-7));
            }
        }
    }

    @Test
    void opensACircleWhereTheGuideStarts() {
        Measure circle = Solving.circle(200);
        for (double[] start : new double[][] {{1, 0}, {0, -1}, {-0.6, 0.8}}) {
            Task task = Task.of(circle, KANTOROVICH, bounded(16, 5.8)).withGuide(Guide.NONE.withStart(start));
            assertThat(Vectors.distance(
                            atoms(solve(Problem.of(LENGTH, task, RUN))).point(0), start))
                    .isLessThan(0.45);
        }
    }

    @Test
    void refinesOnManyRowsToTheSameBitsAtAnyNumberOfThreads() {
        Problem problem = problem(LENGTH, bounded(5, 10), KANTOROVICH, Solving.segment(40_000));
        Measure onOne = atoms(solve(problem));
        Measure onTwo = atoms(solve(problem, RUN.toBuilder().threads(2).build()));
        assertThat(onOne.variance()).isCloseTo(1 - 1.0 / 25, within(1e-4));
        assertThat(onTwo.points()).isDeepEqualTo(onOne.points());
    }

    private static double[][] turned(double[][] points) {
        return Arrays.stream(points)
                .map(p -> new double[] {0.28 * p[0] - 0.96 * p[1], 0.96 * p[0] + 0.28 * p[1]})
                .toArray(double[][]::new);
    }
}
