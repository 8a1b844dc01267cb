package dev.kantor.domains.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Shape;
import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TreeProjectionTest {
    @Test
    void aStarLosesLengthFromEachArmInInverseProportionToItsWeight() {
        double[][] targets = {{0, 0}, {2, 0}, {-2, 0}, {0, 2}, {0, -2}};
        Shape star =
                new TreeShape(targets, new int[][] {{0, 1}, {0, 2}, {0, 3}, {0, 4}}, 5, Optional.empty(), List.of(), 1);

        double[][] atoms = star.project(targets, new double[] {0, 1, 1, 2, 2}, targets);

        assertThat(atoms[0]).containsExactly(new double[] {0, 0}, within(1e-8));
        assertThat(atoms[1]).containsExactly(new double[] {1, 0}, within(1e-8));
        assertThat(atoms[4]).containsExactly(new double[] {0, -1.5}, within(1e-8));
    }

    @Property(tries = 150, seed = "1")
    void theProjectionClosesTheDualityGap(@ForAll long seed, @ForAll @IntRange(min = 2, max = 60) int atoms) {
        assertOptimal(new SplittableRandom(seed), atoms);
    }

    @Test
    void itIsAsAccurateOnTheMostAtoms() {
        for (int seed = 0; seed < 3; seed++) {
            assertOptimal(new SplittableRandom(seed), Tree.MOST_ATOMS);
        }
    }

    /** A random forest with empty atoms and coincident targets, and at times a pin. */
    static void assertOptimal(SplittableRandom random, int count) {
        int columns = random.nextInt(1, 6);
        boolean pinned = random.nextInt(3) == 0;
        double forking = Math.pow(count, -random.nextDouble());
        double noise = Math.pow(10, -2 * random.nextDouble());
        double[][] targets = new double[count][columns];
        double[] weights = new double[count];
        double[] heading = new double[columns];
        List<int[]> joins = new ArrayList<>();
        weights[0] = 1;
        for (int i = 1; i < count; i++) {
            int parent = i > 1 && random.nextDouble() < forking ? random.nextInt(1, i) : i - 1;
            double stride = random.nextInt(8) == 0 ? 0 : 1.0 / count;
            for (int k = 0; k < columns; k++) {
                heading[k] += (parent == i - 1 && i > 1 ? noise : 1) * (random.nextGaussian() - heading[k]);
                targets[i][k] = targets[parent][k] + stride * heading[k];
            }
            boolean root = i > 1 && random.nextInt(count) == 0;
            weights[i] = !root && random.nextInt(4) == 0 ? 0 : Math.exp(random.nextGaussian());
            if (!root) {
                joins.add(new int[] {parent, i});
            }
        }
        int[][] edges = joins.toArray(int[][]::new);
        double share = random.nextBoolean() ? random.nextDouble() : 1 - Math.pow(10, -6 * random.nextDouble());
        double bound = share * Forest.length(targets, edges);
        Optional<double[]> pin = pinned ? Optional.of(targets[0]) : Optional.empty();

        double[][] atoms = new TreeShape(targets, edges, bound, pin, List.of(), 1).project(targets, weights, targets);

        assertThat(Forest.length(atoms, edges)).isLessThanOrEqualTo(bound * (1 + 1e-10));
        // Frank and Wolfe's gap: the force across an edge is the sum of the pulls on the atoms beyond it.
        double total = Arrays.stream(weights).sum();
        double[][] forces = new double[count][columns];
        for (int i = 0; i < count; i++) {
            Vectors.addTo(forces[i], weights[i] / total, targets[i]);
            Vectors.addTo(forces[i], -weights[i] / total, atoms[i]);
        }
        double greatest = 0;
        double work = 0;
        for (int e = edges.length - 1; e >= 0; e--) {
            double[] force = forces[edges[e][1]];
            greatest = Math.max(greatest, Math.sqrt(Vectors.dot(force, force)));
            work += Vectors.dot(force, atoms[edges[e][1]]) - Vectors.dot(force, atoms[edges[e][0]]);
            Vectors.addTo(forces[edges[e][0]], 1, force);
        }
        assertThat(bound * greatest - work).as("the duality gap").isLessThan(1e-7);
        assertThat(pinned ? atoms[0] : forces[0])
                .as("the pin, or the net force on the first piece")
                .containsExactly(new double[columns], within(1e-8));
    }
}
