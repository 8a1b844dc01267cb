package dev.kantor.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Measure;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BlockProductsTest {
    @Property(tries = 40, seed = "5")
    void bothTwinsAgreeWithTheDefinitions(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 70) int size,
            @ForAll @IntRange(min = 1, max = 11) int dimension,
            @ForAll @IntRange(min = 1, max = 5) int count) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] points = Clouds.gaussian(size, dimension, random);
        Measure rows = Measure.of(points);
        double[][] vectors = Clouds.gaussian(count, dimension, random);
        double[][] before = Clouds.gaussian(count, size + 1, random);
        List<BlockProducts> twins = new ArrayList<>(List.of(BlockProducts.of(rows)));
        VectorModule.products().ifPresent(loops -> twins.add(new BlockProducts(dimension, loops)));

        for (BlockProducts products : twins) {
            double[][] scores = Vectors.copy(before);
            double[][] sums = Vectors.copy(vectors);
            products.multiply(rows.blocks().get(0), vectors, scores);
            products.addTransposed(rows.blocks().get(0), before, sums);

            for (int i = 0; i < count; i++) {
                double[] sum = vectors[i].clone();
                for (int j = 0; j < size; j++) {
                    assertThat(scores[i][j]).isCloseTo(Vectors.dot(points[j], vectors[i]), within(1e-13));
                    Vectors.addTo(sum, before[i][j], points[j]);
                }
                assertThat(scores[i][size]).isEqualTo(before[i][size]);
                assertThat(sums[i]).containsExactly(sum, within(1e-12));
            }
        }
    }
}
