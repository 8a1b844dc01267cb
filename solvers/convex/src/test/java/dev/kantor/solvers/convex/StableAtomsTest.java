package dev.kantor.solvers.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Domain;
import dev.kantor.api.Estimate;
import dev.kantor.api.Geometry;
import dev.kantor.api.InputException;
import dev.kantor.api.MassBounds;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.api.Trait;
import dev.kantor.api.Unit;
import dev.kantor.domains.curves.BoundedLength;
import dev.kantor.kernels.Vectors;
import dev.kantor.testkit.Fixtures;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

/** Shapes whose atoms keep their indices: pinned curves, and graphs with fixed edges. */
class StableAtomsTest {
    private static final Measure UNIFORM = Measure.of(IntStream.range(0, 200)
            .mapToObj(j -> new double[] {(j + 0.5) / 100 - 1})
            .toArray(double[][]::new));

    /** For rows uniform on [−1, 1], an atom at 0.8 is the mean of the last fifth, and the middle atom takes the rest. */
    private static final double END = 0.8;

    private static final double TAIL = 0.2;
    private static final double DEVIATION = Math.sqrt(UNIFORM.variance());

    @Test
    void eachPinTakesTheLongestTailWhoseMeanItIs() {
        double pin = END / DEVIATION;

        Measure atoms = solved(pinned(3, 2 * pin, new double[] {-pin}, new double[] {pin}, UNIFORM));

        assertThat(atoms.masses()).containsExactly(new double[] {TAIL, 1 - 2 * TAIL, TAIL}, within(1e-3));
        assertThat(atoms.variance()).isCloseTo(2 * TAIL * pin * pin, within(1e-3));
    }

    @Test
    void pinsBeyondTheRowsTakeNoMass() {
        Measure atoms = solved(pinned(4, 6, new double[] {-2}, new double[] {2}, UNIFORM));

        assertThat(atoms.masses()).containsExactly(new double[] {0, 0.5, 0.5, 0}, within(1e-3));
        assertThat(atoms.variance()).isCloseTo(0.25 / UNIFORM.variance(), within(1e-3));
    }

    @Property(tries = 3, seed = "1")
    void anyPinsAreMetOnceTheCurveCanReachTheMean(
            @ForAll @DoubleRange(min = -3, max = 3) double x, @ForAll @DoubleRange(min = 0, max = 2) double spare) {
        double[] start = {x, 0.5};
        double[] end = {1, -0.25};

        Measure atoms =
                solved(pinned(5, Math.hypot(x, 0.5) + Math.hypot(1, 0.25) + spare, start, end, Fixtures.arc(30, 2, 1)));

        assertThat(atoms.point(0)).containsExactly(start);
        assertThat(atoms.point(4)).containsExactly(end);
    }

    @Test
    void pinsThatNoDominatedCurveMeetsGetABoundThatWorks() {
        double[] start = {-3, 4};
        double[] end = {3, 4};
        Measure rows = Fixtures.arc(30, 2, 1);

        assertThatThrownBy(() -> solved(pinned(4, 7, start, end, rows)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--bound 10 or more");
        assertThat(solved(pinned(4, 10, start, end, rows)).size()).isEqualTo(4);
    }

    @Test
    void aGraphKeepsItsAtomsInOrderThoughOneHasNoRows() {
        double end = 0.6;
        double reach = end / DEVIATION;

        Measure atoms = solved(ConvexFits.problem(new Star(reach, Optional.empty()), Arguments.NONE, UNIFORM));

        assertThat(Arrays.stream(atoms.points()).mapToDouble(atom -> atom[0]).toArray())
                .containsExactly(new double[] {0, reach, 9, -reach}, within(1e-2));
        assertThat(atoms.masses()).containsExactly(new double[] {2 * end - 1, 1 - end, 0, 1 - end}, within(1e-3));
    }

    @Test
    void boundsOnMassesAreRefused() {
        MassBounds bounds = MassBounds.of(new double[4], new double[] {0.5, 0.5, 0.5, 0.5});
        Problem problem = ConvexFits.problem(new Star(1, Optional.of(bounds)), Arguments.NONE, UNIFORM);

        assertThat(new MartingaleSolver().refusal(problem)).contains("it cannot keep masses within bounds");
    }

    private static Problem pinned(int atoms, double bound, double[] start, double[] end, Measure rows) {
        return ConvexFits.problem(
                new BoundedLength(),
                ConvexFits.atoms(atoms)
                        .with("bound", bound)
                        .withPoint("pin-start", start)
                        .withPoint("pin-end", end),
                rows);
    }

    private static Measure solved(Problem problem) {
        return ConvexFits.solved(problem, Witnesses.RUN).estimate().atoms();
    }

    /** On a line: a hub, two leaves within reach of the mean, and between them in order a leaf that starts far from all rows. */
    private record Star(double reach, Optional<MassBounds> massBounds) implements Domain, Shape {
        @Override
        public String id() {
            return "star";
        }

        @Override
        public String description() {
            return "A graph for a test.";
        }

        @Override
        public Shape shape(Task task, Run run) {
            return this;
        }

        @Override
        public Arguments arguments() {
            return Arguments.NONE;
        }

        @Override
        public int atoms() {
            return 4;
        }

        @Override
        public Geometry geometry() {
            return Geometry.POINTS;
        }

        @Override
        public Set<Trait> traits() {
            return Set.of(Trait.CONTRACTIBLE, Trait.STABLE_ATOMS, Trait.TRUSTED_START);
        }

        @Override
        public Optional<int[][]> edges(double[][] atoms) {
            return Optional.of(new int[][] {{0, 1}, {0, 2}, {0, 3}});
        }

        @Override
        public List<Measure> starts() {
            return List.of(Measure.of(new double[][] {{0}, {1}, {9}, {-1}}));
        }

        @Override
        public List<Constraint> membership(Estimate estimate) {
            double[][] atoms = estimate.atoms().points();
            return List.of(new Constraint(
                    "reach", Math.max(Math.abs(atoms[1][0]), Math.abs(atoms[3][0])), reach, Unit.LENGTH));
        }

        @Override
        public double[][] project(double[][] targets, double[] weights, double[][] current) {
            double[][] atoms = Vectors.copy(targets);
            for (int leaf : new int[] {1, 3}) {
                atoms[leaf][0] = Math.max(-reach, Math.min(reach, atoms[leaf][0]));
            }
            return atoms;
        }
    }
}
