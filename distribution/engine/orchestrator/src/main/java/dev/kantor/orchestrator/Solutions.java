package dev.kantor.orchestrator;

import dev.kantor.api.Coupling;
import dev.kantor.api.Estimate;
import dev.kantor.api.Figure;
import dev.kantor.api.Measure;
import dev.kantor.api.Solution;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Copies of a solution that keep its stop, notes and figures. */
final class Solutions {
    private Solutions() {}

    /** The solution with another estimate of the same atoms. */
    static Solution withEstimate(Solution solution, Estimate estimate) {
        Solution copy = copy(solution, estimate, solution.coupling());
        return solution.potentials().map(copy::withPotentials).orElse(copy);
    }

    /** The solution whose atom {@code i} is the old atom {@code order[i]}. It must have no edges. */
    static Solution renumbered(Solution solution, int[] order) {
        if (IntStream.range(0, order.length).allMatch(i -> order[i] == i)) {
            return solution;
        }
        Measure atoms = solution.estimate().atoms();
        int[] places = new int[order.length];
        IntStream.range(0, order.length).forEach(i -> places[order[i]] = i);
        Measure moved = Measure.of(
                Arrays.stream(order).mapToObj(atoms::point).toArray(double[][]::new),
                Arrays.stream(order).mapToDouble(atoms::mass).toArray());
        return copy(solution, Estimate.of(moved), solution.coupling().renumbered(places, order.length));
    }

    private static Solution copy(Solution solution, Estimate estimate, Coupling coupling) {
        Solution copy = Solution.of(estimate, coupling, solution.stop());
        for (String note : solution.notes()) {
            copy = copy.withNote(note);
        }
        for (Figure figure : solution.figures()) {
            copy = copy.withFigure(figure);
        }
        return copy;
    }
}
