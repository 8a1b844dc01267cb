package dev.kantor.solvers.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Domain;
import dev.kantor.api.Estimate;
import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Solution;
import dev.kantor.api.Solver;
import dev.kantor.api.Stop;
import dev.kantor.api.Task;
import dev.kantor.api.Trait;
import dev.kantor.domains.curves.BoundedLength;
import dev.kantor.domains.curves.LengthRatio;
import dev.kantor.domains.curves.Monotone;
import dev.kantor.kernels.search.Relaxation;
import dev.kantor.testkit.Fixtures;
import dev.kantor.testkit.ReferenceDomain;
import dev.kantor.testkit.SolverContract;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MartingaleSolverTest extends SolverContract {
    private static final Measure ARC = Fixtures.arc(120, 2, 1);

    @Override
    protected Solver solver() {
        return new MartingaleSolver();
    }

    @Override
    protected Run run() {
        return Witnesses.RUN;
    }

    @Override
    protected List<Setting> settings() {
        return List.of(
                new Setting(new BoundedLength(), Fits.atoms(4).with("bound", 2.0), new ConvexOrder()),
                new Setting(new LengthRatio(), Fits.atoms(4).with("bound", 2.3), new ConvexOrder()),
                new Setting(new ReferenceDomain(3), Arguments.NONE, new ConvexOrder()));
    }

    @Test
    void putsHalfTheMassAtEachEndOfAVeryShortCurve() {
        assertThat(Fits.explained(Fits.curve(5, 0.2, ARC))).isCloseTo(0.2 * 0.2 / 4, within(1e-7));
    }

    @Test
    void agreesWithTheNearestMemberWhereTheBoundIsSlack() {
        Problem problem = Fits.curve(6, 100, ARC);

        assertThat(Fits.explained(problem))
                .isCloseTo(1 - Relaxation.fit(problem, run()).loss(), within(1e-9));
    }

    /** Each end of the interval takes the longest tail whose mean it is, and the third atom takes the rest. */
    @ParameterizedTest
    @ValueSource(ints = {200, 20_000})
    void findsTheClosedFormForUniformRowsOnALine(int rows) {
        Measure uniform = Measure.of(IntStream.range(0, rows)
                .mapToObj(j -> new double[] {(j + 0.5) / rows * 2 - 1})
                .toArray(double[][]::new));
        double end = 0.6;
        double inner = 2 * end - 1;
        double variance = (1 - inner) * end * end;

        double found = Fits.explained(Fits.curve(3, 2 * end / Math.sqrt(uniform.variance()), uniform));

        assertThat(found * uniform.variance()).isCloseTo(variance, within(2e-5));
    }

    @Test
    void isNoWorseThanADominatedStart() {
        Problem problem = Fits.curve(6, 2.5, ARC);
        Measure answer = Fits.solved(problem, run()).estimate().atoms();
        Shape stuck = new StuckShape(problem.shape());
        Problem withStart = Fits.problem(new OneShape(stuck), Arguments.NONE, ARC);

        assertThat(Fits.explained(withStart)).isLessThan(answer.variance() - 0.1);
        assertThat(Fits.explained(withStart.withStarts(List.of(answer)))).isCloseTo(answer.variance(), within(1e-8));
    }

    @Test
    void saysWhenOnlyThePointIsDominated() {
        Measure falling = Measure.of(new double[][] {{0, 3}, {1, 2}, {2, 1}, {3, 0}});

        Solution solution = Fits.solved(Fits.problem(new Monotone(), Fits.atoms(3), falling), run());

        assertThat(solution.estimate().variance()).isZero();
        assertThat(solution.notes()).singleElement().asString().contains("point at their mean");
    }

    @Test
    void saysWhenTheTimeRanOut() {
        Run hurried = run().toBuilder().timeLimit(Duration.ZERO).build();

        assertThat(Fits.solved(Fits.curve(6, 2.5, ARC), hurried).stop().reason())
                .isEqualTo(Stop.Reason.TIME_LIMIT);
    }

    private record OneShape(Shape only) implements Domain {
        @Override
        public String id() {
            return "one";
        }

        @Override
        public String description() {
            return "A given shape.";
        }

        @Override
        public Shape shape(Task task, Run run) {
            return only;
        }
    }

    /** The members of another shape, with a projection so poor that no search can find a good one. */
    private record StuckShape(Shape members) implements Shape {
        @Override
        public Arguments arguments() {
            return members.arguments();
        }

        @Override
        public int atoms() {
            return members.atoms();
        }

        @Override
        public Geometry geometry() {
            return members.geometry();
        }

        @Override
        public Set<Trait> traits() {
            return members.traits();
        }

        @Override
        public List<Constraint> membership(Estimate estimate) {
            return members.membership(estimate);
        }

        @Override
        public double[][] project(double[][] targets, double[] weights, double[][] current) {
            return new double[targets.length][targets[0].length];
        }
    }
}
