package dev.kantor.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PassesTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 1024, 1025, 3000, 300_000})
    void combinesEveryBlockOnceAndInOrder(int size) {
        Measure rows = Measure.of(new double[size][1]);
        assertThat(visited(rows, Run.builder().threads(4).build())).isEqualTo(rows.blocks());
    }

    @Test
    void aCancelledJobMakesNoPass() {
        Run cancelled = Run.builder().cancelledWhen(() -> true).build();
        assertThatThrownBy(() -> visited(Measure.of(new double[3][1]), cancelled))
                .isInstanceOf(CancellationException.class);
    }

    private static List<Measure.Block> visited(Measure rows, Run run) {
        return Passes.<List<Measure.Block>>reduce(rows, run, ArrayList::new, List::add, List::addAll);
    }
}
