package dev.kantor.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ScanTest {
    @Property(tries = 60, seed = "3")
    void agreesWithPlainDistancesAtAnyScaleAndShift(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 13) int dimension,
            @ForAll @IntRange(min = 2, max = 130) int count,
            @ForAll @IntRange(min = -40, max = 40) int magnitude,
            @ForAll @IntRange(min = -2, max = 9) int shiftDigits) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] points = Clouds.gaussian(count + 300, dimension, random);
        for (double[] point : points) {
            Arrays.setAll(point, k -> (point[k] + Math.pow(10, shiftDigits)) * Math.pow(10, magnitude));
        }
        assertAgrees(Arrays.copyOf(points, count), Arrays.copyOfRange(points, count - 1, points.length));
    }

    @Test
    void rowsWithinAHairOfABoundaryGoToTheNearerSide() {
        double[][] rows = new double[120][];
        Arrays.setAll(rows, j -> new double[] {0.7 + Math.scalb(j % 2 - 0.5, -j / 2), 0.3});
        assertAgrees(new double[][] {{1.1, 0.1}, {9, 9}, {0.3, 0.1}, {1.1, 0.1}}, rows);
    }

    private static void assertAgrees(double[][] atoms, double[][] rows) {
        Tile tile = Tile.empty(rows[0].length, rows.length);
        Arrays.stream(rows).forEach(tile::add);
        Scan scan = new Scan(atoms, rows.length);
        scan.over(tile);
        double largest = Arrays.stream(new double[][][] {atoms, rows})
                .flatMap(Arrays::stream)
                .mapToDouble(point -> Vectors.dot(point, point))
                .max()
                .orElseThrow();
        for (int j = 0; j < rows.length; j++) {
            double[] row = rows[j];
            double[] costs = Arrays.stream(atoms)
                    .mapToDouble(atom -> Vectors.squaredDistance(row, atom))
                    .toArray();
            double[] sorted = Arrays.stream(costs).sorted().toArray();
            double lead = Math.sqrt(sorted[1]) - Math.sqrt(sorted[0]);
            assertThat(scan.atom(j))
                    .isEqualTo(Arrays.stream(costs).boxed().toList().indexOf(sorted[0]));
            assertThat(scan.cost(j)).isBetween(sorted[0], sorted[0] + 1e-11 * largest);
            assertThat(scan.lead(j)).isBetween(lead - 1e-5 * Math.sqrt(largest), lead);
        }
    }
}
