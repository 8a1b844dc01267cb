package dev.kantor.kernels.graph;

import java.util.Arrays;
import java.util.Random;

/** Seeded points and trees in the plane. */
final class Graphs {
    private Graphs() {}

    static double[][] points(int count, Random random) {
        double[][] points = new double[count][];
        Arrays.setAll(points, i -> new double[] {random.nextGaussian(), random.nextGaussian()});
        return points;
    }

    /** Each node hangs on an earlier one. */
    static Graph tree(int count, Random random) {
        int[][] edges = new int[count - 1][];
        Arrays.setAll(edges, i -> new int[] {random.nextInt(i + 1), i + 1});
        return Graph.forest(points(count, random), edges);
    }
}
