package dev.kantor.domains.clusters;

import dev.kantor.api.Measure;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a search does differently under free, fixed and bounded masses. */
interface Sizing {
    int atoms();

    /** Roughly how many operations a cut spends on one row. */
    double operations(int dimension);

    /**
     * Cuts the rows into cells around given atoms, again and again in one descent.
     *
     * @param potentials those of a similar partition, if it has any
     */
    Function<double[][], Partition> cutter(Measure rows, double @Nullable [] potentials);

    /** Atoms from which to descend; the first {@code attempt} is number zero. */
    double[][] start(Measure rows, int attempt, SplittableRandom random);

    /** Atoms from which to descend that include those of an earlier answer. */
    double[][] adopt(Measure rows, Measure earlier);

    /** A descent on many wide rows that first anneals the atoms in batches, where cells can be cut so. */
    default Optional<LloydIteration> annealed(Measure rows, double[][] start, double tolerance) {
        return Optional.empty();
    }

    /** Atoms near a local optimum that may descend to a better one. Later rounds disturb it less. */
    double[][] shake(Measure rows, Partition best, int round, SplittableRandom random);
}
