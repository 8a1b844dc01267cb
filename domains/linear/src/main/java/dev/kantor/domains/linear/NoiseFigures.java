package dev.kantor.domains.linear;

import dev.kantor.api.Figure;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.Unit;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.List;

/** What a Gaussian fit says of the model {@code Y = L Z + noise}, where the noise is the same in every direction. */
final class NoiseFigures {
    /** With more columns the covariance would outweigh the rest of the model. The signal variances determine it. */
    private static final int MOST_COVARIANCE_COLUMNS = 100;

    private static final double COARSE = 0.02;
    private static final String WAY_OUT = " Raise --cells, lower --rank, or read the moment fit.";

    private NoiseFigures() {}

    /** The leading principal axes, each times the root of what its variance has above the noise. */
    static double[][] principalLoadings(GaussianShape shape, double noise) {
        double[] variances = shape.axes().variances();
        double[][] axes = shape.axes().axes();
        Arrays.setAll(axes, k -> Vectors.scaled(axes[k], Math.sqrt(Math.max(0, variances[k] - noise))));
        return axes;
    }

    /**
     * Adds the estimates of Hiew, Lim, Pass and Cruz de Souza: the noise variance is the rows' variance for each direction
     * off the loadings' span, and the signal's covariance is the fit's, less that noise within the span, and
     * nowhere below zero.
     */
    static Solution withEstimates(Solution solution, GaussianShape shape, Measure rows, Run run) {
        double[][] loadings = solution.estimate().factors().orElseThrow().vectors();
        // A loading of zero may point anywhere. Along a principal axis, it keeps the most signal out of the noise.
        double[][] span = Loadings.span(loadings, shape.axes().axes());
        int spare = rows.dimension() - span.length;
        Solution noted = withCoarseness(solution, shape);
        if (spare == 0) {
            return noted.withNote(
                    "The factors fill every column, which leaves no direction in which to measure noise.");
        }
        double noise = Math.max(0, 1 - varianceWithin(span, shape, rows, run)) / spare;
        double[] signals = Arrays.stream(loadings)
                .mapToDouble(l -> Math.max(0, Vectors.dot(l, l) - noise))
                .toArray();
        noted = noted.withFigure(Figure.of("noiseVariance", "the noise variance", Unit.SQUARED_LENGTH, noise))
                .withFigure(matrix("signalVariances", "each factor's signal variance", Unit.SQUARED_LENGTH, signals));
        return rows.dimension() > MOST_COVARIANCE_COLUMNS
                ? noted
                : noted.withFigure(matrix(
                        "signalCovariance",
                        "the signal's covariance",
                        Unit.SQUARED_LENGTH,
                        covariance(span, signals, rows.dimension())));
    }

    /** The rows' variance within an orthonormal span. That of the principal axes needs no pass over them. */
    private static double varianceWithin(double[][] span, GaussianShape shape, Measure rows, Run run) {
        Flat flat = Flat.throughZero(span, rows.dimension());
        return flat.meanSquaredDistance(Measure.of(shape.axes().axes())) < Ranks.NO_VARIANCE * Ranks.NO_VARIANCE
                ? Arrays.stream(shape.axes().variances()).sum()
                : Loadings.coordinates(rows, span, run).variance();
    }

    /** Adds probabilistic PCA, which matches the rows' moments and is in general not dominated by them. */
    static Solution withMomentFit(Solution solution, GaussianShape shape) {
        double share = Arrays.stream(shape.axes().variances()).sum();
        int spare = shape.axes().axes()[0].length - shape.rank();
        double noise = spare == 0 ? 0 : Math.max(0, 1 - share) / spare;
        return solution.withFigure(
                        Figure.of("momentExplained", "the moment fit's share of the variance", Unit.NONE, share))
                .withFigure(
                        Figure.of("momentNoiseVariance", "the moment fit's noise variance", Unit.SQUARED_LENGTH, noise))
                .withFigure(matrix(
                        "momentLoadings",
                        "the signal's loadings in the moment fit, probabilistic PCA",
                        Unit.LENGTH,
                        principalLoadings(shape, noise)));
    }

    private static Solution withCoarseness(Solution solution, GaussianShape shape) {
        double hidden =
                solution.estimate().hiddenVariance() / solution.estimate().variance();
        if (solution.estimate().coordinates().isPresent()) {
            return hidden > COARSE
                    ? solution.withNote("Even with a cell for each row, the cells hide " + Math.round(100 * hidden)
                            + "% of the Gaussian's variance: so few rows dominate only shortened loadings of "
                            + shape.rank() + " factors. Lower --rank, or read the moment fit.")
                    : solution;
        }
        Solution noted = hidden > COARSE
                ? solution.withNote("The cells hide " + Math.round(100 * hidden)
                        + "% of the Gaussian's variance, so the loadings are dominated but too short." + WAY_OUT)
                : solution;
        int uncut = shape.uncutFactors();
        return uncut > 0
                ? noted.withNote("The cells do not reach " + uncut + " of the " + shape.rank()
                        + " factors, which leaves such a loading at zero." + WAY_OUT)
                : noted;
    }

    private static double[][] covariance(double[][] axes, double[] variances, int columns) {
        double[][] covariance = new double[columns][columns];
        for (int k = 0; k < axes.length; k++) {
            for (int column = 0; column < columns; column++) {
                Vectors.addTo(covariance[column], variances[k] * axes[k][column], axes[k]);
            }
        }
        return covariance;
    }

    private static Figure matrix(String name, String label, Unit unit, double[]... rows) {
        List<List<Double>> lists = Arrays.stream(rows)
                .map(row -> Arrays.stream(row).boxed().toList())
                .toList();
        return new Figure(name, label, unit, lists);
    }
}
