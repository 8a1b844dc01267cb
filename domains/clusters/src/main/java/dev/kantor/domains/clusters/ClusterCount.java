package dev.kantor.domains.clusters;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.PrincipalAxes;
import dev.kantor.kernels.Samples;
import dev.kantor.kernels.SymmetricEigen;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The number of clusters, from two up, that describes a sample of the rows most briefly.
 *
 * <p>A row costs the entropy of its label, plus half the log determinant of the covariance within the clusters; each
 * cluster costs its parameters, as in the Bayesian information criterion. Splitting a Gaussian cloud never pays for the
 * longer label. The candidates come from merging many small clusters, one pair at a time.
 */
final class ClusterCount {
    private static final int SAMPLE = 2000;
    private static final int MOST = 64;
    private static final int PAIRS = 501;
    private static final int MOST_AXES = 24;
    private static final int ROWS_FOR_AN_AXIS = 10;
    private static final int ROWS_FOR_A_CLUSTER = 4;

    // Variance below this share of the typical spread earns nothing, so a column of few values cannot look infinitely
    // tight. The floor keeps it above the rounding of the moments.
    private static final double RESOLUTION = 1e-4;
    private static final double FINEST = 1e-13;

    private final Measure rows;
    private final double[][] moments;
    private final double resolution;

    private ClusterCount(Measure sample, double resolution, Run run) {
        this.resolution = resolution;
        this.rows = leadingScores(sample, resolution, run);
        this.moments = new double[rows.dimension()][rows.dimension()];
        addMoments(moments, 1, rows);
    }

    static int of(Measure data, Run run) {
        SplittableRandom random = run.random("number of clusters");
        Measure sample = Samples.of(data, SAMPLE, random);
        int most = Math.min(MOST, sample.size() / ROWS_FOR_A_CLUSTER);
        return most <= 2 ? 2 : new ClusterCount(sample, resolution(sample, random), run).briefest(most, run, random);
    }

    private int briefest(int most, Run run, SplittableRandom random) {
        FreeMasses free = new FreeMasses(most + most / 4, run);
        double[][] atoms = free.start(rows, 0, random);
        int best = 2;
        double shortest = Double.POSITIVE_INFINITY;
        while (atoms.length >= 2) {
            Measure clusters = free.settle(rows, atoms).atoms();
            double length = length(clusters);
            if (length < shortest && clusters.size() <= most) {
                shortest = length;
                best = clusters.size();
            }
            atoms = WardMerging.down(clusters, Math.max(1, Math.min(most, clusters.size() - 1)));
        }
        return Math.max(2, best);
    }

    private double length(Measure clusters) {
        double[][] within = Vectors.copy(moments);
        addMoments(within, -1, clusters);
        double residual = Arrays.stream(SymmetricEigen.of(within).values())
                .map(variance -> Math.log(variance + resolution) / 2)
                .sum();
        double label = Arrays.stream(clusters.masses())
                .map(mass -> -mass * Math.log(mass))
                .sum();
        double parameters = clusters.size() * (rows.dimension() + 1.0);
        return residual + label + parameters * Math.log(rows.size()) / (2.0 * rows.size());
    }

    // By the median over pairs of rows, which one far row cannot swell as it does the variance.
    private static double resolution(Measure sample, SplittableRandom random) {
        double[] spreads = new double[PAIRS];
        Arrays.setAll(
                spreads,
                pair -> Vectors.squaredDistance(
                                sample.point(random.nextInt(sample.size())),
                                sample.point(random.nextInt(sample.size())))
                        / 2);
        Arrays.sort(spreads);
        return Math.max(FINEST, RESOLUTION * spreads[PAIRS / 2]);
    }

    private static Measure leadingScores(Measure sample, double resolution, Run run) {
        PrincipalAxes principal = PrincipalAxes.of(sample, run);
        long resolved = Arrays.stream(principal.variances())
                .filter(variance -> variance > resolution)
                .count();
        int count = (int) Math.min(resolved, Math.min(MOST_AXES, 2 + sample.size() / ROWS_FOR_AN_AXIS));
        double[][] axes = principal.axes(Math.max(1, count));
        double[][] scores = sample.points();
        for (int j = 0; j < scores.length; j++) {
            double[] row = scores[j];
            scores[j] = Arrays.stream(axes)
                    .mapToDouble(axis -> Vectors.dot(axis, row))
                    .toArray();
        }
        return Measure.of(scores, sample.masses());
    }

    private static void addMoments(double[][] moments, double sign, Measure points) {
        for (int j = 0; j < points.size(); j++) {
            double[] point = points.point(j);
            for (int k = 0; k < point.length; k++) {
                Vectors.addTo(moments[k], sign * points.mass(j) * point[k], point);
            }
        }
    }
}
