package dev.kantor.domains.linear;

import dev.kantor.api.Constraint;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Unit;
import dev.kantor.kernels.PrincipalAxes;
import dev.kantor.kernels.Vectors;

/** An affine subspace: a point on it, and orthonormal vectors along it. */
final class Flat {
    private final double[] origin;
    private final double[][] basis;

    Flat(double[] origin, double[][] basis) {
        this.origin = origin;
        this.basis = basis;
    }

    static Flat throughZero(double[][] basis, int columns) {
        return new Flat(new double[columns], basis);
    }

    /** The flat of least mean squared distance to a few points. */
    static Flat nearestTo(Measure points, int rank) {
        Run alone = Run.builder().threads(1).build();
        return new Flat(points.mean(), PrincipalAxes.of(points, alone).axes(rank));
    }

    double[] project(double[] point) {
        double[] offset = point.clone();
        Vectors.addTo(offset, -1, origin);
        double[] projection = origin.clone();
        for (double[] axis : basis) {
            Vectors.addTo(projection, Vectors.dot(axis, offset), axis);
        }
        return projection;
    }

    /** The same masses on the nearest points of the flat. */
    Measure project(Measure points) {
        Measure.Builder projections = Measure.builder(points.dimension());
        for (int j = 0; j < points.size(); j++) {
            projections.add(project(points.point(j)), points.mass(j));
        }
        return projections.build();
    }

    double meanSquaredDistance(Measure points) {
        double sum = 0;
        for (int j = 0; j < points.size(); j++) {
            double[] point = points.point(j);
            sum += points.mass(j) * Vectors.squaredDistance(point, project(point));
        }
        return sum;
    }

    Constraint holds(Measure atoms) {
        return varianceOff(meanSquaredDistance(atoms));
    }

    static Constraint varianceOff(double variance) {
        return new Constraint("variance off the subspace", variance, 0, Unit.SQUARED_LENGTH);
    }
}
