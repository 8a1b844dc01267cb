package dev.kantor.domains.curves;

import dev.kantor.api.Constraint;
import dev.kantor.api.Estimate;
import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.api.Parameter;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import dev.kantor.api.Unit;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What the curves share: atoms in the order of a path, and the starts that were found for them. */
abstract class CurveShape implements Shape {
    /** The name of the option for the number of atoms. */
    static final String ATOMS = "atoms";

    /** The name of the option for a curve's bound. */
    static final String BOUND = "bound";

    /** The most atoms that a curve may have. */
    static final int MOST_ATOMS = 2000;

    static final Parameter ATOMS_PARAMETER = Parameter.integer(
            ATOMS, "The number of points on the curve; chosen from the data when left out.", 1, MOST_ATOMS);

    private static final double MASS_ROUNDING = 1e-10;

    private final int atoms;
    private final List<Measure> starts;

    CurveShape(int atoms, List<Measure> starts) {
        this.atoms = atoms;
        this.starts = List.copyOf(starts);
    }

    @Override
    public final int atoms() {
        return atoms;
    }

    @Override
    public final Geometry geometry() {
        return Geometry.PATH;
    }

    @Override
    public final List<Measure> starts() {
        return starts;
    }

    /** The given traits, and {@link Trait#TRUSTED_START} if a start was found. */
    final Set<Trait> traitsWith(Trait... own) {
        Set<Trait> traits = EnumSet.noneOf(Trait.class);
        traits.addAll(List.of(own));
        if (!starts.isEmpty()) {
            traits.add(Trait.TRUSTED_START);
        }
        return Set.copyOf(traits);
    }

    final Constraint atomCount(Estimate estimate) {
        return new Constraint("atoms", estimate.atoms().size(), atoms, Unit.NONE);
    }

    final double[] equalMasses() {
        double[] masses = new double[atoms];
        Arrays.fill(masses, 1.0 / atoms);
        return masses;
    }

    final Constraint massesAreEqual(Estimate estimate) {
        double departure = 0;
        for (double mass : estimate.atoms().masses()) {
            departure = Math.max(departure, Math.abs(mass - 1.0 / atoms));
        }
        return new Constraint("departure from equal masses", departure, MASS_ROUNDING, Unit.NONE);
    }
}
