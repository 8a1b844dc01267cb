package dev.kantor.kernels.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RoutesTest {
    @Property(tries = 20, seed = "1")
    void aTourOfARegularPolygonFollowsItsSides(@ForAll @IntRange(min = 3, max = 60) int sides) {
        double[][] corners = new double[sides][];
        Arrays.setAll(
                corners, i -> new double[] {Math.cos(2 * Math.PI * i / sides), Math.sin(2 * Math.PI * i / sides)});
        Collections.shuffle(Arrays.asList(corners), new Random(sides));
        double side = 2 * Math.sin(Math.PI / sides);
        assertThat(Vectors.pathLength(Tour.through(corners, 0, 0))).isCloseTo(sides * side, within(1e-9));
        assertThat(Vectors.pathLength(Tour.through(corners, Tour.ANYWHERE, Tour.ANYWHERE)))
                .isCloseTo((sides - 1) * side, within(1e-9));
    }

    @Test
    void theLongestPathOfATreeLeavesOutATwig() {
        double[][] points = {{2, 0.5}, {1, 0}, {4, 0}, {0, 0}, {2, 0}, {3, 0}};
        double[][] path = SpanningTree.longestPath(points);
        assertThat(path).hasNumberOfRows(5);
        assertThat(Vectors.pathLength(path)).isEqualTo(4);
    }

    @Test
    void aPathVisitsAPointAtItsEndAndALoopOnItsClosingSide() {
        double[][] points = {{0, 0}, {0, 4}, {3, 4}, {3, 0}};
        assertThat(Chains.visiting(points, new double[] {4, -1}, false)[4]).containsExactly(4, -1);
        assertThat(Chains.visiting(points, new double[] {2, 0}, true)[0]).containsExactly(2, 0);
        assertThat(Chains.visiting(points, new double[] {1, 5}, false)[2]).containsExactly(1, 5);
    }
}
