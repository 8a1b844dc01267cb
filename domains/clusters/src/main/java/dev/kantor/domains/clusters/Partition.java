package dev.kantor.domains.clusters;

import dev.kantor.api.Coupling;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Solution;
import dev.kantor.api.Stop;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Cells of the rows with an atom at the mean of each. Whatever the cells, the rows dominate the atoms. */
final class Partition {
    // Rounding must not choose between equally good partitions, or a rotation of the rows would change the choice.
    private static final double MARGIN = 1e-9;
    private static final double ROUNDING = 1e-14;

    private final Measure atoms;
    private final double cost;
    private final Supplier<Coupling> coupling;
    private final double @Nullable [] potentials;

    /** The coupling is fetched only from the last partition of a descent, as a copy of the labels is not free. */
    Partition(Measure atoms, double cost, Supplier<Coupling> coupling, double @Nullable [] potentials) {
        this.atoms = atoms;
        this.cost = cost;
        this.coupling = coupling;
        this.potentials = potentials;
    }

    Measure atoms() {
        return atoms;
    }

    /** The mean squared distance from the rows to their atoms. */
    double cost() {
        return cost;
    }

    /** The potentials that gave the cells their masses, where those are fixed or at a bound. */
    double @Nullable [] potentials() {
        return potentials;
    }

    boolean beats(Partition other) {
        return cost < other.cost * (1 - MARGIN) - ROUNDING;
    }

    Solution solution(Measure rows, Stop stop) {
        Solution solution = Solution.of(Estimate.of(atoms), coupling.get(), stop);
        return potentials == null
                ? solution
                : solution.withPotentials(Borders.centred(atoms, rows, solution.coupling(), potentials));
    }
}
