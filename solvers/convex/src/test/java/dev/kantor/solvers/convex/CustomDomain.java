package dev.kantor.solvers.convex;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Domain;
import dev.kantor.api.Estimate;
import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.api.Trait;
import dev.kantor.api.Unit;
import dev.kantor.kernels.PrincipalAxes;
import dev.kantor.kernels.Vectors;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A third party's domain, made of a membership test and a projection that ignores the current atoms. */
record CustomDomain(
        int atoms,
        Geometry geometry,
        Set<Trait> traits,
        Function<Estimate, List<Constraint>> conditions,
        Function<Measure, double[][]> projection)
        implements Domain, Shape {
    /** Separate points on a straight line. */
    static CustomDomain line(int atoms) {
        Function<Estimate, List<Constraint>> conditions = estimate -> {
            double[][] points = estimate.atoms().points();
            double[][] nearest = onALine(estimate.atoms());
            return IntStream.range(0, points.length)
                    .mapToObj(i ->
                            new Constraint("distance", Vectors.distance(points[i], nearest[i]), 1e-10, Unit.LENGTH))
                    .toList();
        };
        return new CustomDomain(
                atoms, Geometry.POINTS, Set.of(Trait.CONE, Trait.CONTRACTIBLE), conditions, CustomDomain::onALine);
    }

    /** The members of a shape, with a projection so poor that no search can find a good one. */
    static CustomDomain stuck(Shape shape) {
        return new CustomDomain(
                shape.atoms(), shape.geometry(), shape.traits(), shape::membership, targets -> targets.scaled(0)
                        .points());
    }

    private static double[][] onALine(Measure targets) {
        double[] mean = targets.mean();
        double[] axis = PrincipalAxes.of(targets, Witnesses.RUN).axes(1)[0];
        double[][] points = targets.mapped(mean, 1).points();
        for (int i = 0; i < points.length; i++) {
            points[i] = Vectors.scaled(axis, Vectors.dot(axis, points[i]));
            Vectors.addTo(points[i], 1, mean);
        }
        return points;
    }

    @Override
    public String id() {
        return "custom";
    }

    @Override
    public String description() {
        return "A domain for a test.";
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
    public List<Constraint> membership(Estimate estimate) {
        return conditions.apply(estimate);
    }

    @Override
    public double[][] project(double[][] targets, double[] weights, double[][] current) {
        return projection.apply(Measure.of(targets, weights));
    }
}
