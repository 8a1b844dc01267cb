package dev.kantor.domains.linear;

import dev.kantor.api.Coupling;
import dev.kantor.api.Estimate;
import dev.kantor.api.Factors;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.Stop;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A Gaussian along given axes, coupled with the rows by {@link MedianSplits}, which gives each row a cell of its own.
 *
 * <p>The loading along the axis {@code u} has the length {@code E[Z <u, Y>]}, so the Gaussian is dominated, tightly. The
 * coupling depends on nothing but the axes and the rows, so a model need not hold it.
 */
final class RowCellFit {
    private static final int MOST_STEPS = 10;
    private static final double TOLERANCE = 1e-3;

    private final double[][] axes;
    private final Measure means;
    private final Coupling coupling;
    // E[Z Yᵀ]: the longest loadings that this coupling proves, in any directions.
    private final double[][] freeLoadings;
    private final double[] lengths;

    private RowCellFit(double[][] axes, Measure scores, Measure rows, Run run) {
        this.axes = axes;
        MedianSplits splits = new MedianSplits(scores, run);
        means = splits.tree().means(run);
        coupling = splits.coupling();
        freeLoadings = Loadings.of(means, coupling, rows, run);
        lengths = new double[axes.length];
        Arrays.setAll(lengths, k -> Math.max(0, Vectors.dot(axes[k], freeLoadings[k])));
    }

    /** Starts along the principal axes, and turns to the axes of {@code E[Z Yᵀ]} for as long as that gains. */
    static Solution search(GaussianShape shape, Measure rows, Run run) {
        RowCellFit best = new RowCellFit(shape.axes().axes(), shape.axes().scores(), rows, run);
        double gain = Math.max(0, Loadings.variance(best.freeLoadings) - best.variance());
        int steps = 1;
        for (; gain > TOLERANCE && steps < MOST_STEPS && run.mayContinue(); steps++) {
            run.report("coupling the factors", (double) steps / MOST_STEPS);
            double[][] axes = Loadings.directions(Loadings.orthogonal(best.freeLoadings));
            RowCellFit next = new RowCellFit(axes, Loadings.coordinates(rows, axes, run), rows, run);
            gain = Math.max(0, next.variance() - best.variance());
            best = gain > 0 ? next : best;
        }
        Stop.Reason limit = steps < MOST_STEPS ? Stop.Reason.TIME_LIMIT : Stop.Reason.ITERATION_LIMIT;
        Stop stop = new Stop(gain > TOLERANCE ? limit : Stop.Reason.CONVERGED, steps, gain, TOLERANCE);
        return Solution.of(best.longestFirst(run), best.coupling, stop);
    }

    /** The Gaussian of these loadings with the cells and the coupling that a fit along their directions has. */
    static Solution coupled(double[][] loadings, Measure rows, Run run) {
        MedianSplits splits = new MedianSplits(Loadings.coordinates(rows, Loadings.directions(loadings), run), run);
        return Solution.of(estimate(loadings, splits.tree().means(run)), splits.coupling(), Stop.CLOSED_FORM);
    }

    private double variance() {
        return Vectors.dot(lengths, lengths);
    }

    private Estimate longestFirst(Run run) {
        int[] order = IntStream.range(0, axes.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -lengths[k]))
                .mapToInt(Integer::intValue)
                .toArray();
        double[][] loadings = new double[order.length][];
        Arrays.setAll(loadings, k -> Vectors.scaled(axes[order[k]], lengths[order[k]]));
        if (IntStream.range(0, order.length).allMatch(k -> order[k] == k)) {
            return estimate(loadings, means);
        }
        return estimate(loadings, means.transformed(order.length, run, (block, columns) -> {
            for (int k = 0; k < order.length; k++) {
                System.arraycopy(block.column(order[k]), 0, columns[k], 0, block.size());
            }
        }));
    }

    private static Estimate estimate(double[][] loadings, Measure means) {
        Factors factors = Factors.of(Factors.Kind.LOADINGS, loadings);
        double shown = Estimate.spanned(factors, means, 0).variance();
        return Estimate.spanned(factors, means, Math.max(0, Loadings.variance(loadings) - shown));
    }
}
