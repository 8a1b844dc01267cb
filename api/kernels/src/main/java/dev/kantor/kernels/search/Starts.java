package dev.kantor.kernels.search;

import dev.kantor.api.Constraint;
import dev.kantor.api.Estimate;
import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import dev.kantor.kernels.KMeans;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Places to start a search from. Each lies among the rows, and need not be a member of the shape. */
public final class Starts {
    private static final int MOST_CENTRES = 192;
    private static final int FEW_ROWS = 16;
    private static final int SHUFFLES = 40;
    private static final int MOST_CLUSTERINGS = 10;
    private static final double CLUSTERING_WORK = 2e7;

    private final Shape shape;
    private final Measure rows;
    private final Run run;
    private final boolean fixed;
    private final boolean allAtoms;
    private final double[] masses;

    private Starts(Shape shape, Measure rows, Run run) {
        this.shape = shape;
        this.rows = rows;
        this.run = run;
        fixed = shape.fixedMasses().isPresent();
        allAtoms = fixed || shape.traits().contains(Trait.STABLE_ATOMS);
        double[] equal = new double[allAtoms ? shape.atoms() : Math.min(shape.atoms(), rows.size())];
        Arrays.fill(equal, 1.0 / equal.length);
        masses = shape.fixedMasses().orElse(equal);
    }

    /**
     * The shape's starts, the problem's, and those that suit the geometry and the guide. Each has as many atoms as the
     * shape if the masses are fixed or the atoms stable, and otherwise no more. A {@link Trait#TRUSTED_START} is followed only by the
     * problem's.
     *
     * @param rows the problem's rows, or a sample of them
     */
    public static List<double[][]> of(Problem problem, Measure rows, Run run) {
        Starts starts = new Starts(problem.shape(), rows, run);
        List<double[][]> all = new ArrayList<>();
        boolean trusted = isTrusted(problem.shape());
        problem.shape().starts().stream()
                .limit(trusted ? 1 : Long.MAX_VALUE)
                .forEach(start -> all.add(starts.resized(start.points())));
        problem.starts().forEach(start -> all.add(starts.resized(start.points())));
        if (trusted) {
            return all;
        }
        all.addAll(
                problem.shape().geometry() == Geometry.POINTS
                        ? starts.clusterings()
                        : starts.curves(new Steering(problem.guide(), rows)));
        if (rows.size() <= FEW_ROWS) {
            all.addAll(starts.shuffles());
        }
        return all;
    }

    static boolean isTrusted(Shape shape) {
        return shape.traits().contains(Trait.TRUSTED_START) && !shape.starts().isEmpty();
    }

    private double[][] resized(double[][] start) {
        if (start.length == masses.length || (!allAtoms && start.length < masses.length)) {
            return start;
        }
        return shape.geometry() == Geometry.POINTS ? completed(start) : along(Polyline.through(start));
    }

    private List<double[][]> curves(Steering steering) {
        int[] counts = IntStream.of(masses.length / 4, masses.length / 2, masses.length, 2 * masses.length)
                .map(count -> Math.min(count, Math.min(MOST_CENTRES, rows.size())))
                .filter(count -> count >= 3)
                .distinct()
                .toArray();
        boolean closed = shape.geometry() == Geometry.LOOP;
        List<Polyline> paths = new ArrayList<>(
                closed ? Courses.loops(rows, counts, steering, run) : Courses.paths(rows, counts, steering, run));
        if (fixed && !closed) {
            // Fixed masses cannot be moved one by one, so they have only their starts to leave a poor optimum by.
            paths.addAll(Courses.obliqueLines(rows, steering, run));
        }
        List<double[][]> starts = new ArrayList<>();
        for (Polyline path : paths) {
            double[][] vertices = path.vertices();
            boolean ready = !fixed && vertices.length == masses.length + (closed ? 1 : 0) && masses.length > 2;
            double[][] start = ready ? Arrays.copyOf(vertices, masses.length) : along(path);
            starts.add(start);
            if (directionMatters(start)) {
                starts.add(Chains.reversed(start));
            }
        }
        return starts;
    }

    private double[][] along(Polyline path) {
        return path.atomsFor(path.quantiles(rows, run), masses, fixed ? 0 : 0.6);
    }

    private boolean directionMatters(double[][] path) {
        List<Constraint> forward = shape.membership(Estimate.of(Measure.of(path, masses)));
        List<Constraint> backward = shape.membership(Estimate.of(Measure.of(Chains.reversed(path), masses)));
        for (int i = 0; i < Math.min(forward.size(), backward.size()); i++) {
            double value = forward.get(i).value();
            if (Math.abs(value - backward.get(i).value()) > Chains.TIE * (1 + Math.abs(value))) {
                return true;
            }
        }
        return false;
    }

    private List<double[][]> clusterings() {
        double work = (double) rows.size() * masses.length * rows.dimension();
        List<double[][]> starts = new ArrayList<>();
        for (int i = 0; i < Math.max(1, Math.min(MOST_CLUSTERINGS, CLUSTERING_WORK / work)); i++) {
            Measure centres = KMeans.centres(rows, masses.length, run, run.random("clustering " + i));
            starts.add(fixed && centres.size() == masses.length ? matchedByMass(centres) : resized(centres.points()));
        }
        return starts;
    }

    private double[][] matchedByMass(Measure centres) {
        int[] byCentreMass = ascending(centres.masses());
        int[] byAtomMass = ascending(masses);
        double[][] atoms = new double[masses.length][];
        for (int rank = 0; rank < atoms.length; rank++) {
            atoms[byAtomMass[rank]] = centres.point(byCentreMass[rank]);
        }
        return atoms;
    }

    private static int[] ascending(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> (float) values[i]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private double[][] completed(double[][] start) {
        double[][] kept = Arrays.copyOf(start, Math.min(start.length, masses.length));
        double[][] seeds = KMeans.seeds(rows, kept, masses.length, run.random("completion"));
        return Chains.picked(
                seeds,
                IntStream.range(0, masses.length).map(i -> i % seeds.length).toArray());
    }

    // A handful of rows suggests no initial path, but has few enough orders that a random one is the best.
    private List<double[][]> shuffles() {
        SplittableRandom random = run.random("shuffles");
        List<double[][]> starts = new ArrayList<>();
        for (int shuffle = 0; shuffle < Math.min(SHUFFLES, 400 / masses.length); shuffle++) {
            int[] order = ascending(random.doubles(rows.size()).toArray());
            int[] picks = IntStream.range(0, masses.length)
                    .map(i -> order[i * order.length / masses.length])
                    .toArray();
            starts.add(Chains.picked(rows.points(), picks));
        }
        return starts;
    }
}
