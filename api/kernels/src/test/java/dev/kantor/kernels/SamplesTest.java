package dev.kantor.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Measure;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SamplesTest {
    @Test
    void aSmallMeasureIsItsOwnSample() {
        Measure rows = Measure.of(new double[5][1]);
        assertThat(Samples.of(rows, 5, new SplittableRandom(0))).isSameAs(rows);
    }

    @Test
    void neitherASortedNorAPeriodicColumnMisleads() {
        Measure.Builder rows = Measure.builder(2);
        for (int j = 0; j < 20_000; j++) {
            rows.add(new double[] {j, j % 10}, 1);
        }
        Measure sample = Samples.of(rows.build(), 2000, new SplittableRandom(1));
        assertThat(sample.size()).isBetween(1990, 2000);
        assertThat(sample.mean()).containsExactly(new double[] {9999.5, 4.5}, within(0.25));
    }

    @Test
    void aHeavyRowKeepsItsMassAndARowWithoutMassIsNeverDrawn() {
        Measure.Builder rows = Measure.builder(1).add(new double[] {-1}, 1000);
        for (int j = 0; j < 2000; j++) {
            rows.add(new double[] {j % 2}, j % 2);
        }
        Measure sample = Samples.of(rows.build(), 100, new SplittableRandom(2));
        assertThat(sample.mass(0)).isEqualTo(0.5);
        assertThat(sample.momentAbout(new double[1])).isCloseTo(1, within(1e-14));
    }
}
