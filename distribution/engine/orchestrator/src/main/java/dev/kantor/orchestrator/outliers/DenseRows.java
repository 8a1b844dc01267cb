package dev.kantor.orchestrator.outliers;

import dev.kantor.api.Run;
import dev.kantor.orchestrator.geometry.Points;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A first guess at the rows that are not background, made without a model.
 *
 * <p>Background rows are far from their k-th neighbour (Byers and Raftery, 1998). How far is measured on points that
 * are drawn uniformly from the rows' box. A row is dense if its own distance is nearer, in ratio, to the median of the
 * rows than to the median of those points. At least half the rows are dense.
 */
final class DenseRows {
    private static final int NEIGHBOURS = 8;
    private static final int PROBES = 201;
    private static final int MOST_REFERENCES = 1000;
    /** The share at each end of a column that the box leaves out, so that one wild row does not stretch it. */
    private static final double TAIL = 0.01;

    private DenseRows() {}

    static boolean[] of(double[][] rows, Run run) {
        SplittableRandom random = run.random("dense rows");
        int count = Math.min(rows.length, MOST_REFERENCES);
        double[][] references = IntStream.range(0, count)
                .mapToObj(i -> rows[count == rows.length ? i : random.nextInt(rows.length)])
                .toArray(double[][]::new);
        double[] own = toNeighbour(rows, references, run);
        double typical = median(own);
        double background = median(toNeighbour(uniform(rows, random), references, run));
        double limit = Math.max(typical, Math.sqrt(typical * background));
        boolean[] dense = new boolean[rows.length];
        for (int j = 0; j < dense.length; j++) {
            dense[j] = own[j] <= limit;
        }
        return dense;
    }

    private static double[][] uniform(double[][] rows, SplittableRandom random) {
        double[][] probes = new double[PROBES][rows[0].length];
        int tail = (int) (TAIL * rows.length);
        for (int k = 0; k < rows[0].length; k++) {
            int column = k;
            double[] sorted =
                    Arrays.stream(rows).mapToDouble(row -> row[column]).sorted().toArray();
            for (double[] probe : probes) {
                probe[k] = sorted[tail] + random.nextDouble() * (sorted[rows.length - 1 - tail] - sorted[tail]);
            }
        }
        return probes;
    }

    /** The squared distance from each point to its k-th nearest reference, itself not counted. */
    private static double[] toNeighbour(double[][] points, double[][] references, Run run) {
        int rank = Math.max(1, Math.min(NEIGHBOURS, references.length / 10));
        double[] distances = new double[points.length];
        run.forEach(points.length, j -> {
            double[] nearest = new double[rank];
            Arrays.fill(nearest, Double.POSITIVE_INFINITY);
            for (double[] reference : references) {
                double squared = Points.squaredDistance(points[j], reference);
                if (squared > 0 && squared < nearest[rank - 1]) {
                    nearest[rank - 1] = squared;
                    Arrays.sort(nearest);
                }
            }
            distances[j] = nearest[rank - 1];
        });
        return distances;
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
