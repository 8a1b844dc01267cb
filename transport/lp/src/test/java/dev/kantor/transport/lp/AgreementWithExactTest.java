package dev.kantor.transport.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Measure;
import dev.kantor.api.Transport;
import dev.kantor.api.TransportProblem;
import dev.kantor.testkit.Couplings;
import dev.kantor.testkit.Fixtures;
import dev.kantor.transport.exact.ExactBackend;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The two backends share no code, so each checks the other. */
class AgreementWithExactTest {
    @Property(tries = 150, seed = "5", edgeCases = EdgeCasesMode.NONE)
    void findTheSameCostOnSmallProblemsInAnyUnits(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 15) int atoms,
            @ForAll @IntRange(min = 1, max = 40) int rows,
            @ForAll @IntRange(min = -9, max = 9) int exponent) {
        assertAgree(new SplittableRandom(seed), atoms, rows, Math.pow(10, exponent));
    }

    @Property(tries = 3, seed = "6", edgeCases = EdgeCasesMode.NONE)
    void findTheSameCostWhereExactSortsAndThinsTheRows(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 6) int atoms) {
        assertAgree(new SplittableRandom(seed), atoms, 550, 1);
    }

    private static void assertAgree(SplittableRandom random, int atomCount, int rowCount, double unit) {
        int dimension = 1 + random.nextInt(4);
        Measure atoms = awkward(atomCount, dimension, random).scaled(unit);
        Measure rows = awkward(rowCount, dimension, random).scaled(unit);
        TransportProblem problem = TransportProblem.of(atoms, rows);
        Transport program = new LinearProgramBackend().solve(problem, Fixtures.run());
        Transport simplex = new ExactBackend().solve(problem, Fixtures.run());
        Couplings.assertCouples("lp", program.coupling(), atoms, rows);
        Couplings.assertCouples("exact", simplex.coupling(), atoms, rows);
        assertThat(program.isOptimal()).isTrue();
        assertThat(simplex.cost()).isCloseTo(program.cost(), within(1e-10 * unit * unit));
    }

    /** Half the time on a coarse lattice, so that points repeat; half the time with uneven masses, some of them zero. */
    private static Measure awkward(int size, int dimension, SplittableRandom random) {
        boolean lattice = random.nextBoolean();
        boolean uneven = random.nextBoolean();
        Measure.Builder measure = Measure.builder(dimension);
        double[] point = new double[dimension];
        for (int j = 0; j < size; j++) {
            Arrays.setAll(point, k -> lattice ? random.nextInt(3) : random.nextGaussian());
            double weight = j > 0 && random.nextInt(5) == 0 ? 0 : Math.exp(2 * random.nextGaussian());
            measure.add(point, uneven ? weight : 1);
        }
        return measure.build();
    }
}
