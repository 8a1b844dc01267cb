package dev.kantor.api;

import java.util.Arrays;

/** The function {@code z ↦ max_i (<slopes[i], z> + intercepts[i])}. Immutable. */
public final class ConvexFunction {
    private final double[][] slopes;
    private final double[] intercepts;

    private ConvexFunction(double[][] slopes, double[] intercepts) {
        this.slopes = slopes;
        this.intercepts = intercepts;
    }

    public static ConvexFunction of(double[][] slopes, double[] intercepts) {
        if (slopes.length == 0 || slopes.length != intercepts.length) {
            throw new IllegalArgumentException(slopes.length + " slopes and " + intercepts.length + " intercepts");
        }
        return new ConvexFunction(copy(slopes), intercepts.clone());
    }

    public double[][] slopes() {
        return copy(slopes);
    }

    public double[] intercepts() {
        return intercepts.clone();
    }

    public double at(double[] point) {
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < slopes.length; i++) {
            double value = intercepts[i];
            for (int k = 0; k < point.length; k++) {
                value += slopes[i][k] * point[k];
            }
            greatest = Math.max(greatest, value);
        }
        return greatest;
    }

    /** The function's mean under {@code measure}. */
    public double meanUnder(Measure measure) {
        double mean = 0;
        for (int j = 0; j < measure.size(); j++) {
            mean += measure.mass(j) * at(measure.point(j));
        }
        return mean;
    }

    private static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }
}
