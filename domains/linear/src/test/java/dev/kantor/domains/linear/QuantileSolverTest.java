package dev.kantor.domains.linear;

import static dev.kantor.domains.linear.FactorModels.rank;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Figure;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.Solver;
import dev.kantor.api.Task;
import dev.kantor.kernels.Vectors;
import dev.kantor.relations.kantorovich.KantorovichDominance;
import dev.kantor.relations.none.NoRelation;
import dev.kantor.solvers.convex.ConvexOrder;
import dev.kantor.testkit.Fixtures;
import dev.kantor.testkit.SolverContract;
import dev.kantor.transport.exact.ExactBackend;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuantileSolverTest extends SolverContract {
    private static final DominanceRelation KANTOROVICH = new KantorovichDominance();
    private static final double NOISE = 0.25;

    @Override
    protected Solver solver() {
        return new QuantileSolver();
    }

    @Override
    protected Run run() {
        return Fixtures.run().toBuilder().backend(new ExactBackend()).build();
    }

    @Override
    protected List<Setting> settings() {
        return List.of(
                new Setting(new Gaussian(), Arguments.NONE, KANTOROVICH),
                new Setting(new Gaussian(), rank(1).with("cells", 3), new NoRelation()),
                new Setting(new Gaussian(), rank(2).with("cells", 40), KANTOROVICH),
                new Setting(new Gaussian(), rank(2), new ConvexOrder()));
    }

    @Test
    void twoRowsHoldTheVarianceOfAHalfNormalMean() {
        Solution solution = fit(Measure.of(new double[][] {{0, 0}, {3, 4}}), rank(1));

        assertThat(solution.estimate().variance()).isCloseTo(2 / Math.PI, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void approachesTheTrueSignalAndNoiseAsTheRowsGrow(int rank) {
        double[] few = errors(rank, 100);
        double[] many = errors(rank, 40_000);

        assertThat(many[0]).as("the noise's error").isLessThan(0.01).isLessThan(few[0]);
        assertThat(many[1]).as("the signal's error").isLessThan(0.04).isLessThan(few[1] / 3);
    }

    @Test
    void prefersAGaussianAxisToOneThatTwoOutliersMake() {
        double[][] points = new double[202][];
        Arrays.setAll(points, row -> row < 200 ? new double[] {0, Normal.quantile((row + 0.5) / 200)} : new double[2]);
        points[200][0] = -15;
        points[201][0] = 15;

        Solution solution = fit(Measure.of(points), rank(1));

        assertThat(solution.estimate().variance() * Measure.of(points).variance())
                .isGreaterThan(0.95);
    }

    @Test
    void couplesACircleWithBothFactorsAlongItsRays() {
        double[][] circle = new double[60][];
        Arrays.setAll(circle, row -> new double[] {Math.cos(Math.PI * row / 30), Math.sin(Math.PI * row / 30)});

        Solution solution = fit(Measure.of(circle), rank(2));

        // Each loading is half of E|Z| = √(π / 2).
        assertThat(solution.estimate().variance()).isBetween(0.98 * Math.PI / 4, Math.PI / 4);
        assertThat(solution.notes()).anyMatch(note -> note.contains("no direction in which to measure noise"));
    }

    @Test
    void measuresTheNoiseOffFactorsThatGetNoCells() {
        Measure data = FactorModels.draw(2000, FactorModels.loadings(4, 10), NOISE, 1);

        Solution solution = fit(data, rank(4).with("cells", 4));

        assertThat(figure(solution, "noiseVariance")[0][0] * data.variance()).isCloseTo(NOISE, within(0.02));
        assertThat(solution.notes())
                .anyMatch(note -> note.contains("The cells hide"))
                .anyMatch(note -> note.contains("do not reach 3 of the 4 factors"));
    }

    @Test
    void convexOrderLeavesTheMeanAndSaysWhy() {
        Task task = Task.of(Fixtures.arc(60, 2, 1), new ConvexOrder(), rank(1));

        Solution solution = solver().solve(Problem.of(new Gaussian(), task, run()), run());

        assertThat(solution.estimate().variance()).isZero();
        assertThat(solution.notes()).singleElement().asString().contains("convex hull");
    }

    @Property(tries = 60, seed = "5")
    void isTightlyDominatedUnderVeryUnevenWeights(
            @ForAll @IntRange(min = 2, max = 25) int rows,
            @ForAll @IntRange(min = 1, max = 4) int rank,
            @ForAll long seed) {
        double[] weights = new SplittableRandom(seed)
                .doubles(rows)
                .map(u -> Math.pow(u, 20))
                .toArray();
        Measure data =
                Fixtures.standard(Measure.of(Fixtures.cloud(rows, 4, seed).points(), weights));
        Problem problem = Problem.of(new Gaussian(), Task.of(data, KANTOROVICH, rank(rank)), run());

        Solution solution = solver().solve(problem, run());

        assertThat(problem.shape().membership(solution.estimate())).allMatch(condition -> condition.holds());
        assertThat(KANTOROVICH
                        .certify(solution.estimate(), data, solution.coupling(), run())
                        .margin())
                .isCloseTo(0, within(1e-9));
    }

    /** The errors of the noise variance and of the signal's covariance, each over the true size. */
    private double[] errors(int rank, int rows) {
        double[][] loadings = FactorModels.loadings(rank, 6);
        Measure data = FactorModels.draw(rows, loadings, NOISE, 4);
        Solution solution = fit(data, rank(rank));
        double[][] gap = Vectors.scaled(figure(solution, "signalCovariance"), data.variance());
        for (double[] loading : loadings) {
            for (int column = 0; column < gap.length; column++) {
                Vectors.addTo(gap[column], -loading[column], loading);
            }
        }
        double noise = figure(solution, "noiseVariance")[0][0] * data.variance();
        return new double[] {Math.abs(noise / NOISE - 1), Math.sqrt(Loadings.variance(gap)) / rank};
    }

    private Solution fit(Measure data, Arguments arguments) {
        Task task = Task.of(Fixtures.standard(data), KANTOROVICH, arguments);
        return solver().solve(Problem.of(new Gaussian(), task, run()), run());
    }

    private static double[][] figure(Solution solution, String name) {
        Figure figure = solution.figures().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        return figure.rows().stream()
                .map(row -> row.stream().mapToDouble(Double::doubleValue).toArray())
                .toArray(double[][]::new);
    }
}
