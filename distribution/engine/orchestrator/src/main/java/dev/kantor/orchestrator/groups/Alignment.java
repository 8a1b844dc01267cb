package dev.kantor.orchestrator.groups;

import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.ends.EndSegments;
import dev.kantor.orchestrator.graph.RootedGraph;
import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Compares the direction of one group's structure with another's, each about its own mean. It is internal. */
public final class Alignment {
    private static final int STEPS = 32;
    /** The widest gap between two groups on a sphere over which directions are compared, in radians. */
    private static final double WIDEST_GAP = Math.toRadians(20);

    private final Model reference;
    private final double[][] route;

    /** The reference is a path or a graph. A graph runs from its first root to the atom farthest from that. */
    public Alignment(Model reference) {
        this.reference = reference;
        double[][] atoms = centred(reference);
        route = evenly(reference
                .graph()
                .map(graph -> new double[][] {
                    atoms[graph.roots()[0]], atoms[best(IntStream.range(0, atoms.length), i -> -graph.position(i))]
                })
                .orElseGet(() -> inOrder(reference, atoms)));
    }

    /**
     * Whether another model has ends, and lies near enough to be compared. East on one side of a sphere points west on
     * the other, so a far group keeps the direction that it has by its own east and north.
     */
    public boolean appliesTo(Model model) {
        return !model.equals(reference)
                && EndSegments.existIn(model)
                && model.sphere()
                        .map(sphere -> sphere.distance(
                                        sphere.unproject(model.mean()),
                                        reference.sphere().orElseThrow().unproject(reference.mean()))
                                <= WIDEST_GAP * sphere.radius() + reach(model) + reach(reference))
                        .orElse(true);
    }

    /** Two standard deviations of a model's rows. */
    private static double reach(Model model) {
        return 2 * Math.sqrt(model.certificate().dataVariance());
    }

    /** Whether a path's points, at even steps, lie nearer to the reference's when they are taken backwards. */
    public boolean opposes(Model path) {
        double[][] steps = evenly(inOrder(path, centred(path)));
        return IntStream.rangeClosed(0, STEPS)
                        .mapToDouble(i -> squared(steps[i], route[i]) - squared(steps[STEPS - i], route[i]))
                        .sum()
                > 0;
    }

    /** The end of a graph that lies nearest to the reference's start, if it has an end. */
    public OptionalInt root(Model model) {
        RootedGraph graph = model.graph().orElseThrow();
        double[][] atoms = centred(model);
        int end = best(IntStream.range(0, atoms.length).filter(graph::isEnd), i -> squared(atoms[i], route[0]));
        return end < 0 ? OptionalInt.empty() : OptionalInt.of(end);
    }

    /** A model's atoms in the reference's fitted units. */
    private double[][] centred(Model model) {
        UnaryOperator<double[]> toReference = point -> model.sphere()
                .flatMap(own -> reference.sphere().map(theirs -> theirs.project(own.unproject(point))))
                .orElse(point);
        double[] mean = toReference.apply(model.mean());
        double[] divisors = reference.divisors();
        return Arrays.stream(model.atoms())
                .map(toReference)
                .map(atom -> IntStream.range(0, atom.length)
                        .mapToDouble(k -> (atom[k] - mean[k]) / divisors[k])
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double[][] inOrder(Model path, double[][] atoms) {
        return IntStream.range(0, atoms.length)
                .mapToObj(i -> atoms[path.positionFromEnd() ? atoms.length - 1 - i : i])
                .toArray(double[][]::new);
    }

    /** The corner nearest to each of the even steps along a path. */
    private static double[][] evenly(double[][] corners) {
        double[] positions = new double[corners.length];
        for (int i = 1; i < corners.length; i++) {
            positions[i] = positions[i - 1] + Math.sqrt(squared(corners[i - 1], corners[i]));
        }
        return IntStream.rangeClosed(0, STEPS)
                .mapToObj(step -> corners[
                        best(
                                IntStream.range(0, corners.length),
                                i -> Math.abs(positions[i] - positions[corners.length - 1] * step / STEPS))])
                .toArray(double[][]::new);
    }

    private static int best(IntStream candidates, ToDoubleFunction<Integer> cost) {
        return candidates.boxed().min(Comparator.comparingDouble(cost)).orElse(-1);
    }

    private static double squared(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(k -> (a[k] - b[k]) * (a[k] - b[k]))
                .sum();
    }
}
