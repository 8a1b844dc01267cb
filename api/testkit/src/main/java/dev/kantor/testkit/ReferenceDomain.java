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

/** The simplest domain, for testing a solver: a given number of atoms, anywhere and with any masses. */
public final class ReferenceDomain implements Domain {
    private final int atoms;

    public ReferenceDomain(int atoms) {
        this.atoms = atoms;
    }

    @Override
    public String id() {
        return "reference";
    }

    @Override
    public String description() {
        return "Free atoms for small tests.";
    }

    @Override
    public Shape shape(Task task, Run run) {
        return new FreeAtoms(Math.min(atoms, task.data().size()));
    }

    private record FreeAtoms(int atoms) implements Shape {
        @Override
        public Arguments arguments() {
            return Arguments.NONE;
        }

        @Override
        public Geometry geometry() {
            return Geometry.POINTS;
        }

        @Override
        public Set<Trait> traits() {
            return Set.of(Trait.CONE, Trait.CONTRACTIBLE, Trait.UNCONSTRAINED);
        }

        @Override
        public List<Constraint> membership(Estimate estimate) {
            return List.of(new Constraint("atoms", estimate.atoms().size(), atoms, Unit.NONE));
        }

        @Override
        public double[][] project(double[][] targets, double[] weights, double[][] current) {
            return Arrays.stream(targets).map(double[]::clone).toArray(double[][]::new);
        }
    }
}
