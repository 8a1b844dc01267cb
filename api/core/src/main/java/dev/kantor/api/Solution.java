package dev.kantor.api;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A solver's answer with its evidence, in standard units and not yet certified. Immutable. */
public final class Solution {
    private final Estimate estimate;
    private final Coupling coupling;
    private final Stop stop;
    private final double @Nullable [] potentials;
    private final List<String> notes;
    private final List<Figure> figures;

    private Solution(
            Estimate estimate,
            Coupling coupling,
            Stop stop,
            double @Nullable [] potentials,
            List<String> notes,
            List<Figure> figures) {
        this.estimate = estimate;
        this.coupling = coupling;
        this.stop = stop;
        this.potentials = potentials;
        this.notes = notes;
        this.figures = figures;
    }

    /** An answer, and a coupling of its atoms with the rows from which the relation can be certified. */
    public static Solution of(Estimate estimate, Coupling coupling, Stop stop) {
        return new Solution(estimate, coupling, stop, null, List.of(), List.of());
    }

    /** Adds the {@link Transport#potentials()} that give each atom its fixed mass. New rows are labelled by them. */
    public Solution withPotentials(double[] values) {
        return new Solution(estimate, coupling, stop, values.clone(), notes, figures);
    }

    /** Adds a sentence that the user should read. */
    public Solution withNote(String note) {
        return new Solution(estimate, coupling, stop, potentials, append(notes, note), figures);
    }

    public Solution withFigure(Figure figure) {
        return new Solution(estimate, coupling, stop, potentials, notes, append(figures, figure));
    }

    public Estimate estimate() {
        return estimate;
    }

    public Coupling coupling() {
        return coupling;
    }

    public Stop stop() {
        return stop;
    }

    public Optional<double[]> potentials() {
        return Optional.ofNullable(potentials).map(double[]::clone);
    }

    public List<String> notes() {
        return notes;
    }

    public List<Figure> figures() {
        return figures;
    }

    private static <T> List<T> append(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }
}
