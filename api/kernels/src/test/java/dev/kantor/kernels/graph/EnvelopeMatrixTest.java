package dev.kantor.kernels.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class EnvelopeMatrixTest {
    @Property(tries = 60, seed = "1")
    void solvesTheSystemOfAnyTreeOrLoop(
            @ForAll @IntRange(min = 3, max = 30) int size, @ForAll boolean closed, @ForAll long seed) {
        Random random = new Random(seed);
        Graph graph = closed ? Graph.loop(Graphs.points(size, random)) : Graphs.tree(size, random);
        EnvelopeMatrix matrix = new EnvelopeMatrix(graph);
        double[][] dense = new double[size][size];
        for (int node = 0; node < size; node++) {
            matrix.add(node, node, 1 + graph.incident[node].length);
            dense[node][node] = 1 + graph.incident[node].length;
        }
        for (int[] edge : graph.edges) {
            double value = 2 * random.nextDouble() - 1;
            matrix.add(edge[0], edge[1], value);
            dense[edge[0]][edge[1]] = value;
            dense[edge[1]][edge[0]] = value;
        }
        double[][] right = Graphs.points(size, random);

        double[][] solution = matrix.solve(right);

        for (int i = 0; i < size; i++) {
            double product = 0;
            for (int j = 0; j < size; j++) {
                product += dense[i][j] * solution[j][1];
            }
            assertThat(product).isCloseTo(right[i][1], within(1e-10));
        }
    }
}
