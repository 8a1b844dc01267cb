package dev.kantor.orchestrator;

import dev.kantor.api.Geometry;
import dev.kantor.api.InputException;
import dev.kantor.orchestrator.ends.EndSegments;
import dev.kantor.orchestrator.fill.FillRule;
import dev.kantor.orchestrator.fill.Filling;
import dev.kantor.orchestrator.geometry.Points;
import dev.kantor.orchestrator.geometry.SegmentIndex;
import dev.kantor.orchestrator.outliers.OutlierRule;
import dev.kantor.orchestrator.sphere.GreatCircles;
import dev.kantor.orchestrator.sphere.Sphere;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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

    private final @Nullable Sphere sphere;
    private final @Nullable GreatCircles arcs;
    private final @Nullable EndSegments ends;
    private final @Nullable FillRule filler;
    private final boolean grouped;
    private final Map<String, Denoiser> groups = new HashMap<>();

    private Denoiser(Model model, boolean fills) {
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
        sphere = model.sphere().orElse(null);
        arcs = sphere == null ? null : new GreatCircles(sphere, model);
        ends = model.isExtended() ? new EndSegments(model, centred) : null;
        grouped = model.groups().isPresent();
        filler = !grouped && (fills || model.filling().isPresent()) ? fillRule(model) : null;
        model.groups()
                .ifPresent(all -> all.models().forEach((name, own) -> groups.put(name, new Denoiser(own, fills))));
    }

    /** It takes NaN for a missing cell if the model has a {@link Model#filling()}. */
    public static Denoiser of(Model model) {
        return new Denoiser(model, false);
    }

    /** A denoiser that takes NaN for a missing cell, and fills it first, whether or not the model's own fit did. */
    public static Denoiser filling(Model model) {
        return new Denoiser(model, true);
    }

    static FillRule fillRule(Model model) {
        if (model.sphere().isPresent()) {
            throw new InputException(
                    "--missing fill does not go with a model of longitudes and latitudes. Use --missing drop.");
        }
        return model.filling().map(Filling::rule).orElseGet(() -> FillRule.of(model));
    }

    /** The denoiser for the rows of a group, unless that is unknown or was left unfitted. A model without groups takes every row. */
    public Optional<Denoiser> forGroup(String name) {
        return grouped ? Optional.ofNullable(groups.get(name)) : Optional.of(this);
    }

    /** Denoises a row that has the model's {@link Model#tableColumns()}, in the model's order and the data's units. */
    public Denoised denoise(double[] row) {
        if (grouped) {
            throw new InputException("The model has a fit for each group. Choose the row's with forGroup.");
        }
        double[] whole = filler == null ? row : filler.filled(row);
        Denoised placed = place(whole);
        return rule != null && rule.isOutlier(projected(whole)) ? placed.asOutlier() : placed;
    }

    /** The same, without asking whether the row is an outlier. */
    Denoised place(double[] row) {
        double[] point = centre(projected(row));
        if (span != null) {
            return inTable(row, ontoSpan(point, span));
        }
        if (graph != null) {
            return ontoEdge(row, point, graph.nearest(point));
        }
        return curve != null
                ? ontoEdge(row, point, onCurve(point, curve))
                : toAtom(row, cheapestAtom(point, centred, potentials));
    }

    Denoised toAtom(double[] row, int atom) {
        double residual = Math.sqrt(Points.squaredDistance(centre(projected(row)), centred[atom]));
        return inTable(row, new Denoised(atoms[atom], residual, OptionalInt.of(atom), OptionalDouble.empty(), false));
    }

    private double[] projected(double[] row) {
        return sphere == null ? row : sphere.project(row);
    }

    /** A result that has no position, in the table's columns. */
    private Denoised inTable(double[] row, Denoised placed) {
        if (sphere == null) {
            return placed;
        }
        double[] point = sphere.unproject(placed.point());
        return new Denoised(point, sphere.distance(row, point), placed.atom(), OptionalDouble.empty(), false);
    }

    static int cheapestAtom(double[] point, double[][] centred, double[] potentials) {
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

    /** A curve is a graph of one branch. */
    private GraphIndex.Place onCurve(double[] point, SegmentIndex line) {
        SegmentIndex.SegmentProjection projection = line.nearest(point);
        double position = fromEnd ? line.length() - projection.position() : projection.position();
        return new GraphIndex.Place(
                projection.segment(),
                (projection.segment() + 1) % atoms.length,
                projection.along(),
                projection.distance(),
                projection.vertex(),
                position,
                0,
                0,
                projection.clamped());
    }

    private Denoised ontoEdge(double[] row, double[] point, GraphIndex.Place nearest) {
        GraphIndex.Place place = ends == null ? nearest : extended(point, nearest, ends);
        if (sphere == null || arcs == null) {
            return placed(
                    place,
                    between(atoms[place.from()], atoms[place.to()], place.along()),
                    place.distance(),
                    place.position());
        }
        double along = arcs.along(row, place.from(), place.to(), place.along());
        double[] onArc = arcs.point(place.from(), place.to(), along);
        return placed(place, onArc, sphere.distance(row, onArc), arcs.position(place.from(), place.to(), along));
    }

    private Denoised placed(GraphIndex.Place place, double[] point, double residual, double position) {
        return new Denoised(
                point,
                residual,
                OptionalInt.of(place.atom()),
                OptionalDouble.of(position),
                place.clamped(),
                graph == null ? OptionalInt.empty() : OptionalInt.of(place.branch()),
                graph == null ? OptionalInt.empty() : OptionalInt.of(place.piece()));
    }

    /** Only a row that would be put on an end moves, so a continuation takes no row from the structure that it points at. */
    private GraphIndex.Place extended(double[] point, GraphIndex.Place place, EndSegments segments) {
        if (!place.clamped()) {
            return place;
        }
        return segments.beyond(place.along() < 0.5 ? place.from() : place.to(), point)
                .map(past -> new GraphIndex.Place(
                        past.inner(),
                        past.tip(),
                        past.along(),
                        Math.sqrt(Points.squaredDistance(
                                point, between(centred[past.inner()], centred[past.tip()], past.along()))),
                        place.atom(),
                        place.position() == 0 ? -past.overshoot() : place.position() + past.overshoot(),
                        place.branch(),
                        place.piece(),
                        false))
                .orElse(place);
    }

    private static double[] between(double[] from, double[] to, double along) {
        double[] point = new double[from.length];
        for (int k = 0; k < point.length; k++) {
            point[k] = along == 1 ? to[k] : from[k] + along * (to[k] - from[k]);
        }
        return point;
    }

    /** The projection on a linear model's span, of a row that is already in the model's own columns. */
    double[] onSpan(double[] row) {
        return ontoSpan(centre(row), Objects.requireNonNull(span)).point();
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
