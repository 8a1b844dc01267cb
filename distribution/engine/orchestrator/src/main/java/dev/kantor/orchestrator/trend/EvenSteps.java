package dev.kantor.orchestrator.trend;

import dev.kantor.api.Geometry;
import dev.kantor.api.InputException;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Numbers;
import dev.kantor.orchestrator.graph.RootedGraph;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Points at even steps along a curve, a loop, or one branch of a tree. They begin at its start and finish at its end,
 * so the last step may be shorter, and a loop's last point is its first. Immutable.
 */
public final class EvenSteps {
    private static final int MOST_POINTS = 1_000_000;
    private static final int USUAL_POINTS = 100;

    private final OptionalInt branch;
    private final double[] positions;
    private final double[][] points;

    private EvenSteps(OptionalInt branch, ArcLengths line, double step) {
        this.branch = branch;
        // The slack keeps rounding from adding a last step of no length.
        int steps = line.length() > 0 ? Math.max(1, (int) Math.ceil(line.length() / step - 1e-9)) : 0;
        double[] along = IntStream.rangeClosed(0, steps)
                .mapToDouble(i -> i < steps ? decimal(i * step) : line.length())
                .toArray();
        positions = Arrays.stream(along).map(length -> line.start() + length).toArray();
        points = Arrays.stream(along).mapToObj(line::pointAt).toArray(double[][]::new);
    }

    /** Three steps of 0.1 are 0.3, and not 0.30000000000000004. */
    private static double decimal(double value) {
        return new BigDecimal(value).round(new MathContext(15)).doubleValue();
    }

    /** Whether each point of the model has one position: it is a curve, a loop, or a graph without cycles. */
    public static boolean existIn(Model model) {
        return model.groups().isEmpty()
                && model.factors().isEmpty()
                && model.graph()
                        .map(graph -> graph.edges().length + graph.roots().length == model.weights().length)
                        .orElse(model.geometry() != Geometry.POINTS);
    }

    /**
     * The points of each branch, or of the one curve. The step is in the units of {@code position}.
     *
     * @throws InputException if the model has no order, or the step gives more than a million points
     */
    public static List<EvenSteps> of(Model model, double step) {
        requireStep(List.of(model), step);
        List<ArcLengths> lines = lines(model);
        return IntStream.range(0, lines.size())
                .mapToObj(b -> new EvenSteps(
                        model.graph().isPresent() ? OptionalInt.of(b) : OptionalInt.empty(), lines.get(b), step))
                .toList();
    }

    /** A round step, 1, 2 or 5 times a power of ten, that gives from 100 to 250 points. */
    public static double usualStep(Model model) {
        double most = length(model) / USUAL_POINTS;
        if (most == 0) {
            return 1;
        }
        int power = (int) Math.floor(Math.log10(most));
        double leading = most / Math.pow(10, power);
        return Double.parseDouble((leading >= 5 ? 5 : leading >= 2 ? 2 : 1) + "e" + power);
    }

    static void requireStep(List<Model> models, double step) {
        double length = models.stream().mapToDouble(EvenSteps::length).sum();
        if (!(step > 0) || length / step > MOST_POINTS) {
            throw new InputException("--every " + Numbers.brief(step) + " gives more than "
                    + Numbers.count(MOST_POINTS, "point") + " on a length of " + Numbers.brief(length)
                    + ". Give a longer step, such as "
                    + Numbers.brief(usualStep(models.get(0))) + ".");
        }
    }

    private static double length(Model model) {
        return lines(model).stream().mapToDouble(ArcLengths::length).sum();
    }

    private static List<ArcLengths> lines(Model model) {
        if (!existIn(model)) {
            throw TrendOptions.withoutOrder(model.domain());
        }
        int count = model.weights().length;
        if (model.graph().isEmpty()) {
            int last = model.geometry() == Geometry.LOOP ? count : count - 1;
            int[] path = IntStream.rangeClosed(0, last)
                    .map(i -> (model.positionFromEnd() ? last - i : i) % count)
                    .toArray();
            return List.of(new ArcLengths(model, model.tableAtoms(), path, 0));
        }
        RootedGraph graph = model.graph().get();
        double[][] atoms = model.tableAtoms();
        List<ArcLengths> lines = new ArrayList<>();
        graph.branches().forEach(branch -> {
            double start = branch.parent().stream()
                    .mapToDouble(parent ->
                            lines.get(parent).start() + lines.get(parent).length())
                    .sum();
            lines.add(new ArcLengths(model, atoms, branch.atoms(), start));
        });
        return lines;
    }

    /** On a tree, the branch, counted from zero. */
    public OptionalInt branch() {
        return branch;
    }

    /** Each point's position, as denoised rows have it. */
    public double[] positions() {
        return positions.clone();
    }

    /** The points, in the data's columns and units. */
    public double[][] points() {
        return Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
    }
}
