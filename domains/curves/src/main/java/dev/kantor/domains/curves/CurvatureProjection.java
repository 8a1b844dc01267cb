package dev.kantor.domains.curves;

import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A locally nearest path whose curvature has a bound or a price.
 *
 * <p>It starts from the current path or a smoothing of the targets, and in doubt also from the nearest line, and takes
 * damped Newton steps on {@code cost + price × curvature}. Under a bound, each step first sets the price at which the step ends
 * on that bound. Every segment keeps a least length, so that its direction survives rounding.
 */
final class CurvatureProjection {
    private static final int MOST_STEPS = 60;
    private static final int MOST_MODELS = 12;
    private static final double LEAST_SHARE = 1e-4;
    private static final double TOLERANCE = 1e-10;

    /** The least length of a segment, as a share of the targets' standard deviation. */
    private static final double SHORTEST = 1e-4;

    /** Under a smaller bound the answer is a line. */
    private static final double LEAST_BOUND = 1e-12;

    private final Targets frame;
    private final double bound;
    private final double givenPrice;
    private final double resolution;
    private final double variance;
    private final double shortest;
    private double price;

    /** Either the bound is infinite or the price is zero. */
    CurvatureProjection(Targets frame, double bound, double price, double resolution) {
        this.frame = frame;
        this.bound = bound;
        this.resolution = resolution;
        givenPrice = price;
        variance = frame.cost(Vectors.scaled(frame.points(), 0));
        shortest = SHORTEST * Targets.spread(frame.points());
    }

    double[][] from(double[][] current) {
        SegmentPath line = StraightLine.nearest(frame, shortest);
        List<SegmentPath> members = new ArrayList<>(List.of(line));
        if (bound > LEAST_BOUND) {
            SegmentPath before = SegmentPath.through(current).withLengthsAtLeast(shortest);
            SegmentPath start = least(starts(before), this::forecast);
            members.add(admitted(before));
            members.add(admitted(descend(start)));
            if (start.curvature() > 1.01 * bound || forecast(line) < forecast(start)) {
                members.add(admitted(descend(line)));
            }
        }
        return frame.centred(least(members, path -> objective(path, givenPrice)).atoms());
    }

    private List<SegmentPath> starts(SegmentPath before) {
        List<SegmentPath> starts = new ArrayList<>(List.of(before));
        Chain chain = new Chain(frame.points(), frame.weights());
        double[] compliances = new double[before.segments()];
        // A chain of this compliance averages over about reach atoms.
        for (double reach = 0.25; reach < compliances.length / 4.0; reach *= 2) {
            Arrays.fill(compliances, compliances.length / (reach * reach));
            chain.relax(compliances);
            starts.add(SegmentPath.through(chain.atoms()).withLengthsAtLeast(shortest));
        }
        return starts;
    }

    /** An estimate of the objective that a start leads to. */
    private double forecast(SegmentPath path) {
        double excess = Math.max(0, Math.sqrt(path.curvature() / bound) - 1);
        return objective(path, givenPrice) + 0.2 * variance * excess;
    }

    private SegmentPath descend(SegmentPath start) {
        CurvatureModel model = new CurvatureModel(frame, start, shortest);
        price = Double.isFinite(bound) ? 0.02 * variance / bound : givenPrice;
        SegmentPath path = start;
        for (int step = 0; step < MOST_STEPS; step++) {
            double[][] moves = plan(model, path);
            double before = objective(path, price);
            SegmentPath next = path.moved(moves, 1, shortest);
            double gain = before - objective(next, price);
            boolean settled = Math.abs(gain) < TOLERANCE * variance;
            for (double share = 0.5; !settled && !(gain > 0); share /= 2) {
                if (share < LEAST_SHARE) {
                    return path;
                }
                next = path.moved(moves, share, shortest);
                gain = before - objective(next, price);
            }
            path = next;
            if (settled) {
                break;
            }
        }
        return path;
    }

    /** Solves the model again until its active set, and under a bound its price, are near enough. */
    private double[][] plan(CurvatureModel model, SegmentPath path) {
        for (int round = 1; ; round++) {
            double[][] moves = model.moves(path, price);
            boolean priced = Double.isInfinite(bound) || reprice(model, path, moves);
            boolean changed = model.updateActiveSet(path, moves);
            if ((priced && !changed) || round == MOST_MODELS) {
                return moves;
            }
        }
    }

    /**
     * Takes a Newton step on {@code 1 / √curvature}, which is nearly linear in the price. If that step is small, corrects
     * the moves for it and returns true.
     */
    private boolean reprice(CurvatureModel model, SegmentPath path, double[][] moves) {
        SegmentPath next = path.moved(moves, 1, shortest);
        double[][] forces = model.bendingForces(path, next);
        double[][] response = model.response(forces);
        double give = Double.MIN_NORMAL;
        for (int i = 0; i < forces.length; i++) {
            give += Vectors.dot(forces[i], response[i]);
        }
        double curvature = Math.max(next.curvature(), Double.MIN_NORMAL);
        double rise = curvature / give * (Math.sqrt(curvature / bound) - 1);
        boolean small = Math.abs(rise) < 0.3 * price;
        for (int i = 0; small && i < moves.length; i++) {
            Vectors.addTo(moves[i], rise, response[i]);
        }
        double least = TOLERANCE * variance / bound;
        price = Math.max(least, Math.max(price / 10, Math.min(100 * price, price + rise)));
        return small || price == least;
    }

    /** The path within the bound, with room for rounding. */
    private SegmentPath admitted(SegmentPath path) {
        return path.straightenedAfter(bound - 2 * path.roundingSlack(resolution));
    }

    private double objective(SegmentPath path, double atPrice) {
        return frame.cost(frame.centred(path.atoms())) + atPrice * path.curvature();
    }

    private static SegmentPath least(List<SegmentPath> paths, ToDoubleFunction<SegmentPath> score) {
        SegmentPath best = paths.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (SegmentPath path : paths) {
            double value = score.applyAsDouble(path);
            if (value < least) {
                least = value;
                best = path;
            }
        }
        return best;
    }
}
