package dev.kantor.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.ConvexFunction;
import dev.kantor.api.Measure;
import dev.kantor.api.SparseCoupling;
import dev.kantor.api.Verdict;
import dev.kantor.kernels.Vectors;
import java.nio.file.Path;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndependentChecksTest {
    private static final Measure ROWS = line(-3, -1, 1, 3);

    private static Measure line(double... places) {
        return Measure.of(
                Arrays.stream(places).mapToObj(place -> new double[] {place}).toArray(double[][]::new));
    }

    private static SparseCoupling labels(int... atoms) {
        return SparseCoupling.ofLabels(2, atoms, ROWS);
    }

    @Test
    void onlyOptimalPotentialsBoundTheCostTightly() {
        // In order along the line, -3 and -1 go to 0, and 1 and 3 go to 4, which costs (9 + 1 + 9 + 1) / 4.
        assertThat(IndependentChecks.dualBound(line(0, 4), new double[] {0, 16}, ROWS))
                .isCloseTo(5, within(1e-12));
        assertThat(IndependentChecks.dualBound(line(0, 4), new double[2], ROWS)).isCloseTo(3, within(1e-12));
        assertThat(IndependentChecks.inertia(line(-2, 2), ROWS)).isCloseTo(1, within(1e-12));
    }

    @Test
    void errorResidualAndLoadingsHaveTheirClosedForms() {
        // The corners of a 6 by 2 rectangle deviate from its centre by 3 along it and 1 across.
        Measure corners = Measure.of(new double[][] {{1, 5}, {7, 5}, {1, 7}, {7, 7}});

        assertThat(IndependentChecks.error(line(-3, -1, 1, 7), ROWS)).isCloseTo(2, within(1e-12));
        assertThat(IndependentChecks.residual(new double[][] {{1, 0}}, corners)).isCloseTo(1, within(1e-12));
        assertThat(IndependentChecks.residual(new double[][] {{0, 1}}, corners)).isCloseTo(9, within(1e-12));
        assertThat(IndependentChecks.shortestLoading(new double[][] {{1.5, 0}, {0, -0.9}}, corners))
                .isCloseTo(0.5, within(1e-12));
        assertThat(IndependentChecks.shortestLoading(new double[][] {{3, 0}, {0, 0}}, corners))
                .isZero();
        assertThat(IndependentChecks.checksum(line(-3, 1, -1, 3))).isNotEqualTo(IndependentChecks.checksum(ROWS));
    }

    @Test
    void aSpurAndAGapBothCountInTheDistanceBetweenTrees() {
        Segments trunk = new Segments(new double[][] {{0, 0}, {2, 0}});
        Segments halves = new Segments(new double[][] {{2, 0}, {1, 0}, {1, 0}, {1, 0}, {0, 0}, {1, 0}});
        Segments spurred = new Segments(new double[][] {{0, 0}, {2, 0}, {1, 0}, {1, 1}});

        assertThat(trunk.distance(halves)).isCloseTo(0, within(1e-12));
        // The spur is a third of the length, and its mean squared height is a third. The other way, nothing is missed.
        assertThat(trunk.distance(spurred)).isCloseTo(Math.sqrt(1 / 18.0), within(1e-3));
        assertThat(spurred.distance(trunk)).isEqualTo(trunk.distance(spurred));
    }

    @Property(tries = 20, seed = "1")
    void anEmbeddingKeepsLengths(@ForAll @IntRange(min = 3, max = 60) int columns) {
        double[] point = Embedding.isometric(3, columns).apply(new double[] {1, -2, 2});

        assertThat(Vectors.distance(point, new double[columns])).isCloseTo(3, within(1e-9));
    }

    @Test
    void aWrongWitnessProvesNothing() {
        Verdict holds = Verdict.of(Verdict.Outcome.HOLDS, 0, "");
        Verdict fails = Verdict.of(Verdict.Outcome.FAILS, -1, "")
                .withFunction(ConvexFunction.of(new double[][] {{1}, {-1}}, new double[2]));

        assertThat(IndependentChecks.proves(holds.withCoupling(labels(0, 0, 1, 1)), line(-2, 2), ROWS))
                .isTrue();
        assertThat(IndependentChecks.proves(holds.withCoupling(labels(0, 1, 0, 1)), line(-2, 2), ROWS))
                .isFalse();
        assertThat(IndependentChecks.proves(holds, line(-2, 2), ROWS)).isFalse();
        assertThat(IndependentChecks.proves(fails, line(-2.1, 2.1), ROWS)).isTrue();
        assertThat(IndependentChecks.proves(fails, line(-1.9, 1.9), ROWS)).isFalse();
    }

    @Test
    void bothSidesGetTheSameRows(@TempDir Path folder) {
        Rows rows = Rows.blobs(1500, 3, 4, 2, 1);

        assertThat(RowFiles.readBinary(RowFiles.writeBinary(rows, folder.resolve("rows")))
                        .points())
                .isDeepEqualTo(rows.measure().points());
    }
}
