package dev.kantor.solvers.convex.fit;

import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/**
 * The drifts {@code w} whose cosine with the atoms {@code x} is at least a radius below one: a circular cone about {@code x}.
 * Inner products are means over the atoms' masses.
 */
final class DriftCone {
    private final double cosine;
    private final double sine;
    private final double[] masses;
    private final double spread;
    private final double[][] axis;

    /**
     * A vector as its nearest point of the cone, whose length is the reach, and the rest, whose length is the excess.
     *
     */
    final class Projection {
        final double[][] nearest;
        final double reach;
        final double excess;

        /** The unit vector across the axis, towards the given vector. */
        final double[][] side;

        private Projection(double[][] vector) {
            double along = product(vector, axis);
            double[][] rest = sum(vector, -along, axis);
            double across = length(rest);
            side = Vectors.scaled(rest, across > 0 ? 1 / across : 0);
            if (along >= 0 && cosine * across <= sine * along) {
                nearest = vector;
                reach = Math.hypot(along, across);
            } else {
                reach = Math.max(0, cosine * along + sine * across);
                nearest = sum(Vectors.scaled(axis, reach * cosine), reach * sine, side);
            }
            excess = length(sum(vector, -1, nearest));
        }

        /** The derivative of half the squared excess in an atom's mass, beyond that atom's own share of it. */
        double massSlope(int atom) {
            double squares = Vectors.dot(side[atom], side[atom]) - Vectors.dot(axis[atom], axis[atom]);
            return excess * reach * sine * (cosine * squares / 2 - sine * Vectors.dot(axis[atom], side[atom]));
        }
    }

    DriftCone(double radius, double[][] atoms, double[] masses) {
        this.masses = masses;
        cosine = radius;
        sine = Math.sqrt(1 - radius * radius);
        spread = length(atoms);
        axis = Vectors.scaled(atoms, spread > 0 ? 1 / spread : 0);
    }

    /** {@code first + factor × second}. */
    static double[][] sum(double[][] first, double factor, double[][] second) {
        double[][] sum = Vectors.copy(first);
        for (int i = 0; i < sum.length; i++) {
            Vectors.addTo(sum[i], factor, second[i]);
        }
        return sum;
    }

    /** The length of the atoms. */
    double spread() {
        return spread;
    }

    Projection project(double[][] vector) {
        return new Projection(vector);
    }

    /** The greatest factor on the atoms that leaves their drift to these means in the cone. */
    double largestMultiple(double[][] means) {
        double along = product(means, axis);
        double room = along - length(sum(means, -along, axis)) * cosine / sine;
        return room > 0 ? room / spread : 0;
    }

    private double length(double[][] vector) {
        return Math.sqrt(product(vector, vector));
    }

    private double product(double[][] first, double[][] second) {
        double[] products = new double[masses.length];
        Arrays.setAll(products, i -> Vectors.dot(first[i], second[i]));
        return Vectors.dot(products, masses);
    }
}
