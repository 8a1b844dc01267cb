package dev.kantor.orchestrator.outliers;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * For each cell of rows, the distance beyond which a row is no longer noise.
 *
 * <p>Under Gaussian noise in any number of columns, a distance to the power 2/3 is nearly normal (Wilson and Hilferty,
 * 1931). So the cut-off is its median plus a multiple of a robust deviation, as in ROBPCA (Hubert, Rousseeuw and Vanden
 * Branden, 2005). Both are taken over a core of the rows, where background is rare, and corrected for the tail that
 * the core leaves out, until the core stops changing. Cells may differ in size, and share the distribution's shape.
 */
final class RobustRadii {
    /** The normal quantile that leaves out one row in two thousand. */
    private static final double CUT_OFF = 3.3;
    /** The normal quantile at which the core ends, and the share of the rows below it. */
    private static final double CORE = 1.645;

    private static final double CORE_SHARE = 0.95;
    /** A cell's size is drawn towards the common one, as if it had this many more rows of that size. */
    private static final double PRIOR_ROWS = 5;

    private static final int MOST_ITERATIONS = 12;

    private RobustRadii() {}

    /**
     * The radius of each of {@code count} cells, at least {@code floor}.
     *
     * @param start the rows that are trusted at first
     */
    static double[] of(double[] distances, int[] cells, int count, double[] weights, boolean[] start, double floor) {
        double[] inside = IntStream.range(0, weights.length)
                .mapToDouble(j -> start[j] ? weights[j] : 0)
                .toArray();
        double[] radii = new double[count];
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double[] sizes = sizes(distances, cells, count, inside, floor);
            double[] roots = new double[distances.length];
            Arrays.setAll(roots, j -> Math.pow(distances[j] / sizes[cells[j]], 2.0 / 3));
            double median = quantile(roots, inside, 0.5);
            double deviation = deviation(roots, inside, median);
            double factor = Math.pow(median + CUT_OFF * deviation, 1.5);
            Arrays.setAll(radii, cell -> Math.max(floor, factor * sizes[cell]));
            double[] before = inside.clone();
            Arrays.setAll(inside, j -> roots[j] <= median + CORE * deviation ? weights[j] : 0);
            if (Arrays.equals(before, inside)) {
                break;
            }
        }
        return radii;
    }

    /** The median distance in each cell. */
    private static double[] sizes(double[] distances, int[] cells, int count, double[] weights, double floor) {
        double median = quantile(distances, weights, 0.5);
        // Where most rows lie exactly on the structure, as rounded ones may, the mean still tells the noise.
        double common = Math.max(floor, median > floor ? median : mean(distances, weights));
        return IntStream.range(0, count)
                .mapToDouble(cell -> {
                    int[] rows = IntStream.range(0, cells.length)
                            .filter(j -> cells[j] == cell && weights[j] > 0)
                            .toArray();
                    double own = quantile(at(rows, distances), at(rows, weights), 0.5);
                    return own <= floor
                            ? common
                            : common * Math.pow(own / common, rows.length / (rows.length + PRIOR_ROWS));
                })
                .toArray();
    }

    /** Each estimate of the deviation is right for a normal law. The larger allows for skew, and for ties. */
    private static double deviation(double[] values, double[] core, double median) {
        double[] gaps =
                Arrays.stream(values).map(value -> Math.abs(value - median)).toArray();
        double deviation =
                Math.max(quantile(gaps, core, 0.5) / 0.6745, (quantile(values, core, 0.8) - median) / 0.8416);
        return deviation > 1e-3 * median ? deviation : mean(gaps, core) / 0.7979 + 1e-9;
    }

    /** A quantile of all the rows, from the core alone. */
    private static double quantile(double[] values, double[] core, double share) {
        return WeightedQuantile.of(values, core, share / CORE_SHARE);
    }

    static double mean(double[] values, double[] weights) {
        return IntStream.range(0, values.length)
                        .filter(j -> weights[j] > 0)
                        .mapToDouble(j -> values[j] * weights[j])
                        .sum()
                / Arrays.stream(weights).sum();
    }

    private static double[] at(int[] rows, double[] values) {
        return Arrays.stream(rows).mapToDouble(j -> values[j]).toArray();
    }
}
