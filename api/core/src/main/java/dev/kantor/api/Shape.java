package dev.kantor.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/** A domain with all of its arguments settled: one set of measures, in standard units. */
@ConsumerType
public interface Shape {
    /** The arguments as used, those chosen from the data included. Given again, they describe the same set. */
    Arguments arguments();

    /**
     * The number of atoms that a solver places. A member may have fewer, unless it has {@link Trait#STABLE_ATOMS} or
     * its masses are fixed or bounded.
     */
    int atoms();

    /** What the atoms form, which decides how solvers start and how rows are denoised. */
    Geometry geometry();

    /** The properties that solvers may rely on. */
    Set<Trait> traits();

    /** The mass of each atom, where the domain fixes them. They sum to one. */
    default Optional<double[]> fixedMasses() {
        return Optional.empty();
    }

    /** A range for each atom's mass, where the masses are not fixed. A solver that cannot keep to it must refuse. */
    default Optional<MassBounds> massBounds() {
        return Optional.empty();
    }

    /**
     * The edges that join these atoms, as pairs of indices from zero; empty for a shape that is not a graph.
     *
     * <p>A graph's geometry is {@link Geometry#POINTS}, as the order of its atoms is no path. Its edges are either the same
     * for all atoms, which needs {@link Trait#STABLE_ATOMS}, or computed from them, as a minimum spanning tree is. An
     * answer that comes without edges is given these before it is certified. Solvers also ask for the {@link #membership}
     * of estimates without edges, which is that of the same atoms with these.
     *
     * <p>Rows are placed on the edges, and positions count from a root in each connected piece. An {@link Trait#ANCHORED}
     * graph's first atom is a root; the user's {@link Guide} decides any other.
     */
    default Optional<int[][]> edges(double[][] atoms) {
        return Optional.empty();
    }

    /**
     * The conditions of membership, each measured on {@code estimate}. It is a member if all of them hold. The
     * certificate has them all. Summaries show the first, unless its bound is zero and no {@code bound} argument set it.
     *
     * <p>The atoms of a path or a loop are joined in index order. If members need a certain order, as round a circle,
     * make that a condition.
     */
    List<Constraint> membership(Estimate estimate);

    /**
     * The member's atoms that minimise {@code Σ weights[i] |x[i] − targets[i]|²}, plus the {@link #penalty}. The result
     * is always a member, and a local minimum is enough. The arrays are not modified.
     *
     * <p>Atom {@code i} answers target {@code i}, and a path or a loop joins them in that order. Where the order matters,
     * keep it by moving atoms, and not by sorting them.
     *
     * @param targets one point for each atom; fewer than {@link #atoms()} where a member may have fewer
     * @param weights not negative, and not all zero
     * @param current the atoms so far, as a place to start from; not necessarily a member
     */
    double[][] project(double[][] targets, double[] weights, double[][] current);

    /** What a soft constraint charges for these atoms, in the units of the mean squared distance. */
    default double penalty(double[][] atoms) {
        return 0;
    }

    /**
     * A member's atoms, drawn towards the data's mean: themselves at {@code t} one, and at zero a member that every
     * relation accepts. With free masses it is enough that one atom then lies at the mean, as it can take all the mass.
     *
     * <p>The default multiplies by {@code t}, which suits a {@link Trait#CONTRACTIBLE} shape. An {@link Trait#ANCHORED}
     * one overrides it. The array is not modified.
     *
     * @throws InputException if the arguments leave no such member, with arguments that would
     */
    default double[][] contract(double[][] atoms, double t) {
        return Arrays.stream(atoms)
                .map(atom -> Arrays.stream(atom).map(value -> t * value).toArray())
                .toArray(double[][]::new);
    }

    /** The domain's own results for a member, such as a circle's radius and centre. They are saved and shown with the solver's. */
    default List<Figure> figures(Estimate estimate) {
        return List.of();
    }

    /** Sentences for the user on how far to trust a fit, such as that another route suits the rows nearly as well. */
    default List<String> notes() {
        return List.of();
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
