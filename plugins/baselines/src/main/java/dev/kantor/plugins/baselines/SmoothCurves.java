package dev.kantor.plugins.baselines;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Estimate;
import dev.kantor.api.Geometry;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Parameter;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import dev.kantor.api.Unit;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Any polyline, with a charge for its roughness. It also carries the classical method that fits it. */
final class SmoothCurves implements Shape {
    static final List<Parameter> PARAMETERS = List.of(
            Parameter.integer("atoms", "How many points stand for the curve (default: 100).", 4, 1000),
            Parameter.number(
                    "df", "The smoothing spline's degrees of freedom; 2 is a line (default: 5).", Unit.NONE, 2));

    /** A way to fit a smooth curve to rows. */
    @FunctionalInterface
    interface Method {
        Curve fit(Measure rows, int knots, double freedom, Run run);
    }

    private final int atoms;
    private final double freedom;
    private final double stiffness;
    private final Method method;

    SmoothCurves(Arguments given, Method method) {
        this.method = method;
        atoms = given.integer("atoms").orElse(100);
        freedom = given.number("df").orElse(Math.min(5, atoms));
        if (freedom > atoms) {
            throw new InputException("--df cannot exceed --atoms, which is " + atoms + ".");
        }
        double[] even = new double[atoms];
        Arrays.fill(even, 1.0 / atoms);
        stiffness = Smoother.stiffnessFor(even, freedom);
    }

    Curve fit(Measure rows, Run run) {
        return method.fit(rows, atoms, freedom, run);
    }

    @Override
    public Arguments arguments() {
        return Arguments.NONE.with("atoms", atoms).with("df", freedom);
    }

    @Override
    public int atoms() {
        return atoms;
    }

    @Override
    public Geometry geometry() {
        return Geometry.PATH;
    }

    @Override
    public Set<Trait> traits() {
        return Set.of();
    }

    @Override
    public List<Constraint> membership(Estimate estimate) {
        return List.of(new Constraint(
                "length", Vectors.pathLength(estimate.atoms().points()), Double.POSITIVE_INFINITY, Unit.LENGTH));
    }

    @Override
    public double[][] project(double[][] targets, double[] weights, double[][] current) {
        return new Smoother(weights, stiffness).smooth(targets);
    }

    @Override
    public double penalty(double[][] points) {
        return stiffness * Smoother.roughness(points);
    }
}
