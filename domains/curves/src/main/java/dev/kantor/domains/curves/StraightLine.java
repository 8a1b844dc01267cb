package dev.kantor.domains.curves;

import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/** The straight path nearest to the targets, by alternating its direction with an isotonic regression along it. */
final class StraightLine {
    private static final int MOST_ROUNDS = 200;
    private static final double SETTLED = 1e-22;

    private StraightLine() {}

    /** No segment of the result is shorter than {@code shortest}. */
    static SegmentPath nearest(Targets frame, double shortest) {
        double[][] targets = frame.points();
        double[] direction = firstDirection(frame);
        double[] places = new double[targets.length];
        double change = 1;
        for (int round = 0; round < MOST_ROUNDS && change > SETTLED; round++) {
            for (int i = 0; i < places.length; i++) {
                places[i] = Vectors.dot(direction, targets[i]) - i * shortest;
            }
            Isotonic.regress(places, frame.weights());
            double[] pull = new double[direction.length];
            for (int i = 0; i < places.length; i++) {
                places[i] += i * shortest;
                Vectors.addTo(pull, frame.weights()[i] * places[i], targets[i]);
            }
            double[] next = unitOr(pull, direction);
            change = Vectors.squaredDistance(next, direction);
            direction = next;
        }
        double[] lengths = new double[places.length - 1];
        Arrays.setAll(lengths, i -> places[i + 1] - places[i]);
        double[][] directions = new double[lengths.length][];
        Arrays.fill(directions, direction);
        return new SegmentPath(lengths, directions);
    }

    /** The direction of the best single jump, which exists even where the targets return to their start. */
    private static double[] firstDirection(Targets frame) {
        double[] pull = new double[frame.points()[0].length];
        double[] strongest = pull.clone();
        for (int i = 0; i < frame.points().length; i++) {
            Vectors.addTo(pull, -frame.weights()[i], frame.points()[i]);
            strongest = Vectors.dot(pull, pull) > Vectors.dot(strongest, strongest) ? pull.clone() : strongest;
        }
        return unitOr(strongest, SegmentPath.through(frame.points()).direction(0));
    }

    private static double[] unitOr(double[] vector, double[] otherwise) {
        double size = Math.sqrt(Vectors.dot(vector, vector));
        return size > 0 ? Vectors.scaled(vector, 1 / size) : otherwise;
    }
}
