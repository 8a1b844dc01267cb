package dev.kantor.kernels.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RouteTest {
    @Property(tries = 60, seed = "1")
    void visitsEachPointOnceBetweenTheGivenEnds(@ForAll @IntRange(min = 3, max = 40) int size, @ForAll long seed) {
        double[][] points = Graphs.points(size, new Random(seed));

        double[][] route = Route.path(new Centres(points), 0, 1).nodes();

        assertThat(Arrays.asList(route)).containsExactlyInAnyOrder(points);
        assertThat(Arrays.asList(route[0], route[size - 1])).containsExactlyInAnyOrder(points[0], points[1]);
    }

    @Property(tries = 30, seed = "1")
    void goesRoundARegularPolygonInWhateverOrderItIsGiven(
            @ForAll @IntRange(min = 3, max = 40) int size, @ForAll long seed) {
        double[][] corners = new double[size][];
        Arrays.setAll(corners, i -> new double[] {Math.cos(2 * Math.PI * i / size), Math.sin(2 * Math.PI * i / size)});
        Collections.shuffle(Arrays.asList(corners), new Random(seed));

        assertThat(Route.loop(new Centres(corners)).length())
                .isCloseTo(2 * size * Math.sin(Math.PI / size), within(1e-9));
    }
}
