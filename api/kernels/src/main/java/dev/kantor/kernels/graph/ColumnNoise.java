package dev.kantor.kernels.graph;

import dev.kantor.api.Guide;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * The deviation of the noise in each column, from the rows' offsets from a path.
 *
 * <p>A path that is fitted to uneven noise follows the noisiest column. So the columns are first given equal variance,
 * and then divided by the estimate and searched again, until the estimate settles.
 */
final class ColumnNoise {
    private static final int MOST_ROUNDS = 3;
    private static final int STEPS = 8;
    /** The estimate has settled when no two columns change by more than this factor against each other. */
    private static final double SETTLED = 1.4;
    /** No column's noise is put below this share of its deviation, so that one without noise cannot drown the rest. */
    private static final double LEAST_SHARE = 0.01;
    /** Noise is uneven from this ratio of the greatest deviation to the least. */
    private static final double UNEVEN = 2;
    /** And if weighing saves this many nats a row. Noise that swells along a path can make columns look uneven too. */
    private static final double LEAST_SAVING = 0.2;
    /** Weighing trusts the quietest columns, which is safe only if a path then explains this share of the variance. */
    private static final double LEAST_EXPLAINED = 0.9;
    /** Or it is needed in any case, as one column holds this share of the variance and hides the others. */
    private static final double DOMINANT = 0.99;

    private final NoiseModel unweighted;
    private final Measure rows;
    private final double[] spreads;
    private final Run run;
    private double @Nullable [] deviations;
    // Of the last path: the share of the variance that it explains, and a row's description length in the given units.
    private double explained;
    private double cost;

    /** Takes the noise about the best path through the columns as they are. */
    ColumnNoise(NoiseModel unweighted, Run run) {
        this.unweighted = unweighted;
        this.run = run;
        rows = unweighted.projections.rows.measure;
        spreads = Arrays.stream(rows.momentsAbout(rows.mean()))
                .map(variance -> variance > 1e-26 ? Math.sqrt(variance) : 0)
                .toArray();
    }

    /** Whether the noise is uneven. The offsets at hand rule out most tables without another search. */
    synchronized boolean isUneven() {
        if (unweighted.unexplained() > 0.5 || ratio(across(unweighted, 1)) < SETTLED) {
            return false;
        }
        double largest = Arrays.stream(spreads).max().orElseThrow();
        boolean dominated = spreads.length > 2 && largest * largest > DOMINANT * Vectors.dot(spreads, spreads);
        return ratio(deviations()) > UNEVEN
                && unweighted.cost(spreads.length - 1.0) - cost > LEAST_SAVING
                && (explained > LEAST_EXPLAINED || dominated);
    }

    synchronized double[] deviations() {
        if (deviations == null) {
            deviations = estimated();
        }
        return deviations.clone();
    }

    private double[] estimated() {
        double[] estimate = spreads.clone();
        for (int round = 0; round < MOST_ROUNDS && (round == 0 || run.mayContinue()); round++) {
            double[] factors = Arrays.stream(estimate)
                    .map(value -> value > 0 ? 1 / value : 0)
                    .toArray();
            Measure scaled = rows.mapped(rows.mean(), factors);
            double unit = Math.sqrt(scaled.variance());
            PathSearch search = new PathSearch(scaled.scaled(1 / unit), Guide.NONE, run);
            NoiseModel noise = search.reduction.lifted(search.ranking.best(), search.data, run);
            explained = 1 - noise.unexplained();
            cost = noise.cost(Math.max(1, spreads.length - 1))
                    + Arrays.stream(estimate)
                            .map(value -> value > 0 ? Math.log(value * unit) : 0)
                            .sum();
            double[] change = across(noise, STEPS);
            for (int k = 0; k < change.length; k++) {
                double next = Math.max(estimate[k] * unit * change[k], LEAST_SHARE * spreads[k]);
                change[k] = next / estimate[k];
                estimate[k] = next;
            }
            if (ratio(change) < SETTLED) {
                break;
            }
        }
        return estimate;
    }

    /**
     * Each column's deviation by restricted maximum likelihood, with the path's tangents held fixed. A step projects
     * the offsets anew in the metric of the estimate, and divides each column's squares by its degrees of freedom.
     */
    private static double[] across(NoiseModel noise, int steps) {
        RowProjections projections = noise.projections;
        Graph graph = projections.graph;
        int columns = projections.rows.dimension();
        double[] precisions = new double[columns];
        Arrays.fill(precisions, 1);
        double[] offset = new double[columns];
        double[] tangent = new double[columns];
        for (int step = 0; step < steps; step++) {
            double[] squares = new double[columns];
            double[] freedoms = new double[columns];
            for (int row = 0; row < projections.rows.size(); row++) {
                int[] edge = graph.edges[projections.edges[row]];
                projections.offset(row, offset);
                double reach = 0;
                double span = Double.MIN_NORMAL;
                for (int k = 0; k < columns; k++) {
                    tangent[k] = graph.nodes[edge[1]][k] - graph.nodes[edge[0]][k];
                    reach += precisions[k] * tangent[k] * offset[k];
                    span += precisions[k] * tangent[k] * tangent[k];
                }
                double weight = projections.rows.masses[row] * noise.memberships[row] * noise.damping(row);
                for (int k = 0; k < columns; k++) {
                    double rest = offset[k] - reach / span * tangent[k];
                    squares[k] += weight * rest * rest;
                    freedoms[k] += weight * (1 - precisions[k] * tangent[k] * tangent[k] / span);
                }
            }
            Arrays.setAll(precisions, k -> Math.max(freedoms[k], 1e-12) / (squares[k] + 1e-26));
        }
        return Arrays.stream(precisions).map(value -> 1 / Math.sqrt(value)).toArray();
    }

    /** The greatest value over the least, among the columns that vary. */
    private double ratio(double[] values) {
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (int k = 0; k < values.length; k++) {
            if (spreads[k] > 0) {
                range.accept(values[k]);
            }
        }
        return range.getMax() / (range.getMin() + Double.MIN_NORMAL);
    }
}
