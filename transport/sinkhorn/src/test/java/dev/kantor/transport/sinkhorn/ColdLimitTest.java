package dev.kantor.transport.sinkhorn;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.api.Measure;
import dev.kantor.api.Transport;
import dev.kantor.api.TransportProblem;
import dev.kantor.testkit.Couplings;
import dev.kantor.testkit.Fixtures;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColdLimitTest {
    // No coupling has more entropy than the optimal one by more than the logarithm of the number of atoms.
    @Property(tries = 150, seed = "11")
    void theCostIsWithinTheEntropysBoundOfTheLeast(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 12) int atomCount,
            @ForAll @IntRange(min = 1, max = 25) int rowCount,
            @ForAll @IntRange(min = 1, max = 3) int dimension,
            @ForAll @IntRange(min = 2, max = 8) int digits) {
        SplittableRandom random = new SplittableRandom(seed);
        Measure atoms = awkward(atomCount, dimension, random);
        Measure rows = awkward(rowCount, dimension, random);
        TransportProblem problem = TransportProblem.of(atoms, rows);
        double epsilon = Math.pow(10, -digits);
        Transport transport = SinkhornBackendTest.runAt(epsilon, 1e-9).transport(problem);
        double least = Fixtures.run().transport(problem).cost();
        double rounding = 1e-6 * (atoms.variance() + rows.variance()) + 1e-12;
        Couplings.assertCouples("a cold plan", transport.coupling(), atoms, rows);
        assertThat(transport.cost())
                .isBetween(least - rounding, least + epsilon * rows.variance() * Math.log(atomCount) + rounding);
    }

    @ParameterizedTest
    @CsvSource({"68013880726514674, 5, 18, 1, 2", "-7514612242953434098, 4, 7, 2, 8", "1389002235228174427, 6, 10, 1, 3"
    })
    void aLightAtomThatStartsFarOffGetsItsRows(long seed, int atomCount, int rowCount, int dimension, int digits) {
        theCostIsWithinTheEntropysBoundOfTheLeast(seed, atomCount, rowCount, dimension, digits);
    }

    // Half of the measures lie on a lattice, where points repeat and costs tie. A quarter of the masses are zero.
    private static Measure awkward(int count, int dimension, SplittableRandom random) {
        boolean onLattice = random.nextBoolean();
        Measure.Builder points = Measure.builder(dimension);
        for (int j = 0; j < count; j++) {
            double[] point = random.doubles(dimension, -2, 2)
                    .map(x -> onLattice ? Math.rint(x) : x)
                    .toArray();
            points.add(point, j > 0 && random.nextInt(4) == 0 ? 0 : Math.exp(3 * random.nextGaussian()));
        }
        return points.build();
    }
}
