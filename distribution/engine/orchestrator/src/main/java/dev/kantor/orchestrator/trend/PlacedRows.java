package dev.kantor.orchestrator.trend;

import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.orchestrator.Denoised;
import dev.kantor.orchestrator.Denoiser;
import dev.kantor.orchestrator.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Rows at their positions on one model, from which each branch's trends are smoothed. Outliers have no place.
 *
 * <p>A row past an end lies on the end segment's continuation. Put on the end itself, it would pull the trend there
 * towards values from further out, and its distance along the curve would pass for spread.
 */
final class PlacedRows {
    private static final int ROWS_PER_TASK = 4096;
    private static final int ROWS_DRAWN = 3000;
    private static final int NOWHERE = -1;

    private final Model model;
    private final Measure table;
    private final int[] rows;
    private final Run run;
    private final int[] branches;
    private final double[] positions;
    private final double[] squaredResiduals;

    /** Places these rows of the table. For each column, {@code missing} may mark rows whose cell is to be filled. */
    PlacedRows(Model model, Measure table, List<BitSet> missing, int[] rows, Run run) {
        this.model = model;
        this.table = table;
        this.rows = rows;
        this.run = run;
        branches = new int[rows.length];
        positions = new double[rows.length];
        squaredResiduals = new double[rows.length];
        Denoiser denoiser = missing.isEmpty() ? Denoiser.of(model.extended()) : Denoiser.filling(model.extended());
        run.forEach((rows.length + ROWS_PER_TASK - 1) / ROWS_PER_TASK, task -> {
            for (int i = task * ROWS_PER_TASK; i < Math.min(rows.length, (task + 1) * ROWS_PER_TASK); i++) {
                double[] point = table.point(rows[i]);
                for (int k = 0; k < missing.size(); k++) {
                    point[k] = missing.get(k).get(rows[i]) ? Double.NaN : point[k];
                }
                Denoised row = denoiser.denoise(point);
                branches[i] = row.isOutlier() || table.mass(rows[i]) == 0
                        ? NOWHERE
                        : row.branch().orElse(0);
                positions[i] = row.position().orElseThrow();
                squaredResiduals[i] = row.residual() * row.residual();
            }
        });
    }

    /** Smooths each branch from its own rows. The carried columns have a value for each row of the table. */
    List<BranchTrends> smoothed(Optional<String> group, double step, List<double[]> carried) {
        List<EvenSteps> lines = EvenSteps.of(model, step);
        List<IntStream.Builder> members =
                lines.stream().map(line -> IntStream.builder()).toList();
        IntStream.range(0, rows.length).filter(i -> branches[i] != NOWHERE).forEach(i -> members.get(branches[i])
                .add(i));
        List<BranchTrends> all = new ArrayList<>();
        for (int b = 0; b < lines.size(); b++) {
            run.checkCancelled();
            all.add(smoothed(group, lines.get(b), members.get(b).build().toArray(), carried));
        }
        return all;
    }

    private BranchTrends smoothed(Optional<String> group, EvenSteps line, int[] onBranch, List<double[]> carried) {
        double[] steps = line.positions();
        int[] members = inReach(onBranch, steps[0], steps[steps.length - 1]);
        double period = model.geometry() == Geometry.LOOP ? steps[steps.length - 1] : 0;
        double[] places = Arrays.stream(members).mapToDouble(i -> positions[i]).toArray();
        double[] weights =
                Arrays.stream(members).mapToDouble(i -> table.mass(rows[i])).toArray();
        Trend[] trends = new Trend[carried.size()];
        run.forEach(trends.length, k -> {
            double[] values = Arrays.stream(members)
                    .mapToDouble(i -> carried.get(k)[rows[i]])
                    .toArray();
            trends[k] = new Trend(
                    LocalPolynomial.trend(new PositionBins(places, weights, values, period)),
                    steps,
                    sample(places, values));
        });
        double[] squares =
                Arrays.stream(members).mapToDouble(i -> squaredResiduals[i]).toArray();
        LocalPolynomial variance = LocalPolynomial.average(new PositionBins(places, weights, squares, period));
        double[] spread = Arrays.stream(steps)
                .map(place -> Math.sqrt(variance.at(place).value()))
                .toArray();
        return new BranchTrends(group, line, spread, List.of(trends));
    }

    /** A row that is further past an end than the branch is long says little of it, and would coarsen the bins. */
    private int[] inReach(int[] onBranch, double start, double end) {
        double length = end - start;
        return Arrays.stream(onBranch)
                .filter(i -> positions[i] >= start - length && positions[i] <= end + length)
                .toArray();
    }

    /** Every so many rows, at the same rate on every branch. */
    private double[][] sample(double[] places, double[] values) {
        int stride = (table.size() + ROWS_DRAWN - 1) / ROWS_DRAWN;
        return IntStream.iterate(0, i -> i < places.length, i -> i + stride)
                .filter(i -> !Double.isNaN(values[i]))
                .mapToObj(i -> new double[] {places[i], values[i]})
                .toArray(double[][]::new);
    }
}
