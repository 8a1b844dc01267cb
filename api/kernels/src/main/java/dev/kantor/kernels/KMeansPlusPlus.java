package dev.kantor.kernels;

import dev.kantor.api.Measure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Greedy k-means++ (Arthur and Vassilvitskii, 2007): each new centre is the best of a few rows, drawn in proportion to
 * their mass times their squared distance from the centres so far.
 */
final class KMeansPlusPlus {
    private final Measure rows;
    private final List<double[]> centres = new ArrayList<>();
    private final double[][] least;
    private final double[] cumulative;
    private final double[] distances;

    KMeansPlusPlus(Measure rows) {
        this.rows = rows;
        this.least =
                rows.blocks().stream().map(block -> new double[block.size()]).toArray(double[][]::new);
        this.cumulative = new double[rows.size()];
        this.distances = new double[least[0].length];
        Arrays.stream(least).forEach(block -> Arrays.fill(block, Double.POSITIVE_INFINITY));
    }

    void add(double[] centre) {
        centres.add(centre);
        for (int b = 0; b < least.length; b++) {
            Tile.of(rows.blocks().get(b), centre.length).squaredDistances(centre, 0, distances);
            lower(least[b]);
        }
    }

    /** Adds centres up to {@code count}, or until every row with mass is a centre. */
    double[][] growTo(int count, SplittableRandom random) {
        int trials = 2 + (int) Math.log(count);
        while (centres.size() < count && accumulate() > 0) {
            double[] best = draw(random);
            double leastCost = costWith(best);
            for (int trial = 1; trial < trials && !centres.isEmpty(); trial++) {
                double[] candidate = draw(random);
                double cost = costWith(candidate);
                // The margin keeps rounding from deciding between two rows that serve each other equally well.
                if (cost < leastCost * (1 - 1e-9)) {
                    best = candidate;
                    leastCost = cost;
                }
            }
            add(best);
        }
        return centres.toArray(double[][]::new);
    }

    private double accumulate() {
        double total = 0;
        for (int b = 0; b < least.length; b++) {
            Measure.Block block = rows.blocks().get(b);
            double[] masses = block.masses();
            for (int j = 0; j < masses.length; j++) {
                total += centres.isEmpty() ? masses[j] : masses[j] * least[b][j];
                cumulative[block.start() + j] = total;
            }
        }
        return total;
    }

    private double[] draw(SplittableRandom random) {
        double target = random.nextDouble(cumulative[cumulative.length - 1]);
        int low = 0;
        int high = cumulative.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (cumulative[middle] > target) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return rows.point(low);
    }

    private double costWith(double[] candidate) {
        double cost = 0;
        for (int b = 0; b < least.length; b++) {
            Measure.Block block = rows.blocks().get(b);
            Tile.of(block, candidate.length).squaredDistances(candidate, 0, distances);
            cap(least[b]);
            cost += Vectors.dot(block.masses(), distances, 0, block.size());
        }
        return cost;
    }

    private void lower(double[] bounds) {
        for (int j = 0; j < bounds.length; j++) {
            bounds[j] = Math.min(bounds[j], distances[j]);
        }
    }

    private void cap(double[] bounds) {
        for (int j = 0; j < bounds.length; j++) {
            distances[j] = Math.min(bounds[j], distances[j]);
        }
    }
}
