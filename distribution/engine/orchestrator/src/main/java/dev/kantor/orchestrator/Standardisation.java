package dev.kantor.orchestrator;

import dev.kantor.api.ConvexFunction;
import dev.kantor.api.Factors;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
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
    private final double[] blockShares;
    private final Run run;

    private Standardisation(
            double[] origin, ColumnMoments moments, double[] variances, double[] divisors, double spread, Run run) {
        this.run = run;
        this.variances = variances;
        this.origin = origin;
        this.divisors = divisors;
        this.spread = spread;
        factors = Arrays.stream(divisors).map(divisor -> 1 / (divisor * spread)).toArray();
        residue = IntStream.range(0, origin.length)
                .mapToDouble(k -> moments.first[k] * factors[k])
                .toArray();
        blockShares = Arrays.stream(moments.parts)
                .mapToDouble(part -> IntStream.range(0, origin.length)
                        .mapToDouble(k -> part.second[k] * factors[k] * factors[k])
                        .sum())
                .toArray();
    }

    /** The frame of {@code rows}, with each column's standard deviation as its divisor if asked. */
    static Standardisation of(Measure rows, boolean standardise, Run run) {
        return of(rows, run, variances -> Arrays.stream(variances)
                .map(v -> standardise && v > 0 ? Math.sqrt(v) : 1)
                .toArray());
    }

    static Standardisation of(Measure rows, double[] divisors, Run run) {
        return of(rows, run, variances -> divisors);
    }

    private static Standardisation of(Measure rows, Run run, UnaryOperator<double[]> divisorsOfVariances) {
        double[] origin = rows.mean(run);
        ColumnMoments moments = ColumnMoments.about(origin, rows, run);
        double[] offset = moments.first;
        double[] variances = moments.second;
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
        return new Standardisation(origin, moments, variances, divisors, variance > 0 ? Math.sqrt(variance) : 1, run);
    }

    private static boolean isOnePoint(Measure rows, double[] point) {
        return IntStream.range(0, rows.size())
                .allMatch(j -> rows.mass(j) == 0
                        || IntStream.range(0, point.length).allMatch(k -> rows.coordinate(j, k) == point[k]));
    }

    /** Each column's first and second moment about a point, and each block's part in them. */
    private static final class ColumnMoments {
        private final double[] first;
        private final double[] second;

        private final ColumnMoments[] parts;

        private ColumnMoments(int columns, ColumnMoments... parts) {
            this.parts = parts;
            first = new double[columns];
            second = new double[columns];
        }

        static ColumnMoments about(double[] origin, Measure rows, Run run) {
            ColumnMoments[] parts = new ColumnMoments[rows.blocks().size()];
            run.forEach(parts.length, b -> {
                parts[b] = new ColumnMoments(origin.length);
                for (int k = 0; k < origin.length; k++) {
                    parts[b].measure(rows.blocks().get(b), k, origin[k]);
                }
            });
            ColumnMoments all = new ColumnMoments(origin.length, parts);
            for (ColumnMoments part : parts) {
                Arrays.setAll(all.first, k -> all.first[k] + part.first[k]);
                Arrays.setAll(all.second, k -> all.second[k] + part.second[k]);
            }
            return all;
        }

        private void measure(Measure.Block block, int column, double origin) {
            double[] values = block.column(column);
            double[] masses = block.masses();
            // The two halves have sums of their own, so that an addition need not wait on the one before.
            int half = values.length / 2;
            double last = values.length % 2 * (values[values.length - 1] - origin);
            double sum = masses[values.length - 1] * last;
            double squares = sum * last;
            double laterSum = 0;
            double laterSquares = 0;
            for (int j = 0; j < half; j++) {
                double offset = values[j] - origin;
                double later = values[half + j] - origin;
                sum += masses[j] * offset;
                squares += masses[j] * offset * offset;
                laterSum += masses[half + j] * later;
                laterSquares += masses[half + j] * later * later;
            }
            first[column] = sum + laterSum;
            second[column] = squares + laterSquares;
        }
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

    /** The share of the variance that one block of the rows holds. */
    double blockShare(int block) {
        return blockShares[block];
    }

    /** Each column's standard deviation, in fitted units. */
    double[] deviations() {
        return IntStream.range(0, origin.length)
                .mapToDouble(k -> Math.sqrt(variances[k]) / divisors[k])
                .toArray();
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
        boolean centred = Arrays.stream(residue).allMatch(rest -> Math.abs(rest) < NEGLIGIBLE);
        return measure.transformed(origin.length, run, (block, columns) -> {
            for (int k = 0; k < columns.length; k++) {
                toStandard(block.column(k), origin[k], factors[k], centred ? 0 : residue[k], columns[k]);
            }
        });
    }

    private static void toStandard(double[] values, double origin, double factor, double residue, double[] standard) {
        for (int j = 0; j < values.length; j++) {
            standard[j] = (values[j] - origin) * factor - residue;
        }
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
