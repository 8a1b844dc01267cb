package dev.kantor.plugins.baselines;

import dev.kantor.api.Domain;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Stop;
import dev.kantor.api.Task;
import dev.kantor.kernels.CellSums;
import dev.kantor.kernels.PrincipalAxes;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import org.osgi.service.component.annotations.Component;

/**
 * The principal curve of Hastie and Stuetzle (1989).
 *
 * <p>From the first principal component, it alternates projecting the rows on the curve and smoothing each column
 * against arc length. It ends, as R's princurve does by default, when the mean squared distance changes by under 0.1%
 * or after ten rounds. A round costs O(rows × knots).
 */
@Component(service = Domain.class)
public final class HastieStuetzle extends Baseline {
    private static final int MOST_ROUNDS = 10;
    private static final double THRESHOLD = 1e-3;
    // How many of its own lengths an end segment reaches beyond the curve, so that the curve can grow.
    private static final double STRETCH = 2;

    @Override
    public String id() {
        return "hastie-stuetzle";
    }

    @Override
    public String description() {
        return "A baseline: the principal curve of Hastie and Stuetzle, as in R's princurve.";
    }

    @Override
    public Shape shape(Task task, Run run) {
        return new SmoothCurves(task.arguments(), HastieStuetzle::fit);
    }

    static Curve fit(Measure rows, int knots, double freedom, Run run) {
        double[] axis = PrincipalAxes.of(rows, run).axes(1)[0];
        double[] positions = new double[rows.size()];
        double distance =
                project(rows, new double[][] {new double[axis.length], axis}, Double.POSITIVE_INFINITY, positions, run);
        for (int round = 1; ; round++) {
            double[][] curve =
                    Curve.smoothed(binned(rows, positions, knots), new double[knots][rows.dimension()], freedom);
            double before = distance;
            distance = project(rows, curve, STRETCH, positions, run);
            double change = Math.abs(before - distance) / Math.max(before, 1e-12);
            run.report("smoothing", (double) round / MOST_ROUNDS);
            if (change <= THRESHOLD || round == MOST_ROUNDS || !run.mayContinue()) {
                Stop.Reason limit = round == MOST_ROUNDS ? Stop.Reason.ITERATION_LIMIT : Stop.Reason.TIME_LIMIT;
                return new Curve(
                        curve, new Stop(change <= THRESHOLD ? Stop.Reason.CONVERGED : limit, round, change, THRESHOLD));
            }
        }
    }

    /** Writes each row's arc length into {@code positions}, and returns the mean squared distance to the curve. */
    private static double project(Measure rows, double[][] curve, double stretch, double[] positions, Run run) {
        double[] arcs = Vectors.arcLengths(curve);
        double[] sums = new double[rows.blocks().size()];
        run.forEach(sums.length, index -> {
            Measure.Block block = rows.blocks().get(index);
            for (int j = block.start(); j < block.start() + block.size(); j++) {
                double[] row = rows.point(j);
                double least = Double.POSITIVE_INFINITY;
                for (int i = 0; i + 1 < curve.length; i++) {
                    double length = arcs[i + 1] - arcs[i];
                    double reach = length > 0 ? reach(row, curve[i], curve[i + 1]) / length : 0;
                    double along = Math.max(
                            i == 0 ? -stretch * length : 0,
                            Math.min(reach, i + 2 == curve.length ? (1 + stretch) * length : length));
                    double squared = Vectors.squaredDistance(row, curve[i]) - along * (2 * reach - along);
                    if (squared < least) {
                        least = squared;
                        positions[j] = arcs[i] + along;
                    }
                }
                sums[index] += rows.mass(j) * least;
            }
        });
        return Arrays.stream(sums).sum();
    }

    private static double reach(double[] row, double[] from, double[] to) {
        double sum = 0;
        for (int k = 0; k < row.length; k++) {
            sum += (row[k] - from[k]) * (to[k] - from[k]);
        }
        return sum;
    }

    /** Shares each row between the two knots beside its position. The knots span the positions evenly. */
    private static CellSums binned(Measure rows, double[] positions, int knots) {
        double first = Arrays.stream(positions).min().orElseThrow();
        double spacing =
                Math.max((Arrays.stream(positions).max().orElseThrow() - first) / (knots - 1), Double.MIN_NORMAL);
        double[] masses = new double[knots];
        double[][] sums = new double[knots][rows.dimension()];
        for (int j = 0; j < positions.length; j++) {
            double place = (positions[j] - first) / spacing;
            int knot = Math.min((int) place, knots - 2);
            double upper = rows.mass(j) * Math.min(1, place - knot);
            masses[knot] += rows.mass(j) - upper;
            masses[knot + 1] += upper;
            Vectors.addTo(sums[knot], rows.mass(j) - upper, rows.point(j));
            Vectors.addTo(sums[knot + 1], upper, rows.point(j));
        }
        return CellSums.of(masses, sums);
    }
}
