package dev.kantor.kernels.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class GraphTest {
    @Property(tries = 60, seed = "1")
    void respacingKeepsATreesBranchesAndOnlyCutsCorners(
            @ForAll @IntRange(min = 2, max = 30) int size, @ForAll long seed) {
        Graph tree = Graphs.tree(size, new Random(seed));

        Graph even = tree.evenlySpaced(tree.length() / 2000, tree.spans());

        assertThat(tree.edges()).hasNumberOfRows(size - 1);
        assertThat(even.leaves()).isEqualTo(tree.leaves());
        assertThat(even.branches).hasSameDimensionsAs(even.arcs).hasNumberOfRows(tree.branches.length);
        assertThat(even.pieces()).isEqualTo(1);
        assertThat(even.length()).isBetween(0.98 * tree.length(), (1 + 1e-12) * tree.length());
    }

    @Test
    void aConvexLoopTurnsOnce() {
        Graph square = Graph.loop(new double[][] {{0, 0}, {2, 0}, {2, 1}, {0, 1}});

        assertThat(square.length()).isEqualTo(6);
        assertThat(square.turning()).isCloseTo(2 * Math.PI, within(1e-12));
        assertThat(square.at(0, 5.5)).containsExactly(0, 0.5);
    }

    @Test
    void aForkLessOneBranchIsAPath() {
        Graph fork = Graph.path(new double[][] {{0, 0}, {1, 0}, {2, 0}}).withLeaf(new double[] {1, 3});

        assertThat(fork.leaves()).isEqualTo(3);
        assertThat(fork.length()).isEqualTo(5);
        assertThat(fork.without(0).isPath()).isTrue();
    }
}
