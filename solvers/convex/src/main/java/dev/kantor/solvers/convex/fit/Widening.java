package dev.kantor.solvers.convex.fit;

import dev.kantor.api.Domain;
import dev.kantor.api.Estimate;
import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.api.Trait;
import dev.kantor.kernels.PrincipalAxes;
import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A linear map that widens the rows' thin axes.
 *
 * <p>Convex order binds as hard along a thin axis as along a wide one, but a penalty on distances hardly feels it. A
 * linear map keeps every martingale, and some cones too: flats under any map, monotone curves under a scaling of the
 * columns. Those can be searched on the widened rows, whose variance is nearly the same objective.
 */
final class Widening {
    /** The standard deviation that the thin axes get, all together. */
    private static final double WIDTH = 0.25;

    /** An axis is left alone if it has a third of its new width already, or is as thin as rounding. */
    private static final double LEAST_FACTOR = 3;

    private static final double FLAT = 1e-7;

    private final Problem problem;
    private final Run run;
    private final List<double[]> axes = new ArrayList<>();
    private final List<Double> factors = new ArrayList<>();
    private double addedVariance;

    /** Gives the standard deviation {@code width} to each axis that this stretches by more than {@code leastFactor}. */
    private Widening(
            Problem problem,
            Run run,
            double[] variances,
            IntFunction<double[]> axis,
            double width,
            double leastFactor) {
        this.problem = problem;
        this.run = run;
        for (int k = 0; k < variances.length; k++) {
            double factor = width / Math.sqrt(variances[k]);
            if (factor > leastFactor && variances[k] > FLAT * FLAT) {
                axes.add(axis.apply(k));
                factors.add(factor);
                addedVariance += (factor * factor - 1) * variances[k];
            }
        }
    }

    /** Along the principal axes or else the columns, if some are thin and widening them leaves {@code member} one. */
    static Optional<Widening> of(Problem problem, Measure member, Run run) {
        if (!problem.shape().traits().contains(Trait.CONE)) {
            return Optional.empty();
        }
        Measure rows = problem.data();
        PrincipalAxes principal = PrincipalAxes.of(rows, run);
        double[] variances = spanned(principal, rows);
        double[][] directions = principal.axes(variances.length);
        double width = WIDTH / Math.sqrt(rows.dimension());
        Widening ofAxes = new Widening(problem, run, variances, k -> directions[k], width, LEAST_FACTOR);
        Widening ofColumns = new Widening(
                problem,
                run,
                rows.momentsAbout(new double[rows.dimension()]),
                k -> IntStream.range(0, rows.dimension())
                        .mapToDouble(l -> l == k ? 1 : 0)
                        .toArray(),
                width,
                LEAST_FACTOR);
        // A flat bears both maps, but a path that bears the first does so by luck.
        return (problem.shape().geometry() == Geometry.POINTS ? Stream.of(ofAxes, ofColumns) : Stream.of(ofColumns))
                .filter(map -> !map.axes.isEmpty() && problem.shape().contains(Estimate.of(map.apply(member, 1))))
                .findFirst();
    }

    /** Makes every principal axis as wide as the first, if the shape bears that. Search it with the {@link #discount}. */
    static Optional<Widening> whitening(Problem problem, Measure member, Run run) {
        if (!problem.shape().traits().contains(Trait.CONE) || problem.shape().geometry() != Geometry.POINTS) {
            return Optional.empty();
        }
        PrincipalAxes principal = PrincipalAxes.of(problem.data(), run);
        double[] variances = spanned(principal, problem.data());
        double[][] directions = principal.axes(variances.length);
        return Optional.of(new Widening(problem, run, variances, k -> directions[k], Math.sqrt(variances[0]), 1))
                .filter(map -> problem.shape().contains(Estimate.of(map.apply(member, 1))));
    }

    /** The variances along the axes that the rows can span. */
    private static double[] spanned(PrincipalAxes principal, Measure rows) {
        return Arrays.copyOf(principal.variances(), Math.min(rows.dimension(), rows.size()));
    }

    Discount discount() {
        return new Discount(axes, factors);
    }

    /** A measure in the units of the {@link #widened()} problem. */
    Measure widened(Measure measure) {
        return apply(measure, 1).scaled(1 / spread());
    }

    /** The same shape for the widened rows, in their standard units. */
    Problem widened() {
        Measure wide = apply(problem.data(), 1);
        Task task = Task.of(
                wide.mapped(wide.mean(), 1 / spread()),
                problem.relation(),
                problem.shape().arguments());
        return Problem.of(new KnownShapeDomain(problem.domainId(), problem.shape()), task, run);
    }

    /** An answer to the {@link #widened()} problem as one to the first, unless it is then no member. */
    Optional<Candidate> narrowed(Candidate found) {
        Measure atoms = apply(found.atoms().scaled(spread()), -1);
        return problem.shape().contains(Estimate.of(atoms))
                ? Optional.of(new Candidate(atoms, found.coupling(), Candidate.merit(problem.shape(), atoms)))
                : Optional.empty();
    }

    /** The standard deviation of the widened rows, before they are standardised. */
    double spread() {
        return Math.sqrt(1 + addedVariance);
    }

    private Measure apply(Measure measure, int power) {
        double[] stretches = factors.stream()
                .mapToDouble(factor -> Math.pow(factor, power) - 1)
                .toArray();
        Measure.Builder image = Measure.builder(measure.dimension());
        for (int j = 0; j < measure.size(); j++) {
            double[] point = measure.point(j);
            for (int k = 0; k < stretches.length; k++) {
                Vectors.addTo(point, stretches[k] * Vectors.dot(axes.get(k), point), axes.get(k));
            }
            image.add(point, measure.mass(j));
        }
        return image.build();
    }

    /** A domain whose shape is known. */
    private record KnownShapeDomain(String id, Shape known) implements Domain {
        @Override
        public String description() {
            return "The same shape, for widened rows.";
        }

        @Override
        public Shape shape(Task task, Run run) {
            return known;
        }
    }
}
