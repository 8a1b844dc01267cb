package dev.kantor.domains.tree;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Task;
import dev.kantor.kernels.KMeans;
import dev.kantor.kernels.Samples;
import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;

/** Chooses a tree's start: k-means centres, joined by their minimum spanning forest, whose length is the bound. */
final class TreeDefaults {
    private static final int SAMPLED_ROWS = 8192;
    private static final int USUAL_ATOMS = 24;

    /** A forest among the rows, a bound that suits it, and sentences on how far to trust it. */
    @SuppressWarnings("ArrayRecordComponent")
    record Choice(double[][] atoms, int[][] edges, double bound, List<String> notes) {}

    private TreeDefaults() {}

    /**
     * A forest of so many pieces, and of exactly the {@code atoms} if they are given; otherwise of fewer than {@link
     * Tree#MOST_ATOMS}. Given the number that it chose, it chooses the same edges. There are at least as many atoms and
     * rows as pieces.
     */
    static Choice choose(Task task, OptionalInt atoms, int pieces, Run run) {
        Measure rows = Samples.of(task.data(), SAMPLED_ROWS, run.random("tree sample"));
        int count = atoms.orElse(Math.max(pieces, Math.min(USUAL_ATOMS, (int) Math.ceil(Math.sqrt(rows.size())))));
        Measure centres = KMeans.centres(rows, count, run, run.random("tree centres"));
        double[][] points = new double[count][];
        Arrays.setAll(points, i -> centres.point(i % centres.size()));
        int[][] edges = spanningForest(points, pieces);
        return new Choice(points, edges, Forest.length(points, edges), List.of());
    }

    /** Prim's tree without its longest edges. */
    private static int[][] spanningForest(double[][] points, int pieces) {
        List<int[]> edges = new ArrayList<>();
        double[] gaps = new double[points.length];
        int[] nearest = new int[points.length];
        boolean[] joined = new boolean[points.length];
        Arrays.fill(gaps, Double.POSITIVE_INFINITY);
        for (int last = 0; edges.size() < points.length - 1; ) {
            joined[last] = true;
            int next = -1;
            for (int i = 0; i < points.length; i++) {
                double gap = Vectors.squaredDistance(points[last], points[i]);
                if (!joined[i] && gap < gaps[i]) {
                    gaps[i] = gap;
                    nearest[i] = last;
                }
                if (!joined[i] && (next < 0 || gaps[i] < gaps[next])) {
                    next = i;
                }
            }
            edges.add(new int[] {nearest[next], next});
            last = next;
        }
        return edges.stream()
                .sorted(Comparator.comparingDouble(edge -> gaps[edge[1]]))
                .limit(points.length - pieces)
                .toArray(int[][]::new);
    }
}
