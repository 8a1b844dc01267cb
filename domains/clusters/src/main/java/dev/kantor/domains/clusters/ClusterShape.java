package dev.kantor.domains.clusters;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Estimate;
import dev.kantor.api.Geometry;
import dev.kantor.api.MassBounds;
import dev.kantor.api.Measure;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import dev.kantor.api.Unit;
import dev.kantor.kernels.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** So many atoms anywhere, perhaps with fixed or bounded masses. */
final class ClusterShape implements Shape {
    private final int atoms;
    private final Arguments arguments;
    private final double @Nullable [] masses;
    private final @Nullable MassBounds bounds;

    ClusterShape(int atoms, Arguments arguments, double @Nullable [] masses, @Nullable MassBounds bounds) {
        this.atoms = atoms;
        this.arguments = arguments;
        this.masses = masses;
        this.bounds = bounds;
    }

    @Override
    public Arguments arguments() {
        return arguments;
    }

    @Override
    public int atoms() {
        return atoms;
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
    public Optional<double[]> fixedMasses() {
        return Optional.ofNullable(masses).map(double[]::clone);
    }

    @Override
    public Optional<MassBounds> massBounds() {
        return Optional.ofNullable(bounds);
    }

    @Override
    public List<Constraint> membership(Estimate estimate) {
        Constraint count = new Constraint("number of clusters", estimate.atoms().size(), atoms, Unit.NONE);
        if (bounds != null) {
            return List.of(count, wrong("size", estimate.atoms(), bounds.least(), bounds.greatest()));
        }
        return masses == null ? List.of(count) : List.of(count, wrong("mass", estimate.atoms(), masses, masses));
    }

    @Override
    public double[][] project(double[][] targets, double[] weights, double[][] current) {
        return Vectors.copy(targets);
    }

    private static Constraint wrong(String what, Measure estimate, double[] least, double[] greatest) {
        int wrong = 0;
        for (int i = 0; i < least.length; i++) {
            if (i >= estimate.size()
                    || Math.max(least[i] - estimate.mass(i), estimate.mass(i) - greatest[i]) > Constraint.TOLERANCE) {
                wrong++;
            }
        }
        return new Constraint("clusters of a wrong " + what, wrong, 0, Unit.NONE);
    }
}
