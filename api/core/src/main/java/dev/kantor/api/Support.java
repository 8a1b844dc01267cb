package dev.kantor.api;

import java.util.Arrays;

/**
 * The region that holds a structure's rows, as balls along it. A row is inside if it lies within the radius of the
 * centre that is nearest to it, so each row is judged alone. Immutable.
 */
public final class Support {
    private final double[][] centres;
    private final double[] radii;

    private Support(double[][] centres, double[] radii) {
        this.centres = centres;
        this.radii = radii;
    }

    /** One or more balls, each with a finite, positive radius. */
    public static Support of(double[][] centres, double[] radii) {
        if (centres.length == 0 || centres.length != radii.length) {
            throw new IllegalArgumentException(radii.length + " radii for " + centres.length + " centres");
        }
        for (double radius : radii) {
            if (!(radius > 0) || Double.isInfinite(radius)) {
                throw new IllegalArgumentException("a radius of " + radius);
            }
        }
        return new Support(Measure.of(centres).points(), radii.clone());
    }

    /** The centre of each ball. */
    public double[][] centres() {
        return Arrays.stream(centres).map(double[]::clone).toArray(double[][]::new);
    }

    /** The radius of each ball, in the order of the {@link #centres()}. */
    public double[] radii() {
        return radii.clone();
    }
}
