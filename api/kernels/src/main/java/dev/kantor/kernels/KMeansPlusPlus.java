package dev.kantor.kernels;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Greedy k-means++ (Arthur and Vassilvitskii, 2007): each new centre is the best of a few rows, drawn in proportion to
 * their mass times their squared distance from the centres so far.
 */
final class KMeansPlusPlus {
    // From so many columns on, a round's distances are one matrix product, and are worth sharing between threads.
    private static final int WIDE = 16;

    // A squared distance below this share of the squared norms has lost too many digits to their difference.
    private static final double CANCELLED = 1e-4;

    private final Measure rows;
    private final int count;
    private final int trials;
    private final Run run;
    private final List<double[]> centres = new ArrayList<>();
    private final double[] cumulative;
    private final @Nullable BlockProducts products;

    // By block. The distances are from each of the candidates that were last tried.
    private final double[][] least;
    private final double[][] squares;
    private final double[][][] distances;

    KMeansPlusPlus(Measure rows, int count, Run run) {
        this.rows = rows;
        this.count = count;
        this.run = run;
        trials = 2 + (int) Math.log(Math.max(1, count));
        products = rows.dimension() < WIDE ? null : BlockProducts.of(rows, (double) count * trials);
        cumulative = new double[rows.size()];
        least = new double[rows.blocks().size()][];
        squares = new double[least.length][];
        distances = new double[least.length][][];
        for (int b = 0; b < least.length; b++) {
            Measure.Block block = rows.blocks().get(b);
            least[b] = new double[block.size()];
            Arrays.fill(least[b], Double.POSITIVE_INFINITY);
            distances[b] = new double[trials][block.size()];
            if (products != null) {
                squares[b] = new double[block.size()];
                Tile.of(block, rows.dimension()).squaredDistances(new double[rows.dimension()], 0, squares[b]);
            }
        }
    }

    /** The kept centres, and more up to the count, or until every row with mass is a centre. */
    double[][] growFrom(double[][] kept, SplittableRandom random) {
        for (int first = 0; first < kept.length; first += trials) {
            double[][] batch = Vectors.copy(Arrays.copyOfRange(kept, first, Math.min(kept.length, first + trials)));
            forEachBlock(b -> measure(b, batch));
            for (int i = 0; i < batch.length; i++) {
                add(batch, i);
            }
        }
        while (centres.size() < count && accumulate() > 0) {
            double[][] candidates = new double[centres.isEmpty() ? 1 : trials][];
            Arrays.setAll(candidates, trial -> draw(random));
            add(candidates, cheapest(candidates));
        }
        return centres.toArray(double[][]::new);
    }

    private void add(double[][] measured, int chosen) {
        centres.add(measured[chosen]);
        for (int b = 0; b < least.length; b++) {
            lower(least[b], distances[b][chosen]);
        }
    }

    private int cheapest(double[][] candidates) {
        double[][] costs = new double[candidates.length][least.length];
        forEachBlock(b -> {
            measure(b, candidates);
            for (int i = 0; i < candidates.length; i++) {
                lower(distances[b][i], least[b]);
                costs[i][b] = Vectors.dot(rows.blocks().get(b).masses(), distances[b][i], 0, least[b].length);
            }
        });
        int best = 0;
        for (int i = 1; i < candidates.length; i++) {
            // The margin keeps rounding from deciding between two rows that serve each other equally well.
            best = Arrays.stream(costs[i]).sum() < Arrays.stream(costs[best]).sum() * (1 - 1e-9) ? i : best;
        }
        return best;
    }

    private void forEachBlock(IntConsumer task) {
        if (products == null) {
            IntStream.range(0, least.length).forEach(task);
        } else {
            run.forEach(least.length, task);
        }
    }

    private void measure(int b, double[][] candidates) {
        Measure.Block block = rows.blocks().get(b);
        if (products == null) {
            Tile tile = Tile.of(block, rows.dimension());
            for (int i = 0; i < candidates.length; i++) {
                tile.squaredDistances(candidates[i], 0, distances[b][i]);
            }
            return;
        }
        products.multiply(block, candidates, distances[b]);
        for (int i = 0; i < candidates.length; i++) {
            toDistances(distances[b][i], squares[b], candidates[i], block.start());
        }
    }

    private void toDistances(double[] dots, double[] rowSquares, double[] candidate, int start) {
        double square = Vectors.dot(candidate, candidate);
        for (int j = 0; j < dots.length; j++) {
            double distance = square + rowSquares[j] - 2 * dots[j];
            dots[j] = distance > CANCELLED * (square + rowSquares[j])
                    ? distance
                    : Vectors.squaredDistance(candidate, rows.point(start + j));
        }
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

    private static void lower(double[] values, double[] bounds) {
        for (int j = 0; j < values.length; j++) {
            values[j] = Math.min(values[j], bounds[j]);
        }
    }
}
