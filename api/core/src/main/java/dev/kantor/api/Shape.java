package dev.kantor.api;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/** A domain with all of its arguments settled: one set of measures, in standard units. */
@ConsumerType
public interface Shape {
    /** The arguments as used, those chosen from the data included. Given again, they describe the same set. */
    Arguments arguments();

    /** The number of atoms that a solver places. A member may have fewer, unless its masses are fixed. */
    int atoms();

    /** What the atoms form, which decides how solvers start and how rows are denoised. */
    Geometry geometry();

    /** The properties that solvers may rely on. */
    Set<Trait> traits();

    /** The mass of each atom, where the domain fixes them. They sum to one. */
    default Optional<double[]> fixedMasses() {
        return Optional.empty();
    }

    /**
     * The conditions of membership, each measured on {@code estimate}. It is a member if all of them hold. Summaries
     * show the first, and the certificate has them all.
     */
    List<Constraint> membership(Estimate estimate);

    /**
     * The member's atoms that minimise {@code Σ weights[i] |x[i] − targets[i]|²}, plus the {@link #penalty}. The result
     * is always a member, and a local minimum is enough. The arrays are not modified.
     *
     * @param targets one point for each atom; with free masses there may be fewer than {@link #atoms()}
     * @param weights not negative, and not all zero
     * @param current the atoms so far, as a place to start from; not necessarily a member
     */
    double[][] project(double[][] targets, double[] weights, double[][] current);

    /** What a soft constraint charges for these atoms, in the units of the mean squared distance. */
    default double penalty(double[][] atoms) {
        return 0;
    }

    /** Starting points that the domain knows to be good. They need not be members. See {@link Trait#TRUSTED_START}. */
    default List<Measure> starts() {
        return List.of();
    }

    /** Whether {@code estimate} meets every condition of {@link #membership}. */
    default boolean contains(Estimate estimate) {
        return membership(estimate).stream().allMatch(Constraint::holds);
    }
}
