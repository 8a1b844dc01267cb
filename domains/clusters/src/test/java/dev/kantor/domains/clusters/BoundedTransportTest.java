package dev.kantor.domains.clusters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.MassBounds;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BoundedTransportTest {
    // Weak duality: a feasible coupling whose cost equals the dual value of some potentials is optimal.
    @Property(tries = 100, seed = "12", edgeCases = EdgeCasesMode.NONE)
    void theCouplingIsFeasibleAndMeetsItsDualBound(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 150) int size,
            @ForAll @IntRange(min = 1, max = 12) int count,
            @ForAll @IntRange(min = 1, max = 6) int dimension,
            @ForAll boolean onLattice,
            @ForAll boolean weighted,
            @ForAll boolean warm) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] atoms = points(count, dimension, onLattice, random);
        Measure rows = Measure.of(
                points(size, dimension, onLattice, random),
                random.doubles(size)
                        .map(u -> weighted ? Math.exp(-40 * u * u) : 1)
                        .toArray());
        double slack = random.nextInt(3) / 2.0;
        double[] least = random.doubles(count).map(u -> (1 - slack * u) / count).toArray();
        double[] greatest =
                random.doubles(count).map(u -> (1 + slack * u) / count).toArray();
        double[] start = random.doubles(count).map(u -> warm ? u - 0.5 : 0).toArray();

        BoundedTransport transport = BoundedTransport.solve(
                atoms,
                MassBounds.of(least, greatest),
                rows,
                start,
                Run.builder().build());

        double[] masses = new double[count];
        double[] carried = new double[size];
        double[] cost = {0};
        transport.coupling().forEach((atom, row, mass) -> {
            assertThat(mass).isPositive();
            masses[atom] += mass;
            carried[row] += mass;
            cost[0] += mass * Vectors.squaredDistance(atoms[atom], rows.point(row));
        });
        assertThat(carried).containsExactly(rows.masses(), within(1e-14));
        double[] potentials = transport.potentials();
        double dual = 0;
        for (int i = 0; i < count; i++) {
            assertThat(masses[i]).isBetween(least[i] - 1e-11, greatest[i] + 1e-11);
            dual += potentials[i] * (potentials[i] > 0 ? least[i] : greatest[i]);
        }
        for (int j = 0; j < size; j++) {
            double[] row = rows.point(j);
            dual += rows.mass(j)
                    * IntStream.range(0, count)
                            .mapToDouble(i -> Vectors.squaredDistance(atoms[i], row) - potentials[i])
                            .min()
                            .orElseThrow();
        }
        assertThat(cost[0]).isCloseTo(dual, within(1e-9));
    }

    private static double[][] points(int count, int dimension, boolean onLattice, SplittableRandom random) {
        double[][] points = new double[count][dimension];
        for (double[] point : points) {
            Arrays.setAll(point, k -> onLattice ? random.nextInt(3) : random.nextGaussian());
        }
        return points;
    }
}
