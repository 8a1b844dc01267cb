package dev.kantor.report.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Measure;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChartProjectionTest {
    private static ChartProjection of(double[][] rows) {
        return ChartProjection.of(Measure.of(rows), Collections.nCopies(rows[0].length, "column"));
    }

    private static double distance(double[] a, double[] b) {
        return Math.sqrt(IntStream.range(0, a.length)
                .mapToDouble(k -> Math.pow(a[k] - b[k], 2))
                .sum());
    }

    /** An ellipse with half-axes in the ratio 2 to 1, in a plane that is oblique to every column. */
    private static double[][] ellipse(int count, int columns) {
        double[][] rows = new double[count][columns];
        for (int j = 0; j < count; j++) {
            double angle = 2 * Math.PI * j / count;
            Arrays.setAll(rows[j], k -> 1e6 + 2 * Math.cos(angle) + (k % 2 == 0 ? 1 : -1) * Math.sin(angle));
        }
        return rows;
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 400})
    void rowsInAPlaneKeepTheirDistances(int columns) {
        double[][] rows = ellipse(40, columns);

        Chart chart = of(rows).plane("", List.of(Layer.cloud("", rows)));

        double[][] seen = chart.layers().get(0).coordinates();
        for (int j = 1; j < rows.length; j++) {
            assertThat(distance(seen[0], seen[j])).isCloseTo(distance(rows[0], rows[j]), within(1e-6));
        }
        assertThat(chart.axes())
                .extracting(Axis::title)
                .containsExactly("principal axis 1 (80% of variance)", "principal axis 2 (20% of variance)");
    }

    @Test
    void divisorsDecideWhichColumnLeads() {
        double[][] rows = {{100, 0, 0}, {-100, 0, 0}, {0, 1, 0}, {0, -1, 0}};
        ChartProjection scaled =
                ChartProjection.of(Measure.of(rows), List.of("a", "b", "c"), new double[] {1000, 1, 1});

        double[][] seen =
                scaled.plane("", List.of(Layer.cloud("", rows))).layers().get(0).coordinates();

        assertThat(Math.abs(seen[2][0])).isCloseTo(1, within(1e-12));
        assertThat(Math.abs(seen[0][1])).isCloseTo(0.1, within(1e-12));
    }

    @Test
    void aLargeTableIsSampledTheSameWayEachTime() {
        double[][] rows = ellipse(20_000, 2);

        assertThat(of(rows).sample().size()).isEqualTo(5000);
        assertThat(of(rows).sample().points()).isDeepEqualTo(of(rows).sample().points());
    }

    @Test
    void oneColumnGivesEachNameALane() {
        double[][] rows = {{1}, {5}};

        List<Chart> charts = of(rows).charts("", List.of(Layer.cloud("rows", rows), Layer.points("atoms", rows)));

        assertThat(charts).hasSize(1);
        assertThat(charts.get(0).layers().get(1).coordinates()).isDeepEqualTo(new double[][] {{1, 1}, {5, 1}});
    }
}
