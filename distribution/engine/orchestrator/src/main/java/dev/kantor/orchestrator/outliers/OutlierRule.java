package dev.kantor.orchestrator.outliers;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Support;
import dev.kantor.orchestrator.geometry.KdTree;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Judges each row alone. A row is an outlier if it lies beyond the radius of the centre that is nearest to it. A rule
 * for a linear model also has axes: the radius then bounds the distance from the flat that they span through the
 * centre, and half-lengths, if there are any, bound an ellipsoid within that flat. Immutable.
 *
 * <p>Centres are in the data's units. Everything else is measured after dividing the columns by {@link #scale()}.
 */
public final class OutlierRule {
    private final double[] scale;
    private final double[][] centres;
    private final double[] radii;
    private final double[][] axes;
    private final double[] halfLengths;
    // The centres in scaled units about the first of them, which keeps the digits of data far from zero.
    private final double[][] scaled;
    private final KdTree index;
    private final double leastRadius;
    private final double greatestRadius;

    private OutlierRule(double[] scale, double[][] centres, double[] radii, double[][] axes, double[] halfLengths) {
        require(
                scale.length == centres[0].length && Arrays.stream(axes).allMatch(axis -> axis.length == scale.length),
                "differ in their number of columns");
        require(arePositive(scale) && arePositive(halfLengths), "hold a scale or a length that is not positive");
        require(halfLengths.length == 0 || halfLengths.length == axes.length, "lack a half-length for each axis");
        this.scale = scale;
        this.centres = centres;
        this.radii = radii;
        this.axes = axes;
        this.halfLengths = halfLengths;
        scaled = Arrays.stream(centres).map(this::toScaled).toArray(double[][]::new);
        index = new KdTree(scaled);
        leastRadius = Arrays.stream(radii).min().orElseThrow();
        greatestRadius = Arrays.stream(radii).max().orElseThrow();
    }

    /** Throws {@link IllegalArgumentException} if the parts do not agree. */
    public static OutlierRule of(double[] scale, Support balls) {
        return new OutlierRule(scale.clone(), balls.centres(), balls.radii(), new double[0][], new double[0]);
    }

    /** The same centres with orthonormal axes, and a half-length for each axis or for none. */
    public OutlierRule along(double[][] orthonormal, double[] lengths) {
        return new OutlierRule(scale, centres, radii, copy(orthonormal), lengths.clone());
    }

    public double[] scale() {
        return scale.clone();
    }

    public Support balls() {
        return Support.of(centres, radii);
    }

    public double[][] axes() {
        return copy(axes);
    }

    public double[] halfLengths() {
        return halfLengths.clone();
    }

    /** Whether a row, in the data's units, is background. */
    public boolean isOutlier(double[] row) {
        if (axes.length > 0) {
            return excess(row) > 1;
        }
        // Within the least radius of any centre a row is inside, and beyond the greatest of all it is outside,
        // whichever
        // centre is nearest. That ends most searches early.
        double[] point = toScaled(row);
        int cell = index.nearest(point, leastRadius * leastRadius, greatestRadius * greatestRadius);
        return cell < 0 || excess(point, cell) > 1;
    }

    /** {@link #isOutlier} for each of the rows. */
    public boolean[] marks(Measure rows, Run run) {
        boolean[] marks = new boolean[rows.size()];
        forEachRow(rows, run, j -> marks[j] = isOutlier(rows.point(j)));
        return marks;
    }

    /** For each row, the least factor on the radii and half-lengths that would take it in. */
    double[] excesses(Measure rows, Run run) {
        double[] excesses = new double[rows.size()];
        forEachRow(rows, run, j -> excesses[j] = excess(rows.point(j)));
        return excesses;
    }

    private static void forEachRow(Measure rows, Run run, IntConsumer task) {
        run.forEach(rows.blocks().size(), at -> {
            Measure.Block block = rows.blocks().get(at);
            for (int j = block.start(); j < block.start() + block.size(); j++) {
                task.accept(j);
            }
        });
    }

    OutlierRule widened(double factor) {
        return new OutlierRule(scale, centres, times(radii, factor), axes, times(halfLengths, factor));
    }

    /** The number of the centre that is nearest to a row. */
    int cell(double[] row) {
        return index.nearest(toScaled(row));
    }

    private double excess(double[] row) {
        double[] point = toScaled(row);
        return excess(point, index.nearest(point));
    }

    /** Overwrites {@code offset}, which comes in as the row in scaled units. */
    private double excess(double[] offset, int cell) {
        for (int k = 0; k < offset.length; k++) {
            offset[k] -= scaled[cell][k];
        }
        double along = 0;
        for (int a = 0; a < axes.length; a++) {
            double score = Axes.remove(axes[a], offset);
            along += halfLengths.length == 0 ? 0 : Math.pow(score / halfLengths[a], 2);
        }
        double excess = Math.max(Axes.length(offset) / radii[cell], Math.sqrt(along));
        // Only a row that is too far to square gives NaN.
        return Double.isNaN(excess) ? Double.POSITIVE_INFINITY : excess;
    }

    private double[] toScaled(double[] row) {
        double[] point = new double[scale.length];
        for (int k = 0; k < point.length; k++) {
            point[k] = (row[k] - centres[0][k]) / scale[k];
        }
        return point;
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }

    private static double[][] copy(double[][] points) {
        return Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
    }

    private static boolean arePositive(double[] values) {
        return Arrays.stream(values).allMatch(value -> value > 0 && Double.isFinite(value));
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException("the parts of the rule for outliers " + otherwise);
        }
    }
}
