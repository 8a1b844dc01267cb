package dev.kantor.orchestrator;

import dev.kantor.api.Geometry;
import dev.kantor.api.Guide;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Parameter;
import dev.kantor.api.Shape;
import dev.kantor.api.Solution;
import dev.kantor.api.Trait;
import dev.kantor.orchestrator.geometry.Points;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which way a curve runs. Points that the user gave decide first, then a column to orient by. Failing both, the curve
 * rises in the first column that changes at least half as much along it as any other.
 */
final class CurveOrientation {
    private static final int MOST_SAMPLED_ROWS = 4096;
    private static final int MOST_COURSE_POINTS = 40;

    private final Guide guide;
    // Rows in standard units, in the order of the column to orient by.
    private final @Nullable Measure ordered;

    private CurveOrientation(Guide guide, @Nullable Measure ordered) {
        this.guide = guide;
        this.ordered = ordered;
    }

    static CurveOrientation of(Dataset dataset, FitRequest request, Standardisation frame) {
        Guide guide = Guide.NONE;
        guide = point(FitRequest.START_NEAR, dataset, request)
                .map(frame::toStandard)
                .map(guide::withStart)
                .orElse(guide);
        guide = point(FitRequest.END_NEAR, dataset, request)
                .map(frame::toStandard)
                .map(guide::withEnd)
                .orElse(guide);
        Measure ordered = dataset.order()
                .map(values -> frame.toStandard(inOrder(dataset.rows(), values)))
                .orElse(null);
        return new CurveOrientation(
                ordered == null ? guide : guide.withCourse(course(ordered)).withOrderedRows(ordered), ordered);
    }

    Guide guide() {
        return guide;
    }

    private boolean isSteered() {
        return guide.start().isPresent() || guide.end().isPresent() || ordered != null;
    }

    /** Whether the shape has edges, which it shows for any atoms: here, rows. */
    static boolean isGraph(FitPlan plan) {
        Measure rows = plan.problem().data();
        Shape shape = plan.problem().shape();
        return PluginCall.of(
                        plan.domain(),
                        () -> shape.edges(IntStream.range(0, shape.atoms())
                                .mapToObj(i -> rows.point(i % rows.size()))
                                .toArray(double[][]::new)))
                .isPresent();
    }

    private static boolean keepsItsOrder(FitPlan plan, Solution solution) {
        return solution.estimate().edges().isPresent()
                || plan.problem().shape().traits().contains(Trait.STABLE_ATOMS);
    }

    void requireCurve(FitPlan plan) {
        if (isSteered() && plan.problem().shape().geometry() == Geometry.POINTS && !isGraph(plan)) {
            throw new InputException("--start-near, --end-near and --orient-by steer a curve, and "
                    + plan.problem().domainId() + " is not one.");
        }
    }

    /** The solution with its atoms renumbered to run the right way. */
    Solution orient(FitPlan plan, Solution solution) {
        Geometry geometry = plan.problem().shape().geometry();
        if (geometry == Geometry.POINTS || solution.estimate().factors().isPresent() || keepsItsOrder(plan, solution)) {
            return solution;
        }
        return Solutions.renumbered(
                solution, preferredOrder(solution.estimate().atoms().points(), geometry));
    }

    /** Whether a path that the domain would not let turn round should count its positions from the last atom. */
    boolean runsBackwards(FitPlan plan, Solution solution) {
        return isSteered()
                && !keepsItsOrder(plan, solution)
                && plan.problem().shape().geometry() == Geometry.PATH
                && preferredOrder(solution.estimate().atoms().points(), Geometry.PATH)[0] != 0;
    }

    private int[] preferredOrder(double[][] atoms, Geometry geometry) {
        int count = atoms.length;
        int first = geometry == Geometry.LOOP ? loopStart(atoms) : 0;
        int last = geometry == Geometry.LOOP ? first : count - 1;
        int[] forwards = IntStream.range(0, count).map(i -> (first + i) % count).toArray();
        int[] backwards =
                IntStream.range(0, count).map(i -> (last - i + count) % count).toArray();
        double[][] ahead = pick(atoms, forwards);
        double[][] behind = pick(atoms, backwards);
        boolean endsGiven = guide.start().isPresent() || guide.end().isPresent();
        double preference = endsGiven ? missOfEnds(behind) - missOfEnds(ahead) : 0;
        if (preference == 0 && ordered != null) {
            preference = agreement(ahead, ordered) - agreement(behind, ordered);
        }
        if (preference == 0) {
            preference = geometry == Geometry.LOOP ? signedArea(ahead) : rise(ahead);
        }
        return preference >= 0 ? forwards : backwards;
    }

    private int loopStart(double[][] atoms) {
        return guide.start()
                .or(guide::end)
                .or(() -> guide.course().map(course -> course.point(0)))
                .map(point -> nearest(atoms, point))
                .orElseGet(() -> IntStream.range(0, atoms.length)
                        .boxed()
                        .min(Comparator.comparingDouble(i -> atoms[i][0]))
                        .orElseThrow());
    }

    private double missOfEnds(double[][] path) {
        return guide.start().map(point -> Points.distance(point, path[0])).orElse(0.0)
                + guide.end()
                        .map(point -> Points.distance(point, path[path.length - 1]))
                        .orElse(0.0);
    }

    /** The covariance of a row's rank with the number of its nearest atom. */
    private static double agreement(double[][] path, Measure ordered) {
        double covariance = 0;
        double before = 0;
        for (int j = 0; j < ordered.size(); j++) {
            double mass = ordered.mass(j);
            covariance += mass * (before + mass / 2 - 0.5) * nearest(path, ordered.point(j));
            before += mass;
        }
        return covariance;
    }

    private static double rise(double[][] path) {
        double[] change = IntStream.range(0, path[0].length)
                .mapToDouble(k -> path[path.length - 1][k] - path[0][k])
                .toArray();
        double largest = Arrays.stream(change).map(Math::abs).max().orElseThrow();
        return Arrays.stream(change)
                .filter(value -> Math.abs(value) >= largest / 2)
                .findFirst()
                .orElse(0);
    }

    /** Positive for a loop that runs anticlockwise in the first two columns. */
    private static double signedArea(double[][] loop) {
        int second = Math.min(1, loop[0].length - 1);
        return IntStream.range(0, loop.length)
                .mapToDouble(i -> {
                    double[] next = loop[(i + 1) % loop.length];
                    return loop[i][0] * next[second] - next[0] * loop[i][second];
                })
                .sum();
    }

    private static int nearest(double[][] atoms, double[] point) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < atoms.length; i++) {
            double squared = Points.squaredDistance(atoms[i], point);
            if (squared < least) {
                least = squared;
                best = i;
            }
        }
        return best;
    }

    private static double[][] pick(double[][] atoms, int[] order) {
        return Arrays.stream(order).mapToObj(i -> atoms[i]).toArray(double[][]::new);
    }

    private static Optional<double[]> point(Parameter option, Dataset dataset, FitRequest request) {
        Optional<double[]> point = request.point(option);
        if (point.isPresent() && point.get().length != dataset.columns().size()) {
            throw new InputException("--" + option.name() + " needs one number for each fitted column ("
                    + String.join(",", dataset.columns()) + "), and has " + point.get().length + ".");
        }
        return point;
    }

    /** Evenly spaced rows in the order of their values. */
    private static Measure inOrder(Measure rows, double[] values) {
        int[] known = IntStream.range(0, values.length)
                .filter(j -> !Double.isNaN(values[j]) && rows.mass(j) > 0)
                .toArray();
        if (Arrays.stream(known).allMatch(j -> values[j] == values[known[0]])) {
            throw new InputException(
                    "The column to orient by has the same value in every row, so it gives no direction.");
        }
        int count = Math.min(known.length, MOST_SAMPLED_ROWS);
        // Ties are shuffled by a hash of the point, or the order of a file would pass for a path.
        Comparator<Integer> order = Comparator.<Integer>comparingDouble(j -> values[j])
                .thenComparingInt(j -> Integer.reverse(Arrays.hashCode(rows.point(j))));
        Measure.Builder sample = Measure.builder(rows.dimension());
        IntStream.range(0, count)
                .mapToObj(i -> known[(int) ((long) i * known.length / count)])
                .sorted(order)
                .forEachOrdered(j -> sample.add(rows.point(j), rows.mass(j)));
        return sample.build();
    }

    /** The means of consecutive runs of the ordered rows. */
    private static Measure course(Measure ordered) {
        int count = (int) Math.max(2, Math.min(MOST_COURSE_POINTS, Math.sqrt(2.0 * ordered.size())));
        Measure.Builder course = Measure.builder(ordered.dimension());
        for (int run = 0; run < count; run++) {
            Measure.Builder rows = Measure.builder(ordered.dimension());
            double mass = 0;
            for (int j = run * ordered.size() / count; j < (run + 1) * ordered.size() / count; j++) {
                rows.add(ordered.point(j), ordered.mass(j));
                mass += ordered.mass(j);
            }
            course.add(rows.build().mean(), mass);
        }
        return course.build();
    }
}
