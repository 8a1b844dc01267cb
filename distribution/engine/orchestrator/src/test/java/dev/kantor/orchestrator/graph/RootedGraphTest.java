package dev.kantor.orchestrator.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Guide;
import dev.kantor.api.Measure;
import dev.kantor.orchestrator.geometry.Points;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RootedGraphTest {
    /** A fork at the origin, and a segment to its right. */
    private static final double[][] ATOMS = {{0, 0}, {1, 3}, {-2, 0}, {1, -1}, {9, 0}, {7, 0}};

    private static final int[][] EDGES = {{0, 1}, {0, 2}, {0, 3}, {4, 5}};

    private static int[] roots(Guide guide, boolean anchored) {
        return RootedGraph.guided(ATOMS, EDGES, guide, anchored).roots();
    }

    @Test
    void eachPieceIsRootedByTheFirstRuleThatApplies() {
        Guide ordered = Guide.NONE.withOrderedRows(
                Measure.of(new double[][] {{9, 0}, {1, -1}, {7, 0}, {0, 0}, {-2, 0}, {1, 3}}));
        Guide started = ordered.withStart(new double[] {0.1, 0});

        assertThat(roots(Guide.NONE, false)).containsExactly(2, 5);
        assertThat(roots(ordered, false)).containsExactly(4, 3);
        assertThat(roots(ordered.withEnd(new double[] {-2, 0}), false)).containsExactly(4, 1);
        assertThat(roots(started, false)).containsExactly(0, 5);
        assertThat(roots(ordered, true)).containsExactly(0, 4);
    }

    @Test
    void aCycleIsOneBranchWhosePositionsTakeTheShorterWay() {
        RootedGraph square = RootedGraph.of(
                new double[][] {{0, 0}, {1, 0}, {1, 1}, {0, 1}},
                new int[][] {{0, 1}, {1, 2}, {2, 3}, {3, 0}},
                new int[] {0});

        assertThat(square.branches()).extracting(Branch::length).containsExactly(4.0);
        assertThat(IntStream.range(0, 4).mapToDouble(square::position)).containsExactly(0.0, 1.0, 2.0, 1.0);
    }

    @Property(tries = 200, seed = "1")
    void theBranchesOfAnyGraphCoverEachEdgeOnce(@ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int count) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] atoms =
                Stream.generate(() -> random.doubles(2).toArray()).limit(count).toArray(double[][]::new);
        int[][] edges = IntStream.range(0, count * count)
                .mapToObj(pair -> new int[] {pair / count, pair % count})
                .filter(edge -> edge[0] < edge[1] && random.nextInt(count) < 2)
                .toArray(int[][]::new);

        List<Branch> branches =
                RootedGraph.guided(atoms, edges, Guide.NONE, false).branches();

        double length = Arrays.stream(edges)
                .mapToDouble(edge -> Points.distance(atoms[edge[0]], atoms[edge[1]]))
                .sum();
        assertThat(branches.stream().mapToDouble(Branch::length).sum()).isCloseTo(length, within(1e-9));
        for (int b = 0; b < branches.size(); b++) {
            Branch branch = branches.get(b);
            if (branch.parent().isPresent()) {
                assertThat(branch.parent().getAsInt()).isLessThan(b);
                assertThat(branches.get(branch.parent().getAsInt()).atoms()).endsWith(branch.atoms()[0]);
            }
        }
    }
}
