package dev.kantor.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class NearestTest {
    private static final Run RUN = Run.builder().build();

    @Property(tries = 40, seed = "7")
    void agreesWithTryingEveryAtomAsTheyCreepAndJump(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 2500) int size,
            @ForAll @IntRange(min = 1, max = 7) int dimension,
            @ForAll @IntRange(min = 1, max = 70) int count) {
        SplittableRandom random = new SplittableRandom(seed);
        Measure rows = Clouds.uneven(size, dimension, random);
        assertFollows(new Nearest(rows, RUN), rows, count, random);
    }

    @Property(tries = 8, seed = "8")
    void soDoesTheScreenWhereJavaHasOne(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 1200) int size,
            @ForAll @IntRange(min = 8, max = 50) int dimension,
            @ForAll @IntRange(min = 1, max = 20) int count) {
        SplittableRandom random = new SplittableRandom(seed);
        Measure rows = Clouds.uneven(size, dimension, random);
        assertFollows(new Nearest(rows, RUN, 0), rows, count, random);
    }

    @Property(tries = 8, seed = "9")
    void anApproximatePassMovesNoRowFartherAndLeavesTheNextExact(
            @ForAll long seed,
            @ForAll @IntRange(min = 8, max = 50) int dimension,
            @ForAll @IntRange(min = 2, max = 20) int count) {
        SplittableRandom random = new SplittableRandom(seed);
        Measure rows = Clouds.uneven(1200, dimension, random);
        double[][] atoms = Clouds.gaussian(count, dimension, random);
        Nearest nearest = new Nearest(rows, RUN, 0);
        nearest.assign(atoms);
        for (double step : new double[] {0.01, 0.1, 0.03, 0.3, 0.03}) {
            int[] before = nearest.labels();
            for (double[] atom : atoms) {
                Vectors.addTo(atom, step, Clouds.gaussian(1, dimension, random)[0]);
            }

            CellSums cells = nearest.assignApproximately(atoms);

            int[] after = nearest.labels();
            assertThat(IntStream.range(0, rows.size()))
                    .allMatch(j -> Vectors.distance(rows.point(j), atoms[after[j]])
                            <= Vectors.distance(rows.point(j), atoms[before[j]]));
            assertThat(cells.masses())
                    .containsExactly(CellSums.of(nearest.coupling(), rows, RUN).masses(), within(1e-12));
        }
        assertExact(nearest, rows, atoms);
    }

    private static void assertFollows(Nearest nearest, Measure rows, int count, SplittableRandom random) {
        int dimension = rows.dimension();
        double[][] atoms = Clouds.gaussian(count, dimension, random);
        for (double step : new double[] {0, 0, 1e-3, 1e-2, 0.1, 1e-2, 3, 1e-3, 0.03}) {
            for (double[] atom : atoms) {
                Vectors.addTo(atom, step * random.nextInt(2), Clouds.gaussian(1, dimension, random)[0]);
            }
            assertExact(nearest, rows, atoms);
        }
        assertExact(nearest, rows, Clouds.gaussian(count + 1, dimension, random));
    }

    @Test
    void aTieGoesToTheEarlierAtom() {
        Measure rows = Measure.of(new double[][] {{0}, {1}, {2}});
        Nearest nearest = new Nearest(rows, RUN);
        assertExact(nearest, rows, new double[][] {{5}, {1}, {1}});
        assertExact(nearest, rows, new double[][] {{1}, {1}, {1}});
    }

    @Test
    void rowsFarFromZeroKeepTheirLabels() {
        Measure rows = Measure.of(new double[][] {{1e9}, {1e9 + 0.4}, {1e9 + 0.6}});
        Nearest nearest = new Nearest(rows, RUN);
        nearest.assign(new double[][] {{1e9}, {1e9 + 1}});
        assertThat(nearest.labels()).containsExactly(0, 0, 1);
    }

    @Test
    void aCouplingOutlivesLaterAssignments() {
        Measure rows = Measure.of(new double[][] {{0}, {1}}, new double[] {1, 3});
        Nearest nearest = new Nearest(rows, RUN);
        nearest.assign(new double[][] {{0}, {1}});
        Coupling first = nearest.coupling();
        nearest.assign(new double[][] {{1}, {0}});
        assertThat(CellSums.of(first, rows, RUN).masses()).containsExactly(0.25, 0.75);
    }

    @Test
    void theThreadsChangeNoBit() {
        Measure rows = Clouds.uneven(9000, 3, new SplittableRandom(1));
        Measure one = KMeans.centres(rows, 9, Run.builder().threads(1).build(), new SplittableRandom(2));
        Measure four = KMeans.centres(rows, 9, Run.builder().threads(4).build(), new SplittableRandom(2));
        assertThat(four.points()).isDeepEqualTo(one.points());
    }

    @Test
    void norDoTheyOnWideRows() {
        Measure rows = Clouds.uneven(3000, 40, new SplittableRandom(1));
        double[][][] sums = IntStream.of(1, 4)
                .mapToObj(threads -> {
                    Run run = Run.builder().threads(threads).build();
                    Nearest nearest = new Nearest(rows, run, 0);
                    double[][] seeds = KMeans.seeds(rows, new double[0][], 9, run, new SplittableRandom(2));
                    return nearest.assign(nearest.assign(seeds).means(seeds)).sums();
                })
                .toArray(double[][][]::new);

        assertThat(sums[1]).isDeepEqualTo(sums[0]);
    }

    private static void assertExact(Nearest nearest, Measure rows, double[][] atoms) {
        CellSums cells = nearest.assign(atoms);
        int[] labels = new int[rows.size()];
        double[] masses = new double[atoms.length];
        double[][] sums = new double[atoms.length][rows.dimension()];
        for (int j = 0; j < labels.length; j++) {
            double[] row = rows.point(j);
            for (int i = 1; i < atoms.length; i++) {
                if (Vectors.squaredDistance(row, atoms[i]) < Vectors.squaredDistance(row, atoms[labels[j]])) {
                    labels[j] = i;
                }
            }
            masses[labels[j]] += rows.mass(j);
            Vectors.addTo(sums[labels[j]], rows.mass(j), row);
        }
        assertThat(nearest.labels()).isEqualTo(labels);
        double[][] actual = cells.sums();
        for (int i = 0; i < atoms.length; i++) {
            assertThat(cells.masses()[i]).isCloseTo(masses[i], within(1e-12 * masses[i]));
            assertThat(actual[i]).containsExactly(sums[i], within(1e-12 * masses[i]));
        }
    }
}
