package dev.kantor.orchestrator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.SparseCoupling;
import dev.kantor.orchestrator.geometry.Points;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DistinctRowsTest {
    @Property(tries = 50, seed = "2")
    void mergingRepeatsKeepsEachPointsMassAndGivesItBackToTheRows(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 3000) int size) {
        Random random = new Random(seed);
        Measure.Builder builder = Measure.builder(2);
        Map<List<Double>, Double> weights = new HashMap<>();
        for (int j = 0; j < size; j++) {
            double[] row = {random.nextInt(40), random.nextInt(2) * (random.nextBoolean() ? 1.0 : -1.0)};
            double weight = j == 0 ? 1 : random.nextInt(3);
            builder.add(row, weight);
            if (weight > 0) {
                weights.merge(List.of(row[0], row[1] + 0.0), weight, Double::sum);
            }
        }
        Measure rows = builder.build();
        double total =
                weights.values().stream().mapToDouble(Double::doubleValue).sum();
        DistinctRows distinct = DistinctRows.of(rows, Run.builder().build());
        Measure merged = distinct.measure();
        double[] given = new double[size];
        distinct.spread(SparseCoupling.ofLabels(
                        merged.size(), IntStream.range(0, merged.size()).toArray(), merged))
                .forEach((point, row, mass) -> {
                    assertThat(Points.squaredDistance(merged.point(point), rows.point(row)))
                            .isZero();
                    given[row] += mass;
                });

        assertThat(merged.size()).isEqualTo(weights.size());
        for (int i = 0; i < merged.size(); i++) {
            assertThat(merged.mass(i))
                    .isCloseTo(
                            weights.get(List.of(merged.coordinate(i, 0), merged.coordinate(i, 1) + 0.0)) / total,
                            within(1e-12));
        }
        assertThat(given).containsExactly(rows.masses(), within(1e-12));
    }
}
