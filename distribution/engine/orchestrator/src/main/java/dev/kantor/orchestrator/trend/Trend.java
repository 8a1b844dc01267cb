package dev.kantor.orchestrator.trend;

import dev.kantor.orchestrator.trend.LocalPolynomial.LocalValue;
import java.util.Arrays;

/** One column smoothed along a curve or branch, at each of its {@link EvenSteps}. Immutable. */
public final class Trend {
    private final LocalValue[] estimates;
    private final double[][] sample;

    Trend(LocalPolynomial smoother, double[] positions, double[][] sample) {
        this.sample = sample;
        estimates = Arrays.stream(positions).mapToObj(smoother::at).toArray(LocalValue[]::new);
    }

    /** The mean of the column among rows at each position; NaN where no row with a value is near. */
    public double[] values() {
        return Arrays.stream(estimates).mapToDouble(LocalValue::value).toArray();
    }

    /** The standard error of each value, given the rows' positions; NaN where the rows are too few to tell. */
    public double[] standardErrors() {
        return Arrays.stream(estimates).mapToDouble(LocalValue::standardError).toArray();
    }

    /** For drawing: the position and value of some of the rows. */
    public double[][] sample() {
        return Arrays.stream(sample).map(double[]::clone).toArray(double[][]::new);
    }
}
