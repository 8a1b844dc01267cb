package dev.kantor.solvers.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.Solver;
import dev.kantor.api.Stop;
import dev.kantor.api.Task;
import dev.kantor.api.Verdict;
import dev.kantor.domains.curves.BoundedCurvature;
import dev.kantor.domains.curves.BoundedLength;
import dev.kantor.domains.curves.LengthRatio;
import dev.kantor.domains.curves.Monotone;
import dev.kantor.kernels.search.Relaxation;
import dev.kantor.testkit.Fixtures;
import dev.kantor.testkit.ReferenceDomain;
import dev.kantor.testkit.SolverContract;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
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
                new Setting(new BoundedLength(), ConvexFits.atoms(4).with("bound", 2.0), new ConvexOrder()),
                new Setting(new LengthRatio(), ConvexFits.atoms(4).with("bound", 2.3), new ConvexOrder()),
                new Setting(new ReferenceDomain(3), Arguments.NONE, new ConvexOrder()));
    }

    @Property(tries = 4, seed = "1")
    void endsOnAMartingaleForAnyRows(
            @ForAll @IntRange(min = 3, max = 12) int rows,
            @ForAll @IntRange(min = 1, max = 5) int columns,
            @ForAll @IntRange(min = 2, max = 4) int atoms) {
        Problem problem = ConvexFits.curve(atoms, 1.5, Fixtures.cloud(rows, columns, rows));

        // No curve of length B has a variance above B²/4.
        assertThat(ConvexFits.explained(problem)).isPositive().isLessThanOrEqualTo(1.5 * 1.5 / 4 + 1e-9);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void givesAnswersThatTheTestProvesWithoutTheirCoupling(int seed) {
        Arguments arguments = ConvexFits.atoms(10).with("bound", 0.2);
        Problem problem = ConvexFits.problem(new BoundedCurvature(), arguments, Fixtures.arc(20, 2, seed));

        Witnesses.assertHolds(ConvexFits.solved(problem, run()).estimate().atoms(), problem.data());
    }

    /** Both rows of a pair go to their midpoint, on the first axis. A line through the whole rows is not dominated. */
    @Test
    void findsAFlatHoweverThinTheRowsAreAcrossIt() {
        Measure.Builder pairs = Measure.builder(2);
        double[] across = {0.3, -1, 0.7};
        for (int pair = 0; pair < 3; pair++) {
            for (int side : new int[] {-1, 1}) {
                double along = pair - 1 + 0.1 * side;
                double thin = 1e-5 * side * across[pair];
                pairs.add(new double[] {0.6 * along - 0.8 * thin, 0.8 * along + 0.6 * thin}, 1);
            }
        }
        Problem problem = ConvexFits.problem(CustomDomain.line(3), Arguments.NONE, pairs.build());

        assertThat(ConvexFits.explained(problem)).isGreaterThan((2.0 / 3) / (2.0 / 3 + 0.01) - 1e-5);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void takesTheLargestMultipleUnderAnotherRelation(boolean tellsIt) {
        Arguments arguments = ConvexFits.atoms(4).with("bound", 2.3);
        Problem problem = Problem.of(new LengthRatio(), Task.of(ARC, new HalfTheVariance(tellsIt), arguments), run());

        assertThat(solver().refusal(problem)).isEmpty();
        assertThat(solver().solve(problem, run()).estimate().variance()).isCloseTo(0.5, within(tellsIt ? 1e-8 : 2e-7));
    }

    @Test
    void notesThatAShortCurveIsPiledOnItsEnds() {
        assertThat(ConvexFits.solved(ConvexFits.curve(5, 1.8, ARC), run()).notes())
                .singleElement()
                .asString()
                .contains("piled");
    }

    @Test
    void putsHalfTheMassAtEachEndOfAVeryShortCurve() {
        assertThat(ConvexFits.explained(ConvexFits.curve(5, 0.2, ARC))).isCloseTo(0.2 * 0.2 / 4, within(1e-7));
    }

    @Test
    void agreesWithTheNearestMemberWhereTheBoundIsSlack() {
        Problem problem = ConvexFits.curve(6, 100, ARC);

        assertThat(ConvexFits.explained(problem))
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

        double found = ConvexFits.explained(ConvexFits.curve(3, 2 * end / Math.sqrt(uniform.variance()), uniform));

        assertThat(found * uniform.variance()).isCloseTo(variance, within(2e-5));
    }

    @Test
    void isNoWorseThanADominatedStart() {
        Problem problem = ConvexFits.curve(6, 2.5, ARC);
        Measure answer = ConvexFits.solved(problem, run()).estimate().atoms();
        Problem withStart = ConvexFits.problem(CustomDomain.stuck(problem.shape()), Arguments.NONE, ARC);

        assertThat(ConvexFits.explained(withStart)).isLessThan(answer.variance() - 0.1);
        assertThat(ConvexFits.explained(withStart.withStarts(List.of(answer))))
                .isCloseTo(answer.variance(), within(1e-8));
    }

    @Test
    void saysWhenOnlyThePointIsDominated() {
        Measure falling = Measure.of(new double[][] {{0, 3}, {1, 2}, {2, 1}, {3, 0}});

        Solution solution = ConvexFits.solved(ConvexFits.problem(new Monotone(), ConvexFits.atoms(3), falling), run());

        assertThat(solution.estimate().variance()).isZero();
        assertThat(solution.notes()).singleElement().asString().contains("point at their mean");
    }

    @Test
    void givesMoreThanAPointWhenTheTimeRanOutAndSaysSo() {
        Run hurried = run().toBuilder().timeLimit(Duration.ZERO).build();

        Solution solution = ConvexFits.solved(
                ConvexFits.problem(new LengthRatio(), ConvexFits.atoms(6).with("bound", 2.5), ARC), hurried);

        assertThat(solution.stop().reason()).isEqualTo(Stop.Reason.TIME_LIMIT);
        assertThat(solution.estimate().variance()).isGreaterThan(0.01);
    }

    private record HalfTheVariance(boolean tellsItsMultiple) implements DominanceRelation {
        @Override
        public String id() {
            return "half";
        }

        @Override
        public String description() {
            return "At most half of the variance.";
        }

        @Override
        public Verdict test(Estimate lower, Measure upper, Run run) {
            double multiple = Math.sqrt(upper.variance() / 2 / lower.variance());
            Verdict verdict = Verdict.of(
                    multiple >= 1 ? Verdict.Outcome.HOLDS : Verdict.Outcome.FAILS, multiple - 1, "By variance.");
            return tellsItsMultiple ? verdict.withLargestMultiple(multiple) : verdict;
        }
    }
}
