package dev.kantor.solvers.alternating;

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
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;

/** A domain that the solver has never heard of: a loop of equal masses inside a disc about the mean. */
record Ring(int atoms, double radius) implements Domain, Shape {
    @Override
    public String id() {
        return "ring";
    }

    @Override
    public String description() {
        return "A loop inside a disc.";
    }

    @Override
    public Shape shape(Task task, Run run) {
        return this;
    }

    @Override
    public Geometry geometry() {
        return Geometry.LOOP;
    }

    @Override
    public Arguments arguments() {
        return Arguments.NONE;
    }

    @Override
    public Optional<double[]> fixedMasses() {
        return Optional.of(DoubleStream.generate(() -> 1.0 / atoms).limit(atoms).toArray());
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.CONTRACTIBLE);
    }

    @Override
    public List<Constraint> membership(Estimate estimate) {
        return Arrays.stream(estimate.atoms().points())
                .map(atom -> new Constraint("radius", Math.hypot(atom[0], atom[1]), radius, Unit.LENGTH))
                .toList();
    }

    @Override
    public double[][] project(double[][] targets, double[] weights, double[][] current) {
        return Arrays.stream(targets)
                .map(target -> Vectors.scaled(target, Math.min(1, radius / Math.hypot(target[0], target[1]))))
                .toArray(double[][]::new);
    }
}
