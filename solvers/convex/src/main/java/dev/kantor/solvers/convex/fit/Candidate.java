package dev.kantor.solvers.convex.fit;

import dev.kantor.api.Coupling;
import dev.kantor.api.Estimate;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import dev.kantor.api.Unit;
import dev.kantor.kernels.Vectors;
import dev.kantor.solvers.convex.coupling.ComputedCoupling;
import dev.kantor.solvers.convex.coupling.Dominated;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A member of a shape with a coupling that proves it dominated, which is made only if the candidate wins.
 *
 * @param merit the variance, minus the shape's penalty
 */
record Candidate(Measure atoms, Supplier<Coupling> coupling, double merit) {
    private static final int BISECTIONS = 50;

    /** How far, on average over the mass, a contraction may be from a multiple and still share its coupling. */
    private static final double SAME_MEASURE = Run.TOLERANCE / 10;

    /**
     * The member that has all its mass at the rows' mean.
     *
     * @throws InputException if the shape is anchored too far from the mean to hold one
     */
    static Candidate point(Shape shape, Measure rows) {
        boolean allAtoms = shape.fixedMasses().isPresent()
                || shape.traits().contains(Trait.STABLE_ATOMS)
                || shape.traits().contains(Trait.ANCHORED);
        double[][] atoms = new double[allAtoms ? shape.atoms() : 1][rows.dimension()];
        if (shape.traits().contains(Trait.ANCHORED)) {
            atoms = shape.contract(shape.project(atoms, Measure.of(atoms).masses(), atoms), 0);
        }
        double[] masses = shape.fixedMasses().orElse(onCentralAtom(atoms));
        Measure point = Measure.of(atoms, masses);
        return new Candidate(point, () -> ComputedCoupling.independent(masses, rows), merit(shape, point));
    }

    private static double[] onCentralAtom(double[][] atoms) {
        int central = 0;
        for (int i = 1; i < atoms.length; i++) {
            central = Vectors.dot(atoms[i], atoms[i]) < Vectors.dot(atoms[central], atoms[central]) ? i : central;
        }
        double[] masses = new double[atoms.length];
        masses[central] = 1;
        return masses;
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
        return multiple(shape, atoms, multiple)
                .map(member ->
                        new Candidate(member, () -> dominated.couplings().apply(multiple), merit(shape, member)));
    }

    static Optional<Candidate> best(Optional<Candidate> first, Optional<Candidate> second) {
        return first.map(candidate -> candidate.orBetter(second)).or(() -> second);
    }

    Candidate discounted(Discount discount) {
        return new Candidate(atoms, coupling, merit - discount.meanUnder(atoms));
    }

    Candidate orBetter(Optional<Candidate> other) {
        return other.filter(rival -> rival.merit > merit).orElse(this);
    }

    /** The greatest factor up to {@code limit} that leaves the atoms a member, or zero. */
    static double largestMember(Shape shape, Measure atoms, double limit) {
        if (multiple(shape, atoms, limit)
                .map(Estimate::of)
                .filter(shape::contains)
                .isPresent()) {
            return limit;
        }
        double inside = 0;
        double outside = limit;
        for (int round = 0; round < BISECTIONS && !shape.traits().contains(Trait.CONE); round++) {
            double middle = (inside + outside) / 2;
            if (multiple(shape, atoms, middle)
                    .filter(smaller -> isWellInside(shape, smaller))
                    .isPresent()) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }

    /**
     * The atoms times a factor. An anchored shape's contraction stands in for that, if the two are the same measure: the
     * atoms that it holds back must have no mass.
     */
    private static Optional<Measure> multiple(Shape shape, Measure atoms, double factor) {
        Measure scaled = atoms.scaled(factor);
        if (!shape.traits().contains(Trait.ANCHORED)) {
            return Optional.of(scaled);
        }
        double[][] contracted;
        try {
            contracted = shape.contract(atoms.points(), factor);
        } catch (InputException noMember) {
            return Optional.empty();
        }
        double distance = 0;
        for (int i = 0; i < contracted.length; i++) {
            distance += atoms.mass(i) * Vectors.distance(contracted[i], scaled.point(i));
        }
        return distance <= SAME_MEASURE ? Optional.of(Measure.of(contracted, atoms.masses())) : Optional.empty();
    }

    /** A bisection would otherwise use up all the rounding that a constraint forgives. */
    private static boolean isWellInside(Shape shape, Measure atoms) {
        return shape.membership(Estimate.of(atoms)).stream()
                .allMatch(constraint -> (constraint.unit() == Unit.LENGTH && constraint.bound() > 0)
                        ? constraint.value() <= constraint.bound()
                        : constraint.holds());
    }
}
