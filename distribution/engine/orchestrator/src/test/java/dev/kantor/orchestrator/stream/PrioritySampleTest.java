package dev.kantor.orchestrator.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Measure;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PrioritySampleTest {
    /** A sample of the rows from {@code from} to {@code to}, each of which holds its own number. */
    private static PrioritySample of(RowPass<PrioritySample> pass, int from, int to, IntToDoubleFunction weight) {
        double[] numbers = new double[3 * (to - from)];
        for (int j = from; j < to; j++) {
            System.arraycopy(new double[] {j, weight.applyAsDouble(j), Double.NaN}, 0, numbers, 3 * (j - from), 3);
        }
        PrioritySample sample = pass.empty();
        pass.read(new RowBatch(from, to - from, 1, numbers)).accept(sample);
        return sample;
    }

    private static Measure rows(PrioritySample sample) {
        return sample.dataset(List.of("x")).rows();
    }

    @Property(tries = 60, seed = "1")
    void theSampleDoesNotDependOnTheParts(
            @ForAll @IntRange(min = 1, max = 400) int capacity,
            @ForAll @IntRange(max = 300) int cut,
            @ForAll long seed) {
        RowPass<PrioritySample> pass = PrioritySample.pass(capacity, 1, seed);
        IntToDoubleFunction weight = j -> j % 4;

        PrioritySample merged = pass.merge(of(pass, cut, 300, weight), of(pass, 0, cut, weight));

        Measure whole = rows(of(pass, 0, 300, weight));
        assertThat(merged.isComplete()).isEqualTo(capacity >= 225);
        assertThat(whole.size()).isEqualTo(Math.min(capacity, 225));
        assertThat(rows(merged).points()).isDeepEqualTo(whole.points());
        assertThat(rows(merged).masses()).isEqualTo(whole.masses());
        assertThat(rows(merged).totalWeight()).isEqualTo(450);
    }

    @Test
    void oneHeavyRowKeepsItsShareAndTheOthersTheirMean() {
        int count = 100_000;

        Measure sample = rows(of(PrioritySample.pass(4000, 1, 5), 0, count + 1, j -> j == 0 ? count : 1));

        assertThat(sample.point(0)).containsExactly(0);
        assertThat(sample.mass(0)).isCloseTo(0.5, within(0.015));
        assertThat(sample.mean()[0] / (1 - sample.mass(0))).isCloseTo(count / 2.0, within(0.02 * count));
    }
}
