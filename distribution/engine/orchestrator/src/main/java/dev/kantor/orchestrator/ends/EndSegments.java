package dev.kantor.orchestrator.ends;

import dev.kantor.api.Geometry;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.graph.Branch;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The last segment at each end of a path or graph, along whose line {@code --extend} places the rows past that end. */
public final class EndSegments {
    /**
     * A row's projection on the line from the atom {@code inner} through the end {@code tip}.
     *
     * @param along its share of the way between them, which exceeds one
     * @param overshoot its distance from the tip
     */
    public record Beyond(int inner, int tip, double along, double overshoot) {}

    private record EndSegment(int inner, int tip) {}

    private final double[][] atoms;
    // By each atom that lies at an end: atoms may coincide there, and a segment needs two that differ.
    private final Map<Integer, EndSegment> segments = new HashMap<>();

    /** The atoms are the model's, in the units in which rows are projected. */
    public EndSegments(Model model, double[][] atoms) {
        this.atoms = atoms;
        List<int[]> runs = model.graph()
                .map(graph -> graph.branches().stream().map(Branch::atoms).toList())
                .orElseGet(() -> List.of(IntStream.range(0, atoms.length).toArray()));
        for (int[] run : runs) {
            int[] reversed = IntStream.range(0, run.length)
                    .map(i -> run[run.length - 1 - i])
                    .toArray();
            for (int[] inward : List.of(run, reversed)) {
                if (model.graph().map(graph -> graph.isEnd(inward[0])).orElse(true)) {
                    addEnd(inward);
                }
            }
        }
    }

    /** Whether a model has ends: it is a path, or a graph. */
    public static boolean existIn(Model model) {
        return model.graph().isPresent()
                || (model.geometry() == Geometry.PATH && model.factors().isEmpty());
    }

    /** The projection of a point whose nearest point on the model is this atom, if it lies past an end there. */
    public Optional<Beyond> beyond(int atom, double[] point) {
        EndSegment end = segments.get(atom);
        if (end == null) {
            return Optional.empty();
        }
        double reach = 0;
        double squared = 0;
        for (int k = 0; k < point.length; k++) {
            double step = atoms[end.tip][k] - atoms[end.inner][k];
            reach += step * (point[k] - atoms[end.tip][k]);
            squared += step * step;
        }
        return reach > 0
                ? Optional.of(new Beyond(end.inner, end.tip, 1 + reach / squared, reach / Math.sqrt(squared)))
                : Optional.empty();
    }

    private void addEnd(int[] inward) {
        // A segment that is mere rounding beside the run has no direction worth continuing.
        double least = 1e-9
                * Arrays.stream(inward)
                        .mapToDouble(atom -> gap(atom, inward[0]))
                        .max()
                        .orElseThrow();
        int inner = 1;
        while (inner < inward.length && gap(inward[inner], inward[0]) <= least) {
            inner++;
        }
        for (int i = 0; i < inner && inner < inward.length; i++) {
            segments.put(inward[i], new EndSegment(inward[inner], inward[0]));
        }
    }

    private double gap(int first, int second) {
        return IntStream.range(0, atoms[first].length)
                .mapToDouble(k -> Math.abs(atoms[first][k] - atoms[second][k]))
                .max()
                .orElseThrow();
    }
}
