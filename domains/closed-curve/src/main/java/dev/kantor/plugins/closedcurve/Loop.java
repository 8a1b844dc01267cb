package dev.kantor.plugins.closedcurve;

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

/** Any masses on the corners of a polygon whose perimeter is bounded, in standard units. */
record Loop(int atoms, double bound, List<Measure> starts, boolean trusted, List<String> notes) implements Shape {
    Loop(int atoms, double bound) {
        this(atoms, bound, List.of(), false, List.of());
    }

    @Override
    public Arguments arguments() {
        return Arguments.NONE.with("atoms", atoms).with("bound", bound);
    }

    /** Solvers then start from loops, and rows are denoised to the closing side too. */
    @Override
    public Geometry geometry() {
        return Geometry.LOOP;
    }

    /** Shrinking a loop shortens it, which lets a solver end on a dominated member. */
    @Override
    public Set<Trait> traits() {
        return trusted ? Set.of(Trait.CONTRACTIBLE, Trait.TRUSTED_START) : Set.of(Trait.CONTRACTIBLE);
    }

    @Override
    public List<Constraint> membership(Estimate estimate) {
        double length = Polygons.perimeter(estimate.atoms().points());
        return List.of(new Constraint("length", length, bound, Unit.LENGTH));
    }

    @Override
    public double[][] project(double[][] targets, double[] weights, double[][] current) {
        if (Polygons.perimeter(targets) <= bound) {
            return Polygons.shrunk(targets, weights, 1);
        }
        boolean usable = current.length == targets.length && Polygons.perimeter(current) > 0;
        double[][] atoms =
                bound > 0 ? new ElasticBand(targets, weights).pull(bound, usable ? current : targets) : targets;
        double length = Polygons.perimeter(atoms);
        return Polygons.shrunk(atoms, weights, length > 0 ? bound / length : 0);
    }
}
