package dev.kantor.orchestrator.trend;

import dev.kantor.orchestrator.trend.PositionBins.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Local polynomial regression with Epanechnikov's kernel (Fan and Gijbels 1996).
 *
 * <p>The bandwidth is cross-validated, by the error in predicting each bin from the others. At the best bandwidth a
 * fit's bias is about half its standard error, so intervals would be too short. A {@link #trend} therefore takes the
 * bandwidth of lines and fits parabolas, which moves the bias into the variance (Calonico, Cattaneo and Farrell 2018).
 *
 * <p>An estimate is a sum Σ l_b y_b over bins. Its variance is taken as Σ l_b² e_b², where e_b is the error in
 * predicting bin b from the others. That holds under uneven noise and any weights, and rows that are repeated do not
 * pass for fresh evidence.
 */
final class LocalPolynomial {
    /** A window widens until it holds this many bins: four for each coefficient of a parabola. */
    private static final int FEWEST = 12;

    private static final double BANDWIDTH_RATIO = 1.25;
    private static final int NO_BIN = -1;

    private final PositionBins bins;
    private final int degree;
    private final double bandwidth;
    private final double[] errors;

    private LocalPolynomial(PositionBins bins, int degree, double bandwidth) {
        this.bins = bins;
        this.degree = Math.max(0, Math.min(degree, bins.size() / 4 - 1));
        this.bandwidth = bandwidth;
        errors = IntStream.range(0, bins.size())
                .mapToDouble(
                        bin -> bins.value(bin) - fitted(bins.position(bin), bin).value())
                .toArray();
    }

    /** A smooth trend whose standard errors allow for the bias of smoothing. */
    static LocalPolynomial trend(PositionBins bins) {
        return new LocalPolynomial(bins, 2, crossValidated(bins, 1).bandwidth);
    }

    /** A moving average, which stays within the range of the values. */
    static LocalPolynomial average(PositionBins bins) {
        return crossValidated(bins, 0);
    }

    /** The widest that predicts about as well as the best, because the best alone is often far too narrow by chance. */
    private static LocalPolynomial crossValidated(PositionBins bins, int degree) {
        List<LocalPolynomial> widestFirst = new ArrayList<>(List.of(new LocalPolynomial(bins, degree, bins.span())));
        for (double share = 1 / BANDWIDTH_RATIO; share * bins.size() > FEWEST / 2.0; share /= BANDWIDTH_RATIO) {
            widestFirst.add(new LocalPolynomial(bins, degree, share * bins.span()));
        }
        LocalPolynomial best =
                Collections.min(widestFirst, Comparator.comparingDouble(LocalPolynomial::predictionError));
        return widestFirst.stream()
                .filter(fit -> fit.isWithinChanceOf(best))
                .findFirst()
                .orElse(best);
    }

    /** Whether the prediction error exceeds another's by at most one standard error of their difference. */
    private boolean isWithinChanceOf(LocalPolynomial other) {
        double excess = 0;
        double variance = 0;
        for (int bin = 0; bin < errors.length; bin++) {
            double term = bins.weight(bin) * (errors[bin] * errors[bin] - other.errors[bin] * other.errors[bin]);
            excess += term;
            variance += term * term;
        }
        return excess <= Math.sqrt(variance);
    }

    private double predictionError() {
        return IntStream.range(0, errors.length)
                .mapToDouble(bin -> bins.weight(bin) * errors[bin] * errors[bin])
                .sum();
    }

    /** An estimate with its standard error. Either is NaN where the rows cannot give it. */
    record LocalValue(double value, double standardError) {}

    LocalValue at(double place) {
        if (bins.size() == 0 || isInGap(place)) {
            return new LocalValue(Double.NaN, Double.NaN);
        }
        // A parabola swings widely beyond its bins, so past the last one the estimate stays as it is there.
        Window window = bins.around(place, bandwidth, FEWEST);
        LocalFit fit =
                fitted(Math.max(bins.position(window.from()), Math.min(bins.position(window.to() - 1), place)), NO_BIN);
        return new LocalValue(fit.value(), fit.standardError());
    }

    /** Whether the nearest bin is far both for the bandwidth and for the spacing of the bins around it. */
    private boolean isInGap(double place) {
        Window nearest = bins.around(place, 0, 1);
        double beside = bins.position(bins.stored(nearest.from()));
        return nearest.reach()
                > Math.max(bandwidth / 8, bins.around(beside, 0, FEWEST).reach());
    }

    private LocalFit fitted(double place, int leftOut) {
        return new LocalFit(place, leftOut);
    }

    /** The weighted least-squares polynomial about one place, in u = (position − place) / radius. */
    private final class LocalFit {
        private final double place;
        private final int leftOut;
        private final Window window;
        private final double radius;

        // The first row of the inverse of the moment matrix: l_b = kernel weight × (c0 + c1 u + c2 u²).
        private double c0;
        private double c1;
        private double c2;
        private final double value;

        LocalFit(double place, int leftOut) {
            this.place = place;
            this.leftOut = leftOut;
            window = bins.around(place, bandwidth, FEWEST);
            // A little past the farthest of the fewest, so that each of them has weight.
            double widest =
                    Math.max(bandwidth, 1.1 * bins.around(place, 0, FEWEST).reach());
            radius = widest > 0 ? widest : 1;
            double[] moments = new double[5];
            double[] sums = new double[3];
            for (int bin = window.from(); bin < window.to(); bin++) {
                double u = (bins.position(bin) - place) / radius;
                double weight = weight(bin, u);
                double weighted = weight * bins.value(bin);
                moments[0] += weight;
                moments[1] += weight * u;
                moments[2] += weight * u * u;
                moments[3] += weight * u * u * u;
                moments[4] += weight * u * u * u * u;
                sums[0] += weighted;
                sums[1] += weighted * u;
                sums[2] += weighted * u * u;
            }
            invert(moments);
            value = c0 * sums[0] + c1 * sums[1] + c2 * sums[2];
        }

        private double weight(int bin, double u) {
            return bins.stored(bin) == leftOut ? 0 : bins.weight(bin) * (1 - u * u);
        }

        /** By cofactors. Where the bins are too clumped to fix a polynomial, the degree falls. */
        private void invert(double[] m) {
            double first = m[2] * m[4] - m[3] * m[3];
            double second = m[2] * m[3] - m[1] * m[4];
            double third = m[1] * m[3] - m[2] * m[2];
            double ofParabola = m[0] * first + m[1] * second + m[2] * third;
            double ofLine = m[0] * m[2] - m[1] * m[1];
            if (degree == 2 && ofParabola > 1e-9 * m[0] * m[2] * m[4]) {
                c0 = first / ofParabola;
                c1 = second / ofParabola;
                c2 = third / ofParabola;
            } else if (degree >= 1 && ofLine > 1e-9 * m[0] * m[2]) {
                c0 = m[2] / ofLine;
                c1 = -m[1] / ofLine;
            } else {
                c0 = 1 / m[0];
            }
        }

        double value() {
            return value;
        }

        double standardError() {
            double variance = 0;
            for (int bin = window.from(); bin < window.to(); bin++) {
                double u = (bins.position(bin) - place) / radius;
                double term = weight(bin, u) * (c0 + c1 * u + c2 * u * u) * errors[bins.stored(bin)];
                variance += term * term;
            }
            return Math.sqrt(variance);
        }
    }
}
