package dev.kantor.kernels.search;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.Samples;
import dev.kantor.kernels.Vectors;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Ever larger samples of rows in standard units, each with mean zero.
 *
 * <p>A row is drawn in proportion to its mass times {@code 1 + |y|²} and weighted to make up for it. So a sample keeps
 * the remote rows that carry much of the variance, which a plain one would miss.
 */
public final class Levels {
    private static final int GROWTH = 6;
    private static final int CALIBRATION_STEPS = 3;

    private Levels() {}

    /** Samples of about {@code smallest} rows and up, and last the rows themselves. */
    static List<Measure> of(Measure rows, int smallest, Run run) {
        Deque<Measure> levels = new ArrayDeque<>(List.of(rows));
        long size = smallest;
        while (size * GROWTH * 3 <= rows.size()) {
            size *= GROWTH;
        }
        for (; size >= smallest; size /= GROWTH) {
            if (levels.getFirst().size() > 1.5 * size) {
                levels.addFirst(sample(levels.getFirst(), (int) size, run));
            }
        }
        return List.copyOf(levels);
    }

    /** At most {@code count} rows, one from each of as many strata; or {@code rows} itself, if it has no more. */
    public static Measure sample(Measure rows, int count, Run run) {
        if (rows.size() <= count) {
            return rows;
        }
        double[] importance = importance(rows, run);
        Measure sample = Samples.favouring(rows, row -> importance[row], count, run.random("sample " + count));
        sample = calibrated(sample);
        return sample.mapped(sample.mean(), 1);
    }

    /**
     * The sample with its masses tilted, so that its mean is nearly zero. Shifting it there would move a long, thin
     * curve by more than its noise. The tilt is linear, and solves {@code covariance × tilt = mean} by a few conjugate
     * gradients.
     */
    private static Measure calibrated(Measure sample) {
        double[] residual = sample.mean();
        double[][] centred = sample.mapped(residual, 1).points();
        double[] masses = sample.masses();
        double[] tilts = new double[masses.length];
        double[] direction = residual.clone();
        double square = Vectors.dot(residual, residual);
        for (int step = 0; step < Math.min(CALIBRATION_STEPS, residual.length) && square > 1e-20; step++) {
            double[] image = new double[residual.length];
            double[] along = new double[masses.length];
            for (int j = 0; j < along.length; j++) {
                along[j] = Vectors.dot(centred[j], direction);
                Vectors.addTo(image, masses[j] * along[j], centred[j]);
            }
            double stride = square / (Vectors.dot(direction, image) + 1e-6 * square);
            Vectors.addTo(tilts, stride, along);
            Vectors.addTo(residual, -stride, image);
            double before = square;
            square = Vectors.dot(residual, residual);
            direction = Vectors.scaled(direction, square / before);
            Vectors.addTo(direction, 1, residual);
        }
        Arrays.setAll(masses, j -> masses[j] * (1 - Math.max(-0.5, Math.min(0.5, tilts[j]))));
        return Measure.of(sample.points(), masses);
    }

    private static double[] importance(Measure rows, Run run) {
        double[] importance = new double[rows.size()];
        run.forEach(rows.blocks().size(), b -> {
            Measure.Block block = rows.blocks().get(b);
            double[] sums = new double[block.size()];
            Arrays.fill(sums, 1);
            for (int k = 0; k < rows.dimension(); k++) {
                addSquares(block.column(k), sums);
            }
            System.arraycopy(sums, 0, importance, block.start(), sums.length);
        });
        return importance;
    }

    private static void addSquares(double[] column, double[] sums) {
        for (int j = 0; j < column.length; j++) {
            sums[j] += column[j] * column[j];
        }
    }
}
