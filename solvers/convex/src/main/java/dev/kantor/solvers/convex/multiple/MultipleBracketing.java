package dev.kantor.solvers.convex.multiple;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.solvers.convex.coupling.Atoms;
import java.util.Optional;
import java.util.function.Predicate;

/** Brackets the largest dominated multiple of some atoms by the cheapest method that can. */
public final class MultipleBracketing {
    /** The most atoms times rows times columns for the one pass that every test needs. */
    private static final double LARGEST_PASS = 5e9;

    private MultipleBracketing() {}

    /**
     * Narrows a bracket until it closes, or time or room runs out. The atoms are not a single point.
     *
     * @param suffices whether a bracket answers the caller's question
     * @param workForDigits the multiplications that go into a narrower bracket even so
     * @return nothing if the measures are too large to try
     */
    public static Optional<Bracket> bracket(
            Atoms atoms, Measure rows, Predicate<Bracket> suffices, double workForDigits, Run run) {
        Optional<Bracket> onALine = LineOrder.bracket(atoms, rows, run.tolerance() / 2);
        if (onALine.isPresent() || (double) atoms.size() * rows.size() * rows.dimension() > LARGEST_PASS) {
            return onALine;
        }
        Bracket known = CentroidalCells.bracket(atoms, rows, run);
        if (!suffices.test(known) && !MultipleSearch.fits(atoms.size(), rows)) {
            return Optional.empty();
        }
        return Optional.of(MultipleSearch.narrow(
                atoms, rows, known, (bracket, work) -> work >= workForDigits && suffices.test(bracket), run));
    }
}
