package dev.kantor.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ScreenedScanTest {
    @Test
    void theLaunchersOptionBringsBothKindsOfLoops() {
        assumeTrue(Object.class.getModule().isExported("jdk.internal.module", VectorModule.class.getModule()));
        assumeTrue(VectorModule.isCompiled());

        assertThat(VectorModule.screen()).isPresent();
        assertThat(VectorModule.products()).isPresent();
    }

    @Property(tries = 50, seed = "3")
    void agreesWithItsPlainTwinAtAnyScaleAndShift(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 70) int dimension,
            @ForAll @IntRange(min = 2, max = 30) int count,
            @ForAll @IntRange(min = -45, max = 45) int magnitude,
            @ForAll @IntRange(min = -2, max = 5) int shiftDigits) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] points = Clouds.gaussian(count + 140, dimension, random);
        for (double[] point : points) {
            Arrays.setAll(point, k -> (point[k] + Math.pow(10, shiftDigits)) * Math.pow(10, magnitude));
        }
        assertAgrees(Arrays.copyOf(points, count), Arrays.copyOfRange(points, count - 1, points.length));
    }

    @Test
    void rowsWithinAHairOfABorderGoToTheNearerSide() {
        double[][] atoms = Clouds.gaussian(2, 60, new SplittableRandom(4));
        double[][] rows = new double[200][];
        Arrays.setAll(rows, j -> Vectors.mean(atoms, new double[] {1, 1 + Math.scalb(j % 2 - 0.5, -j / 5)}));

        assertAgrees(atoms, rows);
    }

    private static void assertAgrees(double[][] atoms, double[][] rows) {
        assumeTrue(VectorModule.screen().isPresent(), "this Java has no Vector API");
        Tile tile = Tile.empty(rows[0].length, rows.length);
        Arrays.stream(rows).forEach(tile::add);
        Scan plain = new Scan(atoms, rows.length);
        plain.over(tile);
        int[] heard = new int[rows.length];

        ScreenedScan screened = new ScreenedScan(
                new ScreenedScan.Slopes(atoms, VectorModule.screen().orElseThrow()), (row, atom, lead) -> {
                    double[] distances = Arrays.stream(atoms)
                            .mapToDouble(other -> Vectors.distance(rows[row], other))
                            .sorted()
                            .toArray();
                    assertThat(atom).isEqualTo(plain.atom(row));
                    assertThat(lead).isBetween(0.0, distances[1] - distances[0]);
                    heard[row]++;
                });
        int[] consecutive = IntStream.range(0, rows.length).toArray();
        int[] odd = IntStream.range(0, rows.length / 2).map(j -> 2 * j + 1).toArray();
        screened.add(tile, consecutive, consecutive.length, 0);
        screened.add(tile, odd, odd.length, 0);
        screened.finish();

        assertThat(heard)
                .isEqualTo(Arrays.stream(consecutive).map(j -> 1 + j % 2).toArray());
    }
}
