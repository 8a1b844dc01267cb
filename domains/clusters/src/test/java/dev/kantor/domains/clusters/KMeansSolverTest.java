package dev.kantor.domains.clusters;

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
import dev.kantor.kernels.CellSums;
import dev.kantor.kernels.Vectors;
import dev.kantor.relations.kantorovich.KantorovichDominance;
import dev.kantor.testkit.Fixtures;
import dev.kantor.testkit.SolverContract;
import dev.kantor.transport.exact.ExactBackend;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KMeansSolverTest extends SolverContract {
    @Override
    protected Solver solver() {
        return new KMeansSolver();
    }

    @Override
    protected Run run() {
        return Run.builder().backend(new ExactBackend()).build();
    }

    @Override
    protected List<Setting> settings() {
        return List.of(
                        atoms(1),
                        atoms(5),
                        atoms(4).with("masses", "equal"),
                        Arguments.NONE.with("masses", "1,5,2"),
                        atoms(2).with("min-size", 1.0))
                .stream()
                .map(arguments -> new Setting(new ClustersDomain(), arguments, new KantorovichDominance()))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 9})
    void reachesTheOptimumOfDynamicProgrammingOnALine(int count) {
        Measure rows = squares(count);
        assertThat(solve(rows, atoms(count)).estimate().variance())
                .isCloseTo(bestOnALine(rows, count, 1, rows.size()), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"free", "equal"})
    void eachAtomIsTheMeanOfItsCell(String masses) {
        Measure rows = Fixtures.arc(301, 3, 4);
        Solution solution = solve(rows, atoms(7).with("masses", masses));
        Measure atoms = solution.estimate().atoms();
        double[][] sums = CellSums.of(solution.coupling(), rows, run()).sums();
        for (int i = 0; i < 7; i++) {
            assertThat(sums[i]).containsExactly(Vectors.scaled(atoms.point(i), atoms.mass(i)), within(1e-14));
        }
        assertThat(solution.stop().reason()).isEqualTo(Stop.Reason.CONVERGED);
        assertThat(solution.potentials().isPresent()).isEqualTo(masses.equals("equal"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void thePotentialsLeaveNoWholeRowOnABorder(int dimension) {
        Measure rows = Fixtures.arc(120, dimension, 8);
        Solution solution = solve(rows, atoms(6).with("masses", "equal"));
        double[][] atoms = solution.estimate().atoms().points();
        double[] potentials = solution.potentials().orElseThrow();
        solution.coupling().forEach((atom, row, mass) -> {
            double[] prices = new double[atoms.length];
            Arrays.setAll(prices, i -> Vectors.squaredDistance(atoms[i], rows.point(row)) - potentials[i]);
            assertThat(Arrays.stream(prices).filter(price -> price < prices[atom] + 1e-7))
                    .containsExactly(prices[atom]);
        });
    }

    @Test
    void listedMassesFindTheCloudsOfTheirSizes() {
        Measure rows = Blobs.of(2, 10, 50, 20, 80, 40);
        double free = solve(rows, atoms(5)).estimate().variance();
        assertThat(solve(rows, Arguments.NONE.with("masses", "8,1,2,4,5"))
                        .estimate()
                        .variance())
                .isCloseTo(free, within(1e-12));
    }

    @Test
    void sizesThatDoNotBindGiveTheFreeAnswer() {
        Measure rows = Blobs.of(2, 10, 50, 20, 80, 40);
        Solution bounded = solve(rows, atoms(5).with("min-size", 5.0).with("max-size", 90.0));

        assertThat(bounded.estimate().variance())
                .isCloseTo(solve(rows, atoms(5)).estimate().variance(), within(1e-12));
        assertThat(bounded.potentials()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"3, 25, 80", "5, 1, 18", "6, 11, 15", "4, 20, 20"})
    void boundedSizesReachTheOptimumOfDynamicProgrammingOnALine(int count, int least, int greatest) {
        Measure rows = squares(count);
        Arguments sizes = atoms(count).with("min-size", (double) least).with("max-size", (double) greatest);

        assertThat(solve(rows, sizes).estimate().variance())
                .isCloseTo(bestOnALine(rows, count, least, greatest), within(1e-12));
    }

    // By count, the best cut parts the far row from the rest. By weight, it parts the two heavy rows.
    @Test
    void weightsDecideTheCells() {
        double[][] points = {{0}, {2}, {7}};
        Measure even = Fixtures.standard(Measure.of(points));
        Measure weighted = Fixtures.standard(Measure.of(points, new double[] {49, 50, 1}));
        assertThat(Arrays.stream(solve(even, atoms(2)).estimate().atoms().masses())
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {1 / 3.0, 2 / 3.0}, within(1e-12));
        assertThat(Arrays.stream(solve(weighted, atoms(2)).estimate().atoms().masses())
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {0.49, 0.51}, within(1e-12));
    }

    @Test
    void aLargeTableKeepsItsTinyCloud() {
        Measure rows = Fixtures.standard(withFarCloud(Blobs.of(2, 70_000, 70_000, 20_000)));
        double[] masses = solve(rows, atoms(4)).estimate().atoms().masses();
        Arrays.sort(masses);
        assertThat(masses[0] * rows.size()).isCloseTo(2, within(1e-6));
    }

    @Test
    void anEarlierAnswerIsNeverLostEvenWithNoTime() {
        Measure rows = Fixtures.arc(500, 2, 5);
        Measure earlier = solve(rows, atoms(12)).estimate().atoms();
        Run hurried = run().toBuilder().timeLimit(Duration.ZERO).build();
        Problem problem = problem(rows, atoms(12));
        assertThat(solver().solve(problem, hurried).estimate().variance()).isLessThan(earlier.variance() - 1e-6);
        assertThat(solver().solve(problem.withStarts(List.of(earlier)), hurried)
                        .estimate()
                        .variance())
                .isCloseTo(earlier.variance(), within(1e-12));
    }

    @Test
    void moreAtomsThanRowsGiveTheRowsAndANote() {
        Solution solution = solve(Blobs.of(2, 3), atoms(10));
        assertThat(solution.estimate().variance()).isCloseTo(1, within(1e-12));
        assertThat(solution.notes()).containsExactly("The rows fill only 3 of the 10 clusters.");
    }

    @Test
    void theAtomsTurnWithTheRows() {
        Measure rows = Fixtures.arc(400, 2, 6);
        double[][] atoms = solve(rows, atoms(9)).estimate().atoms().points();
        Measure turned = solve(Measure.of(turned(rows.points()), rows.masses()), atoms(9))
                .estimate()
                .atoms();
        for (int i = 0; i < atoms.length; i++) {
            assertThat(turned.point(i)).containsExactly(turned(atoms)[i], within(1e-9));
        }
    }

    @Test
    void refusesARelationThatItDoesNotKnow() {
        DominanceRelation foreign = new DominanceRelation() {
            @Override
            public String id() {
                return "foreign";
            }

            @Override
            public String description() {
                return "A relation under which cell means may not be the best answer.";
            }

            @Override
            public Verdict test(Estimate lower, Measure upper, Run run) {
                throw new UnsupportedOperationException();
            }
        };
        Task task = Task.of(Blobs.of(1, 9), foreign, Arguments.NONE);
        assertThat(solver().refusal(Problem.of(new ClustersDomain(), task, run())))
                .isPresent();
    }

    @Test
    void manyCloudsOfWideSortedRowsAreEachFoundDownToTheSmallest() {
        SplittableRandom random = new SplittableRandom(1);
        int clouds = 100;
        Measure.Builder table = Measure.builder(120);
        for (int cloud = 0; cloud < clouds; cloud++) {
            for (int j = 0; j < (cloud == 50 ? 3 : 170); j++) {
                double[] row = random.doubles(120).toArray();
                row[cloud] += 100;
                table.add(row, 1);
            }
        }
        Measure rows = Fixtures.standard(table.build());

        Solution solution = solve(rows, atoms(clouds));

        assertThat(solution.stop().reason()).isEqualTo(Stop.Reason.CONVERGED);
        assertThat(Arrays.stream(solution.estimate().atoms().masses())
                        .mapToLong(mass -> Math.round(mass * rows.size())))
                .hasSize(clouds)
                .containsOnly(3L, 170L);
    }

    private Solution solve(Measure rows, Arguments arguments) {
        return solver().solve(problem(rows, arguments), run());
    }

    private Problem problem(Measure rows, Arguments arguments) {
        return Problem.of(new ClustersDomain(), Task.of(rows, new KantorovichDominance(), arguments), run());
    }

    private static Measure squares(int seed) {
        double[][] points = new SplittableRandom(seed)
                .doubles(80)
                .sorted()
                .mapToObj(u -> new double[] {u * u})
                .toArray(double[][]::new);
        return Fixtures.standard(Measure.of(points));
    }

    private static Arguments atoms(int count) {
        return Arguments.NONE.with("atoms", count);
    }

    private static Measure withFarCloud(Measure rows) {
        double[][] points = rows.points();
        points[777] = new double[] {60, 60};
        points[778] = new double[] {61, 60};
        return Measure.of(points);
    }

    private static double[][] turned(double[][] points) {
        return Arrays.stream(points)
                .map(p -> new double[] {0.6 * p[0] - 0.8 * p[1], 0.8 * p[0] + 0.6 * p[1]})
                .toArray(double[][]::new);
    }

    // The greatest second moment of the means of so many intervals of the sorted rows.
    private static double bestOnALine(Measure rows, int count, int least, int greatest) {
        double[] best = new double[rows.size() + 1];
        Arrays.fill(best, 1, best.length, Double.NEGATIVE_INFINITY);
        for (int interval = 0; interval < count; interval++) {
            for (int to = rows.size(); to > 0; to--) {
                double sum = 0;
                double mass = 0;
                best[to] = Double.NEGATIVE_INFINITY;
                for (int from = to - 1; from >= 0; from--) {
                    sum += rows.mass(from) * rows.coordinate(from, 0);
                    mass += rows.mass(from);
                    if (least <= to - from && to - from <= greatest) {
                        best[to] = Math.max(best[to], best[from] + sum * sum / mass);
                    }
                }
            }
            best[0] = Double.NEGATIVE_INFINITY;
        }
        return best[rows.size()];
    }
}
