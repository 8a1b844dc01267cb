package dev.kantor.solvers.convex.multiple;

import dev.kantor.api.ConvexFunction;
import dev.kantor.api.Measure;
import dev.kantor.solvers.convex.coupling.Atoms;
import dev.kantor.solvers.convex.coupling.ComputedCoupling;
import dev.kantor.solvers.convex.coupling.Dominated;
import dev.kantor.solvers.convex.coupling.MaxAffineFunction;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What is proved about the largest dominated multiple of some atoms.
 *
 * @param upper no greater multiple is dominated
 * @param function a convex function that shows so, once there is one
 */
public record Bracket(
        Dominated dominated, double upper, @Nullable ConvexFunction function) {
    /** The relative width at which a bracket counts as one number. */
    static final double CLOSED = 2e-10;

    /** What needs no work: the atoms drawn in to their mean are dominated. */
    static Bracket open(Atoms atoms, Measure rows) {
        return new Bracket(
                new Dominated(0, multiple -> ComputedCoupling.independent(atoms.masses(), rows)),
                Double.POSITIVE_INFINITY,
                null);
    }

    public double lower() {
        return dominated.multiple();
    }

    /** The width as a share of the upper end, from zero to one. */
    public double width() {
        return upper <= CLOSED ? 0 : Math.max(0, 1 - lower() / upper);
    }

    boolean isClosed() {
        return width() <= CLOSED;
    }

    public Optional<ConvexFunction> refutation() {
        return Optional.ofNullable(function);
    }

    Bracket raised(Dominated proof) {
        return new Bracket(dominated.orBetter(proof), upper, function);
    }

    Bracket lowered(double bound, MaxAffineFunction pieces) {
        return bound < upper ? new Bracket(dominated, bound, pieces.function()) : this;
    }
}
