package dev.kantor.solvers.convex.fit;

import dev.kantor.api.Coupling;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import dev.kantor.api.Unit;
import dev.kantor.solvers.convex.coupling.ComputedCoupling;
import dev.kantor.solvers.convex.coupling.Dominated;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A member of a shape with an exact martingale coupling, which is made only if the candidate wins.
 *
 * @param merit the variance, minus the shape's penalty
 */
record Candidate(Measure atoms, Supplier<Coupling> coupling, double merit) {
    private static final int BISECTIONS = 50;

    /** The point at the rows' mean, which every contractible shape holds. */
    static Candidate point(Shape shape, Measure rows) {
        double[] masses = shape.fixedMasses().orElse(new double[] {1});
        Measure point = Measure.of(new double[masses.length][rows.dimension()], masses);
        return new Candidate(point, () -> ComputedCoupling.independent(masses, rows), merit(shape, point));
    }

    static double merit(Shape shape, Measure atoms) {
        return atoms.variance() - shape.penalty(atoms.points());
    }

    /** The largest multiple, of at most one, of centred atoms that is both proved dominated and a member. */
    static Optional<Candidate> largest(Shape shape, Measure atoms, Dominated dominated) {
        double multiple = largestMember(shape, atoms, Math.min(1, dominated.multiple()));
        if (multiple == 0) {
            return Optional.empty();
        }
        Measure member = atoms.scaled(multiple);
        return Optional.of(new Candidate(member, () -> dominated.couplings().apply(multiple), merit(shape, member)));
    }

    static Optional<Candidate> best(Optional<Candidate> first, Optional<Candidate> second) {
        return first.map(candidate -> candidate.orBetter(second)).or(() -> second);
    }

    Candidate orBetter(Optional<Candidate> other) {
        return other.filter(rival -> rival.merit > merit).orElse(this);
    }

    /** The greatest factor up to {@code limit} that leaves the atoms a member, or zero. */
    static double largestMember(Shape shape, Measure atoms, double limit) {
        if (shape.contains(Estimate.of(atoms.scaled(limit)))) {
            return limit;
        }
        double inside = 0;
        double outside = limit;
        for (int round = 0; round < BISECTIONS && !shape.traits().contains(Trait.CONE); round++) {
            double middle = (inside + outside) / 2;
            if (isWellInside(shape, atoms.scaled(middle))) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }

    /** A bisection would otherwise use up all the rounding that a constraint forgives. */
    private static boolean isWellInside(Shape shape, Measure atoms) {
        return shape.membership(Estimate.of(atoms)).stream()
                .allMatch(constraint -> (constraint.unit() == Unit.LENGTH && constraint.bound() > 0)
                        ? constraint.value() <= constraint.bound()
                        : constraint.holds());
    }
}
