package dev.kantor.domains.linear;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Estimate;
import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import dev.kantor.api.Unit;
import java.util.List;
import java.util.Set;

/** Any masses on a few atoms in a flat of bounded dimension. The projection is the weighted PCA of the targets. */
final class FlatShape implements Shape {
    static final String ATOMS = "atoms";

    private final int rank;
    private final int atoms;
    private final int columns;

    FlatShape(int rank, int atoms, int columns) {
        this.columns = columns;
        this.rank = rank;
        this.atoms = atoms;
    }

    @Override
    public Arguments arguments() {
        return Arguments.NONE.with(Ranks.NAME, rank).with(ATOMS, atoms);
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
        boolean anyPlacing = rank >= Math.min(columns, atoms - 1);
        return anyPlacing
                ? Set.of(Trait.CONE, Trait.CONTRACTIBLE, Trait.UNCONSTRAINED)
                : Set.of(Trait.CONE, Trait.CONTRACTIBLE);
    }

    @Override
    public List<Constraint> membership(Estimate estimate) {
        Measure points = estimate.atoms();
        return List.of(
                Flat.nearestTo(points, rank).holds(points), new Constraint("atoms", points.size(), atoms, Unit.NONE));
    }

    @Override
    public double[][] project(double[][] targets, double[] weights, double[][] current) {
        Measure weighted = Measure.of(targets, weights);
        return Flat.nearestTo(weighted, rank).project(weighted).points();
    }
}
