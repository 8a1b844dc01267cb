package dev.kantor.domains.curves;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Trait;
import dev.kantor.api.Unit;
import dev.kantor.kernels.Vectors;
import java.util.List;
import java.util.Set;

/** Any masses on the vertices of a polyline of bounded length. The projection is a {@link TautString}. */
final class LengthShape extends CurveShape {
    private final double bound;
    private final boolean trusted;
    private final List<String> notes;

    LengthShape(int atoms, double bound, List<Measure> starts) {
        this(atoms, bound, starts, true, List.of());
    }

    /** Unless the start is {@code trusted}, it competes with a solver's own. */
    LengthShape(int atoms, double bound, List<Measure> starts, boolean trusted, List<String> notes) {
        super(atoms, starts);
        this.bound = bound;
        this.trusted = trusted;
        this.notes = List.copyOf(notes);
    }

    double bound() {
        return bound;
    }

    @Override
    public List<String> notes() {
        return notes;
    }

    @Override
    public Arguments arguments() {
        return Arguments.NONE.with(ATOMS, atoms()).with(BOUND, bound);
    }

    @Override
    public Set<Trait> traits() {
        return trusted ? traitsWith(Trait.CONTRACTIBLE) : Set.of(Trait.CONTRACTIBLE);
    }

    @Override
    public List<Constraint> membership(Estimate estimate) {
        double length = Vectors.pathLength(estimate.atoms().points());
        return List.of(new Constraint("length", length, bound, Unit.LENGTH), atomCount(estimate));
    }

    @Override
    public double[][] project(double[][] targets, double[] weights, double[][] current) {
        if (Vectors.pathLength(targets) <= bound) {
            return Vectors.copy(targets);
        }
        Targets frame = new Targets(targets, weights);
        double[][] guess = current.length == targets.length ? current : targets;
        return frame.leave(new TautString(frame).pull(bound / frame.unit(), guess));
    }
}
