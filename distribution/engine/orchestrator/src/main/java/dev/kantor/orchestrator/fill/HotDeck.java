package dev.kantor.orchestrator.fill;

import dev.kantor.api.Run;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The first guess at missing cells, before any structure is known: each is copied from the row that is nearest in the
 * cells that both have (nearest-neighbour hot deck; Andridge and Little 2010). Column means would lay a false cross of
 * rows over a curve, and a donor also brings a true share of noise, so the first fit chooses sound sizes.
 */
final class HotDeck {
    private static final int FEWEST_DONORS = 100;
    private static final int MOST_DONORS = 2000;
    private static final double MOST_COMPARISONS = 3e8;

    private final double[] means;
    private final double[] weights;
    private final double[][] donors;

    HotDeck(IncompleteRows table, boolean standardise, Run run) {
        int columns = table.columns().size();
        means = new double[columns];
        weights = new double[columns];
        for (int k = 0; k < columns; k++) {
            double[] known = table.known(k);
            double mean = Arrays.stream(known).average().orElseThrow();
            double variance = Arrays.stream(known)
                    .map(value -> (value - mean) * (value - mean))
                    .average()
                    .orElseThrow();
            means[k] = mean;
            weights[k] = standardise && variance > 0 ? 1 / variance : 1;
        }
        double affordable = MOST_COMPARISONS / columns / Math.max(1, table.incomplete());
        int count = (int) Math.max(FEWEST_DONORS, Math.min(MOST_DONORS, affordable));
        IntStream chosen = table.size() <= count
                ? IntStream.range(0, table.size())
                : run.random("donors").ints(count, 0, table.size());
        donors = chosen.filter(table::hasWeight).mapToObj(table::row).toArray(double[][]::new);
    }

    double[] filled(double[] row) {
        int[] holes =
                IntStream.range(0, row.length).filter(k -> Double.isNaN(row[k])).toArray();
        double[] filled = row.clone();
        double[] least = new double[row.length];
        for (int k : holes) {
            filled[k] = means[k];
            least[k] = Double.POSITIVE_INFINITY;
        }
        for (double[] donor : donors) {
            double distance = distance(row, donor);
            for (int k : holes) {
                if (distance < least[k] && !Double.isNaN(donor[k])) {
                    least[k] = distance;
                    filled[k] = donor[k];
                }
            }
        }
        return filled;
    }

    /** A cell that the donor lacks counts as the column's mean, so that a donor gains nothing by having few cells. */
    private double distance(double[] row, double[] donor) {
        double sum = 0;
        for (int k = 0; k < row.length; k++) {
            if (!Double.isNaN(row[k])) {
                double gap = row[k] - (Double.isNaN(donor[k]) ? means[k] : donor[k]);
                sum += weights[k] * gap * gap;
            }
        }
        return sum;
    }
}
