package dev.kantor.testkit;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Domain;
import dev.kantor.api.Estimate;
import dev.kantor.api.Geometry;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.api.Trait;
import dev.kantor.api.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Atoms within distance one of the origin. A test may swap in a wrong projection or wrong traits. */
public record BallDomain(UnaryOperator<double[]> nearest, Set<Trait> traits) implements Domain, Shape {
    public BallDomain() {
        this(point -> times(point, 1 / Math.max(1, norm(point))), Set.of(Trait.CONTRACTIBLE));
    }

    static double[] times(double[] point, double factor) {
        return Arrays.stream(point).map(value -> value * factor).toArray();
    }

    static double norm(double[] point) {
        return Math.sqrt(Couplings.squaredDistance(point, new double[point.length]));
    }

    @Override
    public String id() {
        return "ball";
    }

    @Override
    public String description() {
        return "Atoms in the unit ball.";
    }

    @Override
    public Shape shape(Task task, Run run) {
        return this;
    }

    @Override
    public Arguments arguments() {
        return Arguments.NONE;
    }

    @Override
    public int atoms() {
        return 5;
    }

    @Override
    public Geometry geometry() {
        return Geometry.POINTS;
    }

    @Override
    public List<Constraint> membership(Estimate estimate) {
        return Arrays.stream(estimate.atoms().points())
                .map(atom -> new Constraint("radius", norm(atom), 1, Unit.LENGTH))
                .toList();
    }

    @Override
    public double[][] project(double[][] targets, double[] weights, double[][] current) {
        return Arrays.stream(targets).map(nearest).toArray(double[][]::new);
    }
}
