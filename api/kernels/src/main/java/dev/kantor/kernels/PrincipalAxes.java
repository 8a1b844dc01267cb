package dev.kantor.kernels;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Stop;
import java.util.Arrays;

/**
 * The directions of greatest variance of a measure: as many as it has columns, orthonormal.
 *
 * <p>With more columns than rows, the rows are first reflected into as many coordinates as there are rows, so the cost
 * is O(rows × columns × the smaller of the two). Each axis points towards the longer tail of the rows along it, a rule
 * that turns with the data. For a few axes of a wide table, see {@link LeadingAxes}.
 */
public final class PrincipalAxes {
    private final Measure rows;
    private final Run run;
    private final double[] mean;
    private final Householder[] reflections;
    private final SymmetricEigen eigen;

    private PrincipalAxes(Measure rows, Run run) {
        this.rows = rows;
        this.run = run;
        this.mean = rows.mean(run);
        if (rows.size() < rows.dimension()) {
            reflections = new Householder[rows.size()];
            eigen = SymmetricEigen.of(new Covariance(foldedRows(), run).matrix());
        } else {
            reflections = new Householder[0];
            eigen = SymmetricEigen.of(new Covariance(rows, run).matrix());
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
        return count == 0 ? new double[0][] : leading(count).axes();
    }

    /** One or more leading axes, with the rows' scores along them. */
    public LeadingAxes leading(int count) {
        double[][] vectors = eigen.vectors();
        double[][] axes = new double[count][];
        run.forEach(count, i -> axes[i] = i < vectors.length ? unfolded(vectors[i]) : unusedAxis(i));
        // Centred first, rows that lie far from zero keep the digits that decide a nearly symmetric axis.
        boolean far = Vectors.dot(mean, mean) > Arrays.stream(variances()).sum();
        Measure scores = new Covariance(far ? rows.mapped(mean, 1) : rows, run).scores(axes);
        return LeadingAxes.oriented(axes, Arrays.copyOf(variances(), count), scores, Stop.CLOSED_FORM, run);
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
}
