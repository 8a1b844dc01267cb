package dev.kantor.domains.curves.defaults;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.Vectors;
import dev.kantor.kernels.search.Polyline;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A smooth curve through the rows, which stands in for the truth while a domain's arguments are chosen. Immutable.
 *
 * <p>It improves by the turns of Hastie and Stuetzle: project the rows, then smooth them against their positions.
 */
final class Pilot {
    /** The least bandwidth, in deviations of the noise. Below one, the turns feed a zigzag through the noise. */
    private static final double LEAST_BANDWIDTH = 1.25;

    /** Cross-validation overrates a curve that also chose the positions, so a degree of freedom counts this often. */
    private static final double CAUTION = 2.5;

    /** The share of a logarithm of the row count that one parameter costs. Schwarz's half misses small spirals. */
    private static final double PARAMETER_PRICE = 0.15;

    /** An outlier that moves the mean by this many deviations of the noise must be visited. */
    private static final double DRAG = 0.2;

    private static final int MOST_REMOTE_ROWS = 8;
    private static final double BANDWIDTH_STEP = 1.3;
    private static final int LEAST_KNOTS = 24;
    private static final int MOST_KNOTS = 400;

    private final Measure rows;
    private final double[][] points;
    private final double count;
    private final Polyline curve;
    private final double freedom;
    private final Scatter scatter;

    private Pilot(Measure rows, double[][] points, Polyline curve, double freedom, Run run) {
        this.rows = rows;
        this.points = points;
        this.curve = curve;
        this.freedom = freedom;
        double[] masses = rows.masses();
        count = 1 / Vectors.dot(masses, masses);
        scatter = new Scatter(curve, rows, points, run);
    }

    /** The rough course itself, not yet smoothed. {@code points} are those of the rows, and are never changed. */
    static Pilot along(Polyline course, Measure rows, double[][] points, Run run) {
        return new Pilot(rows, points, course, course.vertices().length, run);
    }

    /** The curve after one more turn, at the bandwidth that generalised cross-validation prefers. */
    Pilot smoothed(Run run) {
        int knots = (int) Math.max(LEAST_KNOTS, Math.min(MOST_KNOTS, 4 * freedom));
        Spline spline = new Spline(scatter.from(), scatter.to(), knots, rows.dimension());
        for (int j = 0; j < points.length; j++) {
            spline.add(scatter.position(j), points[j], scatter.weight(j));
        }
        double span = scatter.to() - scatter.from();
        double least = Math.max(LEAST_BANDWIDTH * scatter.widestNoise(), span / knots / 2);
        double chosen = Math.max(least, span);
        double lowest = Double.POSITIVE_INFINITY;
        for (double bandwidth = least; bandwidth < span; bandwidth *= BANDWIDTH_STEP) {
            double residual = spline.residual(spline.vertices(bandwidth)) + Scatter.LEAST_RESIDUAL;
            double error = residual * optimism(spline.freedom(bandwidth));
            if (error < lowest * 1.0001) {
                lowest = error;
                chosen = bandwidth;
            }
        }
        double[][] vertices = Overlap.removedFrom(spline.vertices(chosen), scatter.noise());
        return new Pilot(rows, points, Polyline.through(vertices), spline.freedom(chosen), run);
    }

    private double optimism(double degrees) {
        double left = Math.max(1 - CAUTION * degrees / count, 0.2 / degrees);
        return 1 / (left * left);
    }

    /**
     * How much shorter this curve makes the code for a new row than the other does, in nats. The code gives the row's
     * position, then its offset, so a longer curve pays in the first for what it gains in the second.
     *
     * <p>What the closer curve removes is taken to fill no more directions than the farther one's offsets do. A zigzag
     * across a ribbon thus gains in one direction only, however many the rest of the noise fills.
     */
    double advantageOver(Pilot other) {
        double closeness = other.logResidual() - logResidual();
        double fewer = Math.min(scatter.directions(), other.scatter.directions());
        double left = (closeness > 0 ? scatter : other.scatter).directions();
        double gain = fewer / 2 * Math.log1p(left / fewer * Math.expm1(Math.abs(closeness)));
        return Math.copySign(gain, closeness) + other.overhead(fewer) - overhead(fewer);
    }

    private double logResidual() {
        return scatter.logResidual() + Math.log(optimism(freedom));
    }

    // The code for a position, each row's share of the code for the curve, and a toll on bends as tight as the noise.
    private double overhead(double directions) {
        return scatter.entropy()
                + PARAMETER_PRICE * (directions + 1) * freedom * Math.log(count) / count
                + scatter.widestNoise() * turning() / (scatter.to() - scatter.from());
    }

    private double turning() {
        double[][] vertices = curve.vertices();
        double turning = 0;
        for (int i = 2; i < vertices.length; i++) {
            double before = Vectors.distance(vertices[i - 2], vertices[i - 1]);
            double after = Vectors.distance(vertices[i - 1], vertices[i]);
            double across = Vectors.squaredDistance(vertices[i - 2], vertices[i]);
            turning += Math.acos(
                    Math.max(-1, Math.min(1, (across - before * before - after * after) / (2 * before * after))));
        }
        return turning;
    }

    /** Each row's expected clean point: its foot on the curve, drawn in where noise has carried it past an end. */
    Measure denoised() {
        double first = scatter.edge(-1);
        double last = scatter.edge(1);
        double[][] clean = new double[points.length][];
        for (int j = 0; j < clean.length; j++) {
            double position = scatter.position(j);
            clean[j] = curve.at(position + overshoot(first - position) - overshoot(position - last));
        }
        return Measure.of(clean, rows.masses());
    }

    // The softplus is close to the mean of a normal error, given that the clean point lies inside the edge.
    private double overshoot(double beyond) {
        double blur = scatter.blur();
        return Math.max(0, beyond) + blur * Math.log1p(Math.exp(-Math.abs(beyond) / blur));
    }

    /** The few rows, if any, so remote that a curve which left them out would be dragged off the others. */
    List<double[]> remoteRows() {
        return IntStream.range(0, points.length)
                .filter(row -> scatter.pull(row) > DRAG * scatter.noise())
                .boxed()
                .sorted(Comparator.comparingDouble(row -> (float) -scatter.pull(row)))
                .limit(MOST_REMOTE_ROWS)
                .map(row -> points[row])
                .toList();
    }

    Measure rows() {
        return rows;
    }

    /** The number of equal rows that would tell as much as these. */
    double count() {
        return count;
    }

    Polyline curve() {
        return curve;
    }

    double freedom() {
        return freedom;
    }

    Scatter scatter() {
        return scatter;
    }
}
