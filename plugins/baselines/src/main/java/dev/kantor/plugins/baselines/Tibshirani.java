package dev.kantor.plugins.baselines;

import dev.kantor.api.Domain;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Stop;
import dev.kantor.api.Task;
import dev.kantor.kernels.CellSums;
import dev.kantor.kernels.Nearest;
import dev.kantor.kernels.Passes;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import org.osgi.service.component.annotations.Component;

/**
 * The principal curve of Tibshirani (1992): a mixture of Gaussians whose means lie on a smooth curve.
 *
 * <p>EM starts from Hastie and Stuetzle's curve. The components sit at knots evenly spaced by arc length and share a
 * variance for each column. Likelihoods are kept as logarithms, so nothing overflows at any number of rows. A round
 * costs O(rows × knots).
 */
@Component(service = Domain.class)
public final class Tibshirani extends Baseline {
    private static final int MOST_ROUNDS = 200;
    private static final double THRESHOLD = 1e-4;
    private static final double LEAST_VARIANCE = 1e-10;

    @Override
    public String id() {
        return "tibshirani";
    }

    @Override
    public String description() {
        return "A baseline: Tibshirani's principal curve, a mixture of Gaussians along a smoothing spline.";
    }

    @Override
    public Shape shape(Task task, Run run) {
        return new SmoothCurves(task.arguments(), Tibshirani::fit);
    }

    private static Curve fit(Measure rows, int knots, double freedom, Run run) {
        double[][] means =
                Curve.evenlySpaced(HastieStuetzle.fit(rows, knots, freedom, run).points());
        double[] shares = new double[knots];
        Arrays.fill(shares, 1.0 / knots);
        double[] variances = new double[rows.dimension()];
        Arrays.fill(
                variances,
                Math.max(
                        LEAST_VARIANCE,
                        new Nearest(rows, run).assign(means).costAt(means, 1) / Math.max(1, variances.length - 1)));
        double[] rowMoments = rows.momentsAbout(new double[variances.length]);
        double likelihood = 0;
        for (int round = 1; ; round++) {
            Expectation expected = Expectation.of(rows, means, shares, variances, run);
            shares = expected.masses;
            means = Curve.smoothed(CellSums.of(shares, expected.sums), means, freedom);
            variances = expected.variancesAbout(means, rowMoments);
            means = Curve.evenlySpaced(means);
            double change = Math.abs(expected.logLikelihood - likelihood);
            likelihood = expected.logLikelihood;
            run.report("maximising the likelihood", (double) round / MOST_ROUNDS);
            if (change <= THRESHOLD || round == MOST_ROUNDS || !run.mayContinue()) {
                Stop.Reason limit = round == MOST_ROUNDS ? Stop.Reason.ITERATION_LIMIT : Stop.Reason.TIME_LIMIT;
                return new Curve(
                        means, new Stop(change <= THRESHOLD ? Stop.Reason.CONVERGED : limit, round, change, THRESHOLD));
            }
        }
    }

    /** The posterior sums of one E step. */
    private static final class Expectation {
        private final double[] masses;
        private final double[][] sums;
        private double logLikelihood;

        private Expectation(int knots, int dimension) {
            masses = new double[knots];
            sums = new double[knots][dimension];
        }

        static Expectation of(Measure rows, double[][] means, double[] shares, double[] variances, Run run) {
            double normaliser = Arrays.stream(variances).map(Math::log).sum() / 2;
            double[] logPriors = Arrays.stream(shares)
                    .map(share -> Math.log(share) - normaliser)
                    .toArray();
            return Passes.reduce(
                    rows,
                    run,
                    () -> new Expectation(means.length, rows.dimension()),
                    (sum, block) -> {
                        for (int j = block.start(); j < block.start() + block.size(); j++) {
                            sum.add(rows.point(j), rows.mass(j), means, logPriors, variances);
                        }
                    },
                    Expectation::add);
        }

        double[] variancesAbout(double[][] means, double[] rowMoments) {
            double[] variances = rowMoments.clone();
            for (int k = 0; k < variances.length; k++) {
                for (int i = 0; i < means.length; i++) {
                    variances[k] += means[i][k] * (masses[i] * means[i][k] - 2 * sums[i][k]);
                }
                variances[k] = Math.max(variances[k], LEAST_VARIANCE);
            }
            return variances;
        }

        private void add(double[] row, double mass, double[][] means, double[] logPriors, double[] variances) {
            double[] terms = logPriors.clone();
            double greatest = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < terms.length; i++) {
                for (int k = 0; k < row.length; k++) {
                    terms[i] -= (row[k] - means[i][k]) * (row[k] - means[i][k]) / (2 * variances[k]);
                }
                greatest = Math.max(greatest, terms[i]);
            }
            double total = 0;
            for (int i = 0; i < terms.length; i++) {
                terms[i] = Math.exp(terms[i] - greatest);
                total += terms[i];
            }
            logLikelihood += mass * (greatest + Math.log(total));
            for (int i = 0; i < terms.length; i++) {
                masses[i] += mass * terms[i] / total;
                Vectors.addTo(sums[i], mass * terms[i] / total, row);
            }
        }

        private void add(Expectation other) {
            logLikelihood += other.logLikelihood;
            for (int i = 0; i < masses.length; i++) {
                masses[i] += other.masses[i];
                Vectors.addTo(sums[i], 1, other.sums[i]);
            }
        }
    }
}
