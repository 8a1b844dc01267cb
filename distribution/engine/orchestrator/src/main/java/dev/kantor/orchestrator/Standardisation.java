package dev.kantor.orchestrator;

import dev.kantor.api.ConvexFunction;
import dev.kantor.api.Factors;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The change between the data's units and standard units: subtract the mean, divide each column by its divisor, and
 * divide all by the spread. The units in between, after the divisors, are the <em>fitted</em> units.
 */
final class Standardisation {
    private static final double NEGLIGIBLE = 1e-14;

    private final double[] origin;
    // Far from zero, the nearest double is a poor mean. This is the rest of it, in standard units.
    private final double[] residue;
    private final double[] divisors;
    private final double spread;
    private final double[] factors;
    private final double[] variances;

    private Standardisation(double[] origin, double[] offset, double[] variances, double[] divisors, double spread) {
        this.variances = variances;
        this.origin = origin;
        this.divisors = divisors;
        this.spread = spread;
        factors = Arrays.stream(divisors).map(divisor -> 1 / (divisor * spread)).toArray();
        residue = IntStream.range(0, origin.length)
                .mapToDouble(k -> offset[k] * factors[k])
                .toArray();
    }

    /** The frame of {@code rows}, with each column's standard deviation as its divisor if asked. */
    static Standardisation of(Measure rows, boolean standardise) {
        return of(rows, variances -> Arrays.stream(variances)
                .map(v -> standardise && v > 0 ? Math.sqrt(v) : 1)
                .toArray());
    }

    static Standardisation of(Measure rows, double[] divisors) {
        return of(rows, variances -> divisors);
    }

    private static Standardisation of(Measure rows, UnaryOperator<double[]> divisorsOfVariances) {
        double[] origin = rows.mean();
        double[] offset = offsetOfMean(rows, origin);
        double[] variances = rows.momentsAbout(origin);
        Arrays.setAll(variances, k -> Math.max(0, variances[k] - offset[k] * offset[k]));
        if (!Double.isFinite(Arrays.stream(variances).sum())) {
            throw new InputException("The numbers are too large to square. Divide them by a power of ten.");
        }
        double[] divisors = divisorsOfVariances.apply(variances);
        double variance = IntStream.range(0, origin.length)
                .mapToDouble(k -> variances[k] / divisors[k] / divisors[k])
                .sum();
        if (Arrays.stream(variances).sum() < 1e-290 && !isOnePoint(rows, origin)) {
            throw new InputException("The rows differ by too little to square. Multiply them by a power of ten.");
        }
        return new Standardisation(origin, offset, variances, divisors, variance > 0 ? Math.sqrt(variance) : 1);
    }

    private static boolean isOnePoint(Measure rows, double[] point) {
        return IntStream.range(0, rows.size())
                .allMatch(j -> rows.mass(j) == 0
                        || IntStream.range(0, point.length).allMatch(k -> rows.coordinate(j, k) == point[k]));
    }

    private static double[] offsetOfMean(Measure rows, double[] origin) {
        double[] offset = new double[origin.length];
        for (Measure.Block block : rows.blocks()) {
            for (int k = 0; k < origin.length; k++) {
                offset[k] += offsetOfSum(block.column(k), block.masses(), origin[k]);
            }
        }
        return offset;
    }

    private static double offsetOfSum(double[] values, double[] masses, double origin) {
        double sum = 0;
        for (int j = 0; j < values.length; j++) {
            sum += masses[j] * (values[j] - origin);
        }
        return sum;
    }

    /** The root of the total variance, in fitted units; one for a single point. */
    double spread() {
        return spread;
    }

    double[] mean() {
        return origin.clone();
    }

    double[] divisors() {
        return divisors.clone();
    }

    /** How far apart neighbouring doubles lie around the mean, in standard units, doubled for the two sides of a relation. */
    double resolution() {
        return 2
                * Math.sqrt(IntStream.range(0, origin.length)
                        .filter(k -> variances[k] > 0)
                        .mapToDouble(k -> Math.pow(Math.ulp(origin[k]) * factors[k], 2))
                        .sum());
    }

    Measure toStandard(Measure measure) {
        Measure mapped = measure.mapped(origin, factors);
        return Arrays.stream(residue).allMatch(rest -> Math.abs(rest) < NEGLIGIBLE)
                ? mapped
                : mapped.mapped(residue, 1);
    }

    double[] toStandard(double[] point) {
        return IntStream.range(0, origin.length)
                .mapToDouble(k -> (point[k] - origin[k]) * factors[k] - residue[k])
                .toArray();
    }

    double[] fromStandard(double[] point) {
        return IntStream.range(0, origin.length)
                .mapToDouble(k -> origin[k] + (point[k] + residue[k]) / factors[k])
                .toArray();
    }

    /** The function of points in the data's units that takes the same values. */
    ConvexFunction fromStandard(ConvexFunction function) {
        double[][] slopes = function.slopes();
        double[] intercepts = function.intercepts();
        for (int i = 0; i < slopes.length; i++) {
            for (int k = 0; k < origin.length; k++) {
                intercepts[i] -= slopes[i][k] * (origin[k] * factors[k] + residue[k]);
                slopes[i][k] *= factors[k];
            }
        }
        return ConvexFunction.of(slopes, intercepts);
    }

    /** Factors with their loadings multiplied by {@code scale}. A basis has no unit. */
    static Factors rescaled(Factors factors, double scale) {
        double multiplier = factors.kind() == Factors.Kind.BASIS ? 1 : scale;
        return Factors.of(
                factors.kind(),
                Arrays.stream(factors.vectors())
                        .map(vector -> Arrays.stream(vector)
                                .map(value -> value * multiplier)
                                .toArray())
                        .toArray(double[][]::new));
    }
}
