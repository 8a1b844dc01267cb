package dev.kantor.orchestrator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.api.Stop;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DenoiserTest {
    private static final double[][] CORNER = {{0, 0}, {2, 0}, {2, 1}};

    private static Model.Builder model(Geometry geometry, double[][] atoms) {
        return Model.builder()
                .domain("any", Arguments.NONE, List.of())
                .relation("any")
                .columns(List.of("x", "y"))
                .mean(new double[2])
                .status(Stop.CLOSED_FORM)
                .certificate(new Certificate(List.of(), 0, "", 0, 0, 1, 0))
                .provenance(new Provenance(Optional.empty(), 1, 0, "any", Optional.empty(), Map.of(), Map.of()))
                .geometry(geometry)
                .atoms(atoms, Measure.of(atoms).masses());
    }

    private static Denoised denoise(Model.Builder model, double x, double y) {
        return Denoiser.of(model.build()).denoise(new double[] {x, y});
    }

    @Test
    void positionIsTheArcLengthToTheNearestPoint() {
        Denoised row = denoise(model(Geometry.PATH, CORNER), 3, 0.75);

        assertThat(row.point()).containsExactly(2, 0.75);
        assertThat(row.position()).hasValue(2.75);
        assertThat(row.residual()).isEqualTo(1);
        assertThat(row.atom()).hasValue(2);
        assertThat(row.clamped()).isFalse();
    }

    @Test
    void aRowBeyondAnEndIsClampedToIt() {
        assertThat(denoise(model(Geometry.PATH, CORNER), -1, 0).clamped()).isTrue();
        assertThat(denoise(model(Geometry.PATH, CORNER), 2, 5).position()).hasValue(3);
        assertThat(denoise(model(Geometry.PATH, CORNER), 3, -1).clamped()).isFalse();
    }

    @Test
    void anExtendedPathContinuesItsEndSegmentsEvenWhereAtomsCoincide() {
        double[][] doubled = {{0, 0}, {0, 0}, {2, 0}, {2, 1}, {2, 1}};
        for (double[][] atoms : List.of(CORNER, doubled)) {
            Model.Builder path = model(Geometry.PATH, atoms).extended(true);
            Denoised before = denoise(path, -3, 0.5);

            assertThat(before.point()).containsExactly(-3, 0);
            assertThat(before.position()).hasValue(-3);
            assertThat(before.residual()).isEqualTo(0.5);
            assertThat(before.clamped()).isFalse();
            assertThat(denoise(path, 2.5, 5).position()).hasValue(7);
            assertThat(denoise(path, 3, -1).position()).hasValue(2);
            assertThat(denoise(path.positionFromEnd(true), -3, 0.5).position()).hasValue(6);
            assertThat(denoise(path, 2.5, 5).position()).hasValue(-4);
        }
    }

    @Test
    void anExtendedTreeContinuesPastItsRootAndItsLeaves() {
        Model.Builder fork = model(Geometry.POINTS, new double[][] {{0, 0}, {2, 0}, {2, 1}, {2, -4}})
                .graph(new int[][] {{0, 1}, {1, 2}, {1, 3}}, new int[] {0}, new double[] {0.5, 0.25, 0.25})
                .extended(true);

        assertThat(denoise(fork, -1, 0.5).position()).hasValue(-1);
        assertThat(denoise(fork, 2, 3).position()).hasValue(5);
        assertThat(denoise(fork, 2.5, -6).position()).hasValue(8);
        assertThat(denoise(fork, 5, 0).point()).containsExactly(2, 0);
    }

    @Test
    void aLoopHasAClosingSegmentAndNoEnds() {
        Denoised row = denoise(model(Geometry.LOOP, CORNER), 0.5, 1.5);

        assertThat(row.point()).containsExactly(new double[] {1, 0.5}, within(1e-12));
        assertThat(row.position().orElseThrow()).isCloseTo(3 + Math.sqrt(5) / 2, within(1e-12));
        assertThat(denoise(model(Geometry.LOOP, CORNER), -1, 0).clamped()).isFalse();
    }

    @Test
    void nearnessIsJudgedInTheFittedUnits() {
        double[][] atoms = {{0, 0}, {10, 1}};

        assertThat(denoise(model(Geometry.POINTS, atoms), 1, 1).atom()).hasValue(0);
        assertThat(denoise(model(Geometry.POINTS, atoms).scale(new double[] {100, 1}), 1, 1)
                        .atom())
                .hasValue(1);
    }

    @Test
    void potentialsMoveTheBoundaryBetweenClusters() {
        Model.Builder clusters =
                model(Geometry.POINTS, new double[][] {{0, 0}, {2, 0}}).potentials(new double[] {0, 2});

        assertThat(denoise(clusters, 0.49, 0).atom()).hasValue(0);
        assertThat(denoise(clusters, 0.51, 0).atom()).hasValue(1);
    }

    @Property(tries = 100, seed = "1")
    void noPointOfTheCurveIsNearerThanTheDenoisedOne(@ForAll long seed, @ForAll @IntRange(min = 1, max = 90) int size) {
        Random random = new Random(seed);
        // Few distinct coordinates, so that atoms coincide.
        double[][] atoms = Stream.generate(
                        () -> random.ints(2, 0, 12).asDoubleStream().toArray())
                .limit(size)
                .toArray(double[][]::new);
        double[] row = random.doubles(2, -2, 14).toArray();
        Denoised denoised = denoise(model(Geometry.PATH, atoms), row[0], row[1]);
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            double[] from = atoms[i];
            double[] to = atoms[Math.min(i + 1, size - 1)];
            for (int step = 0; step < 500; step++) {
                double share = step / 500.0;
                least = Math.min(
                        least,
                        Math.hypot(
                                from[0] + share * (to[0] - from[0]) - row[0],
                                from[1] + share * (to[1] - from[1]) - row[1]));
            }
        }

        assertThat(denoised.residual()).isBetween(least - 0.02, least + 1e-12);
        assertThat(Math.hypot(denoised.point()[0] - row[0], denoised.point()[1] - row[1]))
                .isCloseTo(denoised.residual(), within(1e-9));
    }
}
