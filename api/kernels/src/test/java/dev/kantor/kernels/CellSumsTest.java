package dev.kantor.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.SparseCoupling;
import org.junit.jupiter.api.Test;

class CellSumsTest {
    private final Measure rows = Measure.of(new double[][] {{0, 2}, {4, 2}});
    private final double[][] atoms = {{1, 2}, {4, 0}, {9, 9}};
    private final CellSums cells = CellSums.of(
            SparseCoupling.builder(3, 2)
                    .add(0, 0, 0.5)
                    .add(0, 1, 0.125)
                    .add(1, 1, 0.375)
                    .build(),
            rows,
            Run.builder().build());

    @Test
    void aSplitRowCountsInBothCells() {
        assertThat(cells.masses()).containsExactly(0.625, 0.375, 0);
        assertThat(cells.sums()).isDeepEqualTo(new double[][] {{0.5, 1.25}, {1.5, 0.75}, {0, 0}});
    }

    @Test
    void anEmptyCellKeepsItsAtom() {
        assertThat(cells.means(atoms)).isDeepEqualTo(new double[][] {{0.8, 2}, {4, 2}, {9, 9}});
    }

    @Test
    void theCostIsTheMeanSquaredDistance() {
        assertThat(cells.costAt(atoms, 12)).isEqualTo(0.5 * 1 + 0.125 * 9 + 0.375 * 4);
    }
}
