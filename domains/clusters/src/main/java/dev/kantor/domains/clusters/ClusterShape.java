package dev.kantor.domains.clusters;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Estimate;
import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import dev.kantor.api.Unit;
import dev.kantor.kernels.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** So many atoms anywhere, perhaps with fixed masses. */
final class ClusterShape implements Shape {
    private final int atoms;
    private final String massesAsGiven;
    private final double @Nullable [] masses;

    ClusterShape(int atoms, String massesAsGiven, double @Nullable [] masses) {
        this.atoms = atoms;
        this.massesAsGiven = massesAsGiven;
        this.masses = masses;
    }

    @Override
    public Arguments arguments() {
        return Arguments.NONE.with(ClustersDomain.ATOMS, atoms).with(ClustersDomain.MASSES, massesAsGiven);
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
    public List<Constraint> membership(Estimate estimate) {
        Constraint count = new Constraint("number of clusters", estimate.atoms().size(), atoms, Unit.NONE);
        return masses == null
                ? List.of(count)
                : List.of(
                        count,
                        new Constraint("clusters of a wrong mass", wrong(estimate.atoms(), masses), 0, Unit.NONE));
    }

    @Override
    public double[][] project(double[][] targets, double[] weights, double[][] current) {
        return Vectors.copy(targets);
    }

    private static int wrong(Measure estimate, double[] masses) {
        int wrong = 0;
        for (int i = 0; i < masses.length; i++) {
            if (i >= estimate.size() || Math.abs(estimate.mass(i) - masses[i]) > Constraint.TOLERANCE) {
                wrong++;
            }
        }
        return wrong;
    }
}
