package dev.kantor.plugins.segment;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Estimate;
import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import dev.kantor.api.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The atoms {@code x[i] = start + i × step}, with {@code (atoms − 1) |step| ≤ bound}. */
record EvenSegments(int atoms, double bound) implements Shape {
    @Override
    public Arguments arguments() {
        return Arguments.NONE.with("atoms", atoms).with("bound", bound);
    }

    @Override
    public Geometry geometry() {
        return Geometry.PATH;
    }

    /** A shrunken segment is still a member. That lets a solver end on a feasible answer under any relation. */
    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.CONTRACTIBLE);
    }

    @Override
    public Optional<double[]> fixedMasses() {
        double[] masses = new double[atoms];
        Arrays.fill(masses, 1.0 / atoms);
        return Optional.of(masses);
    }

    /** Kantor certifies every fit with these, whichever solver made it. */
    @Override
    public List<Constraint> membership(Estimate estimate) {
        double[][] points = estimate.atoms().points();
        int last = points.length - 1;
        double[] span = along(points[last], -1, points[0]);
        double unevenness = IntStream.range(1, last)
                .mapToDouble(i -> norm(along(points[i], -1, along(points[0], (double) i / last, span))))
                .max()
                .orElse(0);
        return List.of(
                new Constraint("length", norm(span), bound, Unit.LENGTH),
                new Constraint("unevenness", unevenness, 0, Unit.LENGTH));
    }

    /**
     * Weighted least squares of the targets on their index. The error grows alike in every direction from the best step,
     * so shortening that step to the bound gives the nearest member exactly.
     */
    @Override
    public double[][] project(double[][] targets, double[] weights, double[][] current) {
        Measure weighted = Measure.of(targets, weights);
        double[] centre = weighted.mean();
        double middle =
                IntStream.range(0, atoms).mapToDouble(i -> weighted.mass(i) * i).sum();
        double variance = 0;
        double[] covariance = new double[centre.length];
        for (int i = 0; i < atoms; i++) {
            variance += weighted.mass(i) * (i - middle) * (i - middle);
            covariance = along(covariance, weighted.mass(i) * (i - middle), along(targets[i], -1, centre));
        }
        double size = norm(covariance);
        double factor = size == 0 ? 0 : Math.min(1 / variance, bound / (atoms - 1) / size);
        double[][] nearest = new double[atoms][];
        for (int i = 0; i < atoms; i++) {
            nearest[i] = along(centre, factor * (i - middle), covariance);
        }
        return nearest;
    }

    /** {@code from + times × direction}. */
    private static double[] along(double[] from, double times, double[] direction) {
        return IntStream.range(0, from.length)
                .mapToDouble(k -> from[k] + times * direction[k])
                .toArray();
    }

    private static double norm(double[] vector) {
        return Math.sqrt(Arrays.stream(vector).map(x -> x * x).sum());
    }
}
