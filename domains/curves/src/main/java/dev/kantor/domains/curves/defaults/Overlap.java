package dev.kantor.domains.curves.defaults;

import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/**
 * Cuts back the ends of a path where they run alongside another part of it.
 *
 * <p>Every smoothing turn extends an end to the last row beyond it. On a closed loop the two ends would pass each other
 * and share the noise between them, and the length that they gain would be spent on a zigzag.
 */
final class Overlap {
    /** Points nearer than this many deviations of the noise lie in one strand of rows. */
    private static final double NEAR = 3;

    /** They are on different parts of the path if it takes this many deviations to get from one to the other. */
    private static final double DETOUR = 12;

    /** An end loses no more deviations than a turn can add, so that a tight coil is not unwound. */
    private static final double DEEPEST_CUT = 5;

    private final double[][] path;
    private final double[] positions;
    private final double noise;
    private int first;
    private int last;

    private Overlap(double[][] path, double noise) {
        this.path = path;
        this.noise = noise;
        last = path.length - 1;
        positions = Vectors.arcLengths(path);
    }

    static double[][] removedFrom(double[][] path, double noise) {
        return new Overlap(path, noise).removed();
    }

    // Both ends give way in step, so that the path's direction plays no part.
    private double[][] removed() {
        while (last - first > 2) {
            boolean head = positions[first + 1] <= DEEPEST_CUT * noise && meetsAnotherPart(first);
            boolean tail =
                    positions[path.length - 1] - positions[last - 1] <= DEEPEST_CUT * noise && meetsAnotherPart(last);
            if (!head && !tail) {
                break;
            }
            first += head ? 1 : 0;
            last -= tail ? 1 : 0;
        }
        return Arrays.copyOfRange(path, first, last + 1);
    }

    private boolean meetsAnotherPart(int end) {
        for (int i = first; i <= last; i++) {
            if (Math.abs(positions[i] - positions[end]) > DETOUR * noise
                    && Vectors.distance(path[i], path[end]) < NEAR * noise) {
                return true;
            }
        }
        return false;
    }
}
