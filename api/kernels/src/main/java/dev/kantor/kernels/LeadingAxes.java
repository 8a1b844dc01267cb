package dev.kantor.kernels;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Stop;
import java.util.Arrays;

/**
 * The first few {@link PrincipalAxes} of a measure, with the rows' scores along them. Immutable.
 *
 * <p>On a large, wide table they come from block Lanczos iteration, in O(rows × columns × axes) an iteration. Axes that
 * stand out from the rest converge to about twelve digits of their variance. Axes within the noise have no such gap, and
 * are left once an iteration raises no variance by its standard error.
 */
public final class LeadingAxes {
    private static final double LEAST_SKEW = 1e-9;

    /** Below so many operations the whole decomposition is quick, and it is exact. */
    private static final double FEW_OPERATIONS = 1e9;

    private static final int USUAL_ITERATIONS = 10;

    private final double[][] axes;
    private final double[] variances;
    private final Measure scores;
    private final Stop stop;

    private LeadingAxes(double[][] axes, double[] variances, Measure scores, Stop stop) {
        this.axes = axes;
        this.variances = variances;
        this.scores = scores;
        this.stop = stop;
    }

    /** The first {@code count} axes, from one to as many as there are columns, by the quicker method. */
    public static LeadingAxes of(Measure rows, int count, Run run) {
        return iterates(rows, count)
                ? byLanczos(rows, count, run)
                : PrincipalAxes.of(rows, run).leading(count);
    }

    /** Whether so few axes cost less than all of them. If not, ask {@link PrincipalAxes}, which knows every variance. */
    public static boolean iterates(Measure rows, int count) {
        double numbers = (double) rows.size() * rows.dimension();
        double side = Math.min(rows.size(), rows.dimension());
        double whole = numbers * side + 20 * Math.pow(side, 3);
        double space = USUAL_ITERATIONS * (count + 1.0);
        return whole > Math.max(FEW_OPERATIONS, 4 * numbers * space + 60 * Math.pow(space, 3));
    }

    static LeadingAxes byLanczos(Measure rows, int count, Run run) {
        Covariance covariance = new Covariance(rows, run);
        double standardError = Math.sqrt(2.0 / rows.size());
        BlockLanczos found = new BlockLanczos(covariance::times, rows.dimension(), count, standardError, run);
        return oriented(found.vectors(), found.values(), covariance.scores(found.vectors()), found.stop(), run);
    }

    /** Takes over the axes and their scores, which nothing else has seen, and turns them towards the longer tails. */
    static LeadingAxes oriented(double[][] axes, double[] variances, Measure scores, Stop stop, Run run) {
        run.forEach(axes.length, k -> {
            if (skew(scores, k) < 0) {
                axes[k] = Vectors.scaled(axes[k], -1);
                scores.blocks().forEach(block -> negate(block.column(k)));
            }
        });
        return new LeadingAxes(axes, variances, scores, stop);
    }

    /** Orthonormal axes, one row each. */
    public double[][] axes() {
        return Vectors.copy(axes);
    }

    /** The variance along each axis, largest first. */
    public double[] variances() {
        return variances.clone();
    }

    /** The rows' masses on their coordinates along the axes, about their mean. */
    public Measure scores() {
        return scores;
    }

    /** How the iteration ended, or {@link Stop#CLOSED_FORM}. Its change is zero if every axis converged. */
    public Stop stop() {
        return stop;
    }

    /** The first {@code count} of these axes. */
    public LeadingAxes first(int count, Run run) {
        Measure fewer = scores.transformed(count, run, (block, columns) -> {
            for (int k = 0; k < count; k++) {
                System.arraycopy(block.column(k), 0, columns[k], 0, block.size());
            }
        });
        return new LeadingAxes(Arrays.copyOf(axes, count), Arrays.copyOf(variances, count), fewer, stop);
    }

    // Rows that are symmetric along the axis prefer neither sign; the first row that is off the centre then decides.
    private static double skew(Measure scores, int axis) {
        double skew = 0;
        double size = 0;
        for (Measure.Block block : scores.blocks()) {
            double[] masses = block.masses();
            double[] along = block.column(axis);
            for (int j = 0; j < masses.length; j++) {
                double cube = masses[j] * along[j] * along[j] * along[j];
                skew += cube;
                size += Math.abs(cube);
            }
        }
        return Math.abs(skew) > LEAST_SKEW * size ? skew : -firstCube(scores, axis);
    }

    private static double firstCube(Measure scores, int axis) {
        double first = 0;
        for (int j = 0; j < scores.size(); j++) {
            double along = scores.coordinate(j, axis);
            double cube = scores.mass(j) * along * along * along;
            first = Math.abs(first) < LEAST_SKEW * Math.abs(cube) ? cube : first;
        }
        return first;
    }

    private static void negate(double[] values) {
        for (int j = 0; j < values.length; j++) {
            values[j] = -values[j];
        }
    }
}
