package dev.kantor.orchestrator.trend;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Weighted values along a line, averaged in narrow bins, so that smoothing costs the same for any number of rows.
 * Only bins that hold weight are kept, in order. On a loop they repeat: bin {@code i + size()} is bin {@code i} one
 * period on.
 */
final class PositionBins {
    private static final int MOST = 2048;

    private final double period;
    private final double span;
    private final double[] weights;
    private final double[] positions;
    private final double[] values;

    /** Leaves out the rows whose value is NaN. The period is zero unless the line is a loop. */
    PositionBins(double[] rowPositions, double[] rowWeights, double[] rowValues, double period) {
        this.period = period;
        int[] rows = IntStream.range(0, rowValues.length)
                .filter(j -> rowWeights[j] > 0 && !Double.isNaN(rowValues[j]))
                .toArray();
        double[] wrapped = Arrays.stream(rows)
                .mapToDouble(j -> period > 0 ? rowPositions[j] % period : rowPositions[j])
                .toArray();
        double least = Arrays.stream(wrapped).min().orElse(0);
        double range = Arrays.stream(wrapped).max().orElse(0) - least;
        span = period > 0 ? period / 2 : range;
        double[] total = new double[MOST];
        double[] position = new double[MOST];
        double[] value = new double[MOST];
        for (int i = 0; i < rows.length; i++) {
            int bin = range > 0 ? Math.min(MOST - 1, (int) (MOST * (wrapped[i] - least) / range)) : 0;
            total[bin] += rowWeights[rows[i]];
            double share = rowWeights[rows[i]] / total[bin];
            position[bin] += share * (wrapped[i] - position[bin]);
            value[bin] += share * (rowValues[rows[i]] - value[bin]);
        }
        int[] filled = IntStream.range(0, MOST).filter(bin -> total[bin] > 0).toArray();
        weights = Arrays.stream(filled).mapToDouble(bin -> total[bin]).toArray();
        positions = Arrays.stream(filled).mapToDouble(bin -> position[bin]).toArray();
        values = Arrays.stream(filled).mapToDouble(bin -> value[bin]).toArray();
    }

    int size() {
        return weights.length;
    }

    /** The greatest distance that two bins can lie apart. */
    double span() {
        return span;
    }

    /** The stored bin that a repeated one stands for. */
    int stored(int bin) {
        return bin < 0 ? bin + size() : bin >= size() ? bin - size() : bin;
    }

    double weight(int bin) {
        return weights[stored(bin)];
    }

    double value(int bin) {
        return values[stored(bin)];
    }

    double position(int bin) {
        return positions[stored(bin)] + (bin < 0 ? -period : bin >= size() ? period : 0);
    }

    /** The bins {@code from} up to but not including {@code to}, and the distance of the farthest. */
    record Window(int from, int to, double reach) {}

    /** The bins within a radius of a place, and at least the {@code fewest} nearest. None is there twice. */
    Window around(double place, double radius, int fewest) {
        int from = firstFrom(place - radius);
        int to = Math.min(from + size(), firstFrom(place + radius));
        while (to - from < Math.min(fewest, size())) {
            double before = period > 0 || from > 0 ? place - position(from - 1) : Double.POSITIVE_INFINITY;
            double after = period > 0 || to < size() ? position(to) - place : Double.POSITIVE_INFINITY;
            if (before < after) {
                from--;
            } else {
                to++;
            }
        }
        return new Window(from, to, Math.max(place - position(from), position(to - 1) - place));
    }

    /** The first bin that is not before a place. */
    private int firstFrom(double place) {
        int turns = period > 0 && place < 0 ? -1 : period > 0 && place > period ? 1 : 0;
        int found = Arrays.binarySearch(positions, place - turns * period);
        return turns * size() + (found < 0 ? -found - 1 : found);
    }
}
