package dev.kantor.kernels;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.Arrays;
import java.util.List;

/**
 * The directions of greatest variance of a measure: as many as it has columns, orthonormal.
 *
 * <p>With more columns than rows, the rows are first reflected into as many coordinates as there are rows, so the cost
 * is O(rows × columns × the smaller of the two). Each axis points towards the longer tail of the rows along it, a rule
 * that turns with the data.
 */
public final class PrincipalAxes {
    private static final double LEAST_SKEW = 1e-9;

    private final Measure rows;
    private final Run run;
    private final double[] mean;
    private final Householder[] reflections;
    private final SymmetricEigen eigen;

    private PrincipalAxes(Measure rows, Run run) {
        this.rows = rows;
        this.run = run;
        this.mean = rows.mean();
        if (rows.size() < rows.dimension()) {
            reflections = new Householder[rows.size()];
            eigen = SymmetricEigen.of(covariance(foldedRows(), new double[rows.size()], run));
        } else {
            reflections = new Householder[0];
            eigen = SymmetricEigen.of(covariance(rows, mean, run));
        }
    }

    public static PrincipalAxes of(Measure rows, Run run) {
        return new PrincipalAxes(rows, run);
    }

    /** The variance along each axis, largest first. */
    public double[] variances() {
        return Arrays.stream(Arrays.copyOf(eigen.values(), mean.length))
                .map(variance -> Math.max(0, variance))
                .toArray();
    }

    /** All the axes, one row each. */
    public double[][] axes() {
        return axes(mean.length);
    }

    /** The leading axes, one row each. Each costs a pass over the rows, so ask for no more than you need. */
    public double[][] axes(int count) {
        double[][] vectors = eigen.vectors();
        double[][] axes = new double[count][];
        run.forEach(count, i -> axes[i] = i < vectors.length ? oriented(unfolded(vectors[i])) : unusedAxis(i));
        return axes;
    }

    private Measure foldedRows() {
        double[][] points = rows.mapped(mean, 1).points();
        for (int j = 0; j < points.length; j++) {
            reflections[j] = Householder.clearing(points[j], j);
            for (int later = j; later < points.length; later++) {
                reflections[j].apply(points[later]);
            }
            points[j] = Arrays.copyOf(points[j], points.length);
        }
        return Measure.of(points, rows.masses());
    }

    private double[] unfolded(double[] vector) {
        double[] axis = Arrays.copyOf(vector, mean.length);
        for (int j = reflections.length - 1; j >= 0; j--) {
            reflections[j].apply(axis);
        }
        return axis;
    }

    private double[] unusedAxis(int index) {
        double[] unit = new double[index + 1];
        unit[index] = 1;
        return unfolded(unit);
    }

    // Rows that are symmetric along the axis prefer neither sign; the first row that is off the centre then decides.
    private double[] oriented(double[] axis) {
        double skew = 0;
        double size = 0;
        double first = 0;
        double[] scores = new double[Math.min(Measure.BLOCK, rows.size())];
        for (Measure.Block block : rows.blocks()) {
            project(block, axis, scores);
            double[] masses = block.masses();
            for (int j = 0; j < masses.length; j++) {
                double cube = masses[j] * scores[j] * scores[j] * scores[j];
                skew += cube;
                size += Math.abs(cube);
                first = Math.abs(first) < LEAST_SKEW * Math.abs(cube) ? cube : first;
            }
        }
        double sign = Math.abs(skew) > LEAST_SKEW * size ? skew : -first;
        return sign < 0 ? Vectors.scaled(axis, -1) : axis;
    }

    private void project(Measure.Block block, double[] axis, double[] scores) {
        Arrays.fill(scores, 0);
        for (int k = 0; k < axis.length; k++) {
            double[] column = block.column(k);
            double centre = mean[k];
            double weight = axis[k];
            for (int j = 0; j < column.length; j++) {
                scores[j] += weight * (column[j] - centre);
            }
        }
    }

    // The threads share out the matrix, not the blocks: a matrix for each stretch of blocks would fill the heap.
    private static double[][] covariance(Measure rows, double[] mean, Run run) {
        int dimension = mean.length;
        double[][] lower = new double[dimension][dimension];
        double[][] centred = new double[dimension][Math.min(Measure.BLOCK, rows.size())];
        List<Measure.Block> blocks = rows.blocks();
        for (Measure.Block block : blocks) {
            double[] roots = Arrays.stream(block.masses()).map(Math::sqrt).toArray();
            for (int k = 0; k < dimension; k++) {
                centre(block.column(k), mean[k], roots, centred[k]);
            }
            run.forEach(dimension < 16 ? 1 : 16, share -> {
                for (int k = share; k < dimension; k += dimension < 16 ? 1 : 16) {
                    for (int l = 0; l <= k; l++) {
                        lower[k][l] += Vectors.dot(centred[k], centred[l], 0, roots.length);
                    }
                }
            });
        }
        return lower;
    }

    private static void centre(double[] column, double mean, double[] roots, double[] centred) {
        for (int j = 0; j < roots.length; j++) {
            centred[j] = roots[j] * (column[j] - mean);
        }
    }
}
