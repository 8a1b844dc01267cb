package dev.kantor.domains.linear;

import static dev.kantor.domains.linear.FactorModels.rank;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Estimate;
import dev.kantor.api.Factors;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.Task;
import dev.kantor.kernels.Vectors;
import dev.kantor.relations.kantorovich.KantorovichDominance;
import dev.kantor.testkit.Fixtures;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RowCellFitTest {
    private static final DominanceRelation KANTOROVICH = new KantorovichDominance();
    private static final Run RUN = Run.builder().threads(2).build();

    @Test
    void theCornersOfACubeGetTheOrthants() {
        double[][] corners = new double[16][4];
        for (int row = 0; row < corners.length; row++) {
            for (int k = 0; k < 4; k++) {
                corners[row][k] = ((row >> k) & 1) * (1 + 0.1 * k);
            }
        }
        Solution solution = solve(problem(Measure.of(corners), rank(4).with("cells", 16)), RUN);
        assertThat(solution.estimate().variance()).isCloseTo(2 / Math.PI, within(1e-12));
    }

    @Test
    void keepsMoreOfSixFactorsThanAGridDoesAndTheSameOnAnyThreads() {
        Measure rows = FactorModels.draw(10_000, FactorModels.loadings(6, 8), 0, 1);
        Solution solution = new QuantileSolver().solve(problem(rows, rank(6)), RUN);
        Problem coarse = problem(rows, rank(6).with("cells", 4096));
        double byGrid = new QuantileSolver().solve(coarse, RUN).estimate().variance();
        // Rate and distortion: 10,000 points lie at least this share of the variance from the Gaussian.
        double leastLoss = 6 * Math.pow(720 / 1e8, 1 / 6.0) / 21;
        assertThat(solution.estimate().variance()).isStrictlyBetween(byGrid, 1 - leastLoss);
        assertThat(loadings(
                        solve(problem(rows, rank(6)), Run.builder().threads(1).build())))
                .isDeepEqualTo(loadings(solution));
    }

    @Test
    void membershipRefusesMeansThatNoPartitionHas() {
        Problem problem =
                problem(FactorModels.draw(50, FactorModels.loadings(4, 6), 0.1, 1), rank(4).with("cells", 50));
        Estimate found = solve(problem, RUN).estimate();
        assertThat(problem.shape().contains(found)).isTrue();
        Measure means = found.coordinates().orElseThrow();
        assertThat(problem.shape().contains(withMeans(found, means.scaled(1 + 1e-6))))
                .isFalse();
        double[][] moved = means.points();
        moved[17][2] += 1e-4;
        assertThat(problem.shape().contains(withMeans(found, Measure.of(moved))))
                .isFalse();
    }

    @Property(tries = 60, seed = "2")
    void isAMemberAndTightlyDominatedAndItsLoadingsGiveTheProofAgain(
            @ForAll @IntRange(min = 2, max = 200) int size,
            @ForAll @IntRange(min = 4, max = 6) int rank,
            @ForAll @IntRange(max = 20) int unevenness,
            @ForAll long seed) {
        double[] weights = new SplittableRandom(seed)
                .doubles(size)
                .map(u -> Math.pow(u, unevenness))
                .toArray();
        Problem problem = problem(
                Measure.of(Fixtures.cloud(size, 6, seed).points(), weights),
                rank(rank).with("cells", size));
        Solution solution = solve(problem, RUN);
        assertThat(problem.shape().contains(solution.estimate())).isTrue();
        assertThat(margin(solution, problem.data())).isCloseTo(0, within(1e-9));
        Factors saved = Factors.of(Factors.Kind.LOADINGS, Vectors.scaled(loadings(solution), 1 + 1e-15));
        assertThat(margin(new Gaussian().couple(saved, problem.data(), RUN).orElseThrow(), problem.data()))
                .isCloseTo(0, within(1e-9));
    }

    @Property(tries = 200, seed = "3")
    void theTabulatedDensityIsThatAtTheQuantile(@ForAll @DoubleRange(min = -6, max = 3) double x) {
        assertThat(QuantileDensity.at(Normal.below(x))).isCloseTo(Normal.density(x), within(2e-15));
    }

    @Property(tries = 50, seed = "4")
    void selectionPutsTheLeastValuesFirst(@ForAll @IntRange(min = 2, max = 99) int size, @ForAll long seed) {
        long[] values =
                new SplittableRandom(seed).longs(size, -1L << 61, 1L << 61).toArray();
        long[] sorted = Arrays.stream(values).sorted().toArray();
        Quickselect.partition(values, 0, size, size / 2);
        assertThat(Arrays.copyOf(values, size / 2)).containsExactlyInAnyOrder(Arrays.copyOf(sorted, size / 2));
    }

    private static Estimate withMeans(Estimate estimate, Measure means) {
        Factors factors = estimate.factors().orElseThrow();
        double shown = Estimate.spanned(factors, means, 0).variance();
        return Estimate.spanned(factors, means, estimate.variance() - shown);
    }

    private static double margin(Solution solution, Measure rows) {
        return KANTOROVICH
                .certify(solution.estimate(), rows, solution.coupling(), RUN)
                .margin();
    }

    private static double[][] loadings(Solution solution) {
        return solution.estimate().factors().orElseThrow().vectors();
    }

    private static Problem problem(Measure rows, Arguments arguments) {
        return Problem.of(new Gaussian(), Task.of(Fixtures.standard(rows), KANTOROVICH, arguments), RUN);
    }

    private static Solution solve(Problem problem, Run run) {
        return RowCellFit.search((GaussianShape) problem.shape(), problem.data(), run);
    }
}
