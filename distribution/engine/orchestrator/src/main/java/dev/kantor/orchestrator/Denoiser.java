package dev.kantor.orchestrator;

import dev.kantor.api.Geometry;
import dev.kantor.api.InputException;
import dev.kantor.orchestrator.outliers.OutlierRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Applies a model to rows, one at a time: a result depends on the row and the model alone. Safe on several threads. */
public final class Denoiser {
    private final double[] mean;
    private final double[] divisors;
    private final double[][] atoms;
    // These three are in the fitted units, about the mean.
    private final double[][] centred;
    private final double[] potentials;
    private final double @Nullable [][] span;
    private final @Nullable SegmentIndex curve;
    private final @Nullable GraphIndex graph;
    private final boolean fromEnd;
    private final @Nullable OutlierRule rule;

    private Denoiser(Model model) {
        mean = model.mean();
        divisors = model.divisors();
        atoms = model.atoms();
        centred = Arrays.stream(atoms).map(this::centre).toArray(double[][]::new);
        potentials = model.potentials().orElse(new double[atoms.length]);
        span = model.factors().map(factors -> orthonormal(factors.vectors())).orElse(null);
        curve = span != null || model.geometry() == Geometry.POINTS
                ? null
                : new SegmentIndex(centred, model.geometry() == Geometry.LOOP);
        graph = model.graph().map(joined -> new GraphIndex(centred, joined)).orElse(null);
        fromEnd = model.positionFromEnd();
        rule = model.outliers().map(Outliers::rule).orElse(null);
    }

    public static Denoiser of(Model model) {
        return new Denoiser(model);
    }

    /** Denoises a row that has the model's columns, in the model's order and the data's units. */
    public Denoised denoise(double[] row) {
        Denoised placed = place(row);
        return rule != null && rule.isOutlier(row) ? placed.asOutlier() : placed;
    }

    /** The same, without asking whether the row is an outlier. */
    Denoised place(double[] row) {
        double[] point = centre(row);
        if (span != null) {
            return ontoSpan(point, span);
        }
        if (graph != null) {
            return ontoGraph(graph.nearest(point));
        }
        return curve != null ? ontoCurve(point, curve) : toAtom(row, cheapestAtom(point));
    }

    Denoised toAtom(double[] row, int atom) {
        return new Denoised(
                atoms[atom],
                Math.sqrt(Points.squaredDistance(centre(row), centred[atom])),
                OptionalInt.of(atom),
                OptionalDouble.empty(),
                false);
    }

    private int cheapestAtom(double[] point) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < centred.length; i++) {
            double cost = Points.squaredDistance(point, centred[i]) - potentials[i];
            if (cost < least) {
                least = cost;
                best = i;
            }
        }
        return best;
    }

    private Denoised ontoCurve(double[] point, SegmentIndex line) {
        SegmentIndex.Foot foot = line.nearest(point);
        double[] denoised = between(atoms[foot.segment()], atoms[(foot.segment() + 1) % atoms.length], foot.along());
        double position = fromEnd ? line.length() - foot.position() : foot.position();
        return new Denoised(
                denoised, foot.distance(), OptionalInt.of(foot.vertex()), OptionalDouble.of(position), foot.clamped());
    }

    private Denoised ontoGraph(GraphIndex.Place place) {
        return new Denoised(
                between(atoms[place.from()], atoms[place.to()], place.along()),
                place.distance(),
                OptionalInt.of(place.atom()),
                OptionalDouble.of(place.position()),
                place.clamped(),
                OptionalInt.of(place.branch()),
                OptionalInt.of(place.piece()));
    }

    private static double[] between(double[] from, double[] to, double along) {
        double[] point = new double[from.length];
        for (int k = 0; k < point.length; k++) {
            point[k] = along == 1 ? to[k] : from[k] + along * (to[k] - from[k]);
        }
        return point;
    }

    private Denoised ontoSpan(double[] point, double[][] basis) {
        double[] projected = projection(point, basis);
        double residual = Math.sqrt(Points.squaredDistance(point, projected));
        Arrays.setAll(projected, k -> mean[k] + projected[k] * divisors[k]);
        return new Denoised(projected, residual, OptionalInt.empty(), OptionalDouble.empty(), false);
    }

    private double[] centre(double[] row) {
        if (row.length != mean.length) {
            throw new InputException(
                    "The row has " + row.length + " numbers, and the model has " + mean.length + " columns.");
        }
        double[] point = new double[row.length];
        for (int k = 0; k < point.length; k++) {
            if (!Double.isFinite(row[k])) {
                throw new InputException("Column " + (k + 1) + " of the row is " + row[k] + ", not a finite number.");
            }
            point[k] = (row[k] - mean[k]) / divisors[k];
        }
        return point;
    }

    private static double[] projection(double[] point, double[][] basis) {
        double[] projected = new double[point.length];
        for (double[] axis : basis) {
            double score = Points.dot(axis, point);
            for (int k = 0; k < projected.length; k++) {
                projected[k] += score * axis[k];
            }
        }
        return projected;
    }

    /** Gram–Schmidt, leaving out vectors that add no direction. */
    private static double[][] orthonormal(double[][] vectors) {
        double largest = Arrays.stream(vectors)
                .mapToDouble(vector -> Math.sqrt(Points.dot(vector, vector)))
                .max()
                .orElse(0);
        List<double[]> basis = new ArrayList<>();
        for (double[] vector : vectors) {
            double[] spanned = projection(vector, basis.toArray(double[][]::new));
            double norm = Math.sqrt(Points.squaredDistance(vector, spanned));
            if (norm > 1e-7 * largest) {
                basis.add(IntStream.range(0, vector.length)
                        .mapToDouble(k -> (vector[k] - spanned[k]) / norm)
                        .toArray());
            }
        }
        return basis.toArray(double[][]::new);
    }
}
