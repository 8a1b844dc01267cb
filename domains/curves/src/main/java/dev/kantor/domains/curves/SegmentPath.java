package dev.kantor.domains.curves;

import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/** A path, up to a shift, as the lengths and unit directions of its segments. Immutable. */
final class SegmentPath {
    /** A segment below this share of the atoms' standard deviation has no direction of its own. */
    private static final double NO_LENGTH = 1e-9;

    private final double[] lengths;
    private final double[][] directions;

    SegmentPath(double[] lengths, double[][] directions) {
        this.lengths = lengths;
        this.directions = directions;
    }

    /** The path through the atoms. A segment of no length takes a neighbour's direction, and so hides no turn. */
    static SegmentPath through(double[][] atoms) {
        double least = NO_LENGTH * Targets.spread(atoms);
        double[] lengths = new double[atoms.length - 1];
        double[][] directions = new double[lengths.length][];
        double[] direction = new double[atoms[0].length];
        direction[0] = 1;
        boolean begun = false;
        for (int i = 0; i < lengths.length; i++) {
            double[] segment = segment(atoms, i);
            lengths[i] = Math.sqrt(Vectors.dot(segment, segment));
            if (lengths[i] > least) {
                direction = Vectors.scaled(segment, 1 / lengths[i]);
                Arrays.fill(directions, 0, begun ? 0 : i, direction);
                begun = true;
            }
            directions[i] = direction;
        }
        return new SegmentPath(lengths, directions);
    }

    int segments() {
        return lengths.length;
    }

    double length(int segment) {
        return lengths[segment];
    }

    double[] direction(int segment) {
        return directions[segment];
    }

    /** The atoms, with the first at zero. */
    double[][] atoms() {
        double[][] atoms = new double[lengths.length + 1][];
        atoms[0] = new double[directions[0].length];
        for (int i = 0; i < lengths.length; i++) {
            atoms[i + 1] = atoms[i].clone();
            Vectors.addTo(atoms[i + 1], lengths[i], directions[i]);
        }
        return atoms;
    }

    double curvature() {
        double sum = 0;
        for (int i = 1; i < directions.length; i++) {
            sum += Vectors.squaredDistance(directions[i - 1], directions[i]);
        }
        return sum / 4;
    }

    /** The gradient of the curvature in one direction, as if that were free to change its length. */
    double[] gradient(int segment) {
        double[] gradient = directions[segment].clone();
        Vectors.addTo(gradient, -0.5, directions[Math.max(0, segment - 1)]);
        Vectors.addTo(gradient, -0.5, directions[Math.min(lengths.length - 1, segment + 1)]);
        return gradient;
    }

    /** How much the curvature can grow when every coordinate is rounded to this spacing. */
    double roundingSlack(double resolution) {
        double roundingSlack = 0;
        for (int i = 0; i < lengths.length; i++) {
            if (lengths[i] > 0) {
                double[] gradient = gradient(i);
                double tilt = resolution * Math.sqrt(gradient.length) / lengths[i];
                roundingSlack += tilt * (Math.sqrt(Vectors.dot(gradient, gradient)) + tilt);
            }
        }
        return roundingSlack;
    }

    SegmentPath withLengthsAtLeast(double shortest) {
        double[] longer = lengths.clone();
        for (int i = 0; i < longer.length; i++) {
            longer[i] = Math.max(shortest, longer[i]);
        }
        return new SegmentPath(longer, directions);
    }

    /** What these moves of the atoms add to a segment's length, to first order. */
    double stretch(double[][] moves, int segment) {
        return Vectors.dot(directions[segment], moves[segment + 1]) - Vectors.dot(directions[segment], moves[segment]);
    }

    /**
     * Follows a share of the atoms' moves to first order, by stretching and turning each segment. Unlike moving the
     * atoms themselves, this keeps a short segment in line with its neighbours.
     */
    SegmentPath moved(double[][] moves, double share, double shortest) {
        double[] stretched = new double[lengths.length];
        double[][] turned = new double[lengths.length][];
        for (int i = 0; i < lengths.length; i++) {
            double stretch = share * stretch(moves, i);
            stretched[i] = Math.max(shortest, lengths[i] + stretch);
            double[] heading = Vectors.scaled(directions[i], lengths[i] - stretch);
            Vectors.addTo(heading, share, segment(moves, i));
            turned[i] = Vectors.scaled(heading, 1 / Math.sqrt(Vectors.dot(heading, heading)));
        }
        return new SegmentPath(stretched, turned);
    }

    /** The same path until it has used this much curvature, and straight from there on. */
    SegmentPath straightenedAfter(double budget) {
        double[][] kept = directions.clone();
        double left = Math.max(0, budget);
        for (int i = 1; i < kept.length; i++) {
            double turn = Vectors.squaredDistance(kept[i - 1], kept[i]) / 4;
            if (turn > left) {
                Arrays.fill(kept, i, kept.length, turnedTowards(kept[i - 1], kept[i], left));
                break;
            }
            left -= turn;
        }
        return new SegmentPath(lengths, kept);
    }

    /** The part of a vector that is at right angles to a unit direction. */
    static double[] across(double[] vector, double[] direction) {
        double[] across = vector.clone();
        Vectors.addTo(across, -Vectors.dot(vector, direction), direction);
        return across;
    }

    private static double[] turnedTowards(double[] from, double[] to, double curvature) {
        double[] normal = across(across(to, from), from);
        double size = Math.sqrt(Vectors.dot(normal, normal));
        if (size < 1e-12) {
            return from;
        }
        double[] turned = Vectors.scaled(from, 1 - 2 * curvature);
        Vectors.addTo(turned, 2 * Math.sqrt(curvature * Math.max(0, 1 - curvature)) / size, normal);
        return turned;
    }

    private static double[] segment(double[][] atoms, int index) {
        double[] segment = atoms[index + 1].clone();
        Vectors.addTo(segment, -1, atoms[index]);
        return segment;
    }
}
