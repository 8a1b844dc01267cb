package dev.kantor.kernels;

import dev.kantor.api.Run;
import java.util.Arrays;

/**
 * Each atom's few nearest other atoms, by which a row finds its atom without trying them all.
 *
 * <p>An atom at distance {@code D} from a row's last atom, which is at distance {@code r} from the row, is at least
 * {@code D − r} from the row. So a walk through the neighbours in order can stop early.
 */
final class Neighbours {
    private static final int MOST = 24;

    private final double[][] atoms;
    private final int[][] indices;
    private final double[][] distances;

    Neighbours(double[][] atoms, Run run) {
        this.atoms = atoms;
        // A step of the walk costs as much as about five atoms of a vectorised scan. The last entry only bounds.
        int count = Math.min(MOST, 2 + atoms.length / 5);
        indices = new int[atoms.length][count];
        distances = new double[atoms.length][count];
        int shares = 1 + atoms.length / 128;
        run.forEach(shares, share -> {
            for (int i = share; i < atoms.length; i += shares) {
                list(i);
            }
        });
    }

    /** Walks from the atom {@code start}; false if the row is so far from it that the neighbours cannot settle it. */
    boolean find(double[] row, int start, Found found) {
        double[] apart = distances[start];
        int last = apart.length - 1;
        double least = Vectors.squaredDistance(row, atoms[start]);
        double radius = Math.sqrt(least);
        if (apart[last] <= 2 * radius) {
            return false;
        }
        double second = Double.POSITIVE_INFINITY;
        int label = start;
        int step = 0;
        for (; step < last && (apart[step] <= radius || square(apart[step] - radius) < second); step++) {
            int atom = indices[start][step];
            double distance = Vectors.squaredDistance(row, atoms[atom]);
            if (distance < least || (distance == least && atom < label)) {
                second = least;
                least = distance;
                label = atom;
            } else if (distance < second) {
                second = distance;
            }
        }
        found.atom = label;
        found.lead = Math.min(Math.sqrt(second), apart[step] - radius) - Math.sqrt(least);
        return true;
    }

    private void list(int atom) {
        double[] apart = distances[atom];
        Arrays.fill(apart, Double.POSITIVE_INFINITY);
        for (int other = 0; other < atoms.length; other++) {
            double distance = Vectors.squaredDistance(atoms[atom], atoms[other]);
            int place = apart.length - 1;
            if (other != atom && distance < apart[place]) {
                for (; place > 0 && distance < apart[place - 1]; place--) {
                    apart[place] = apart[place - 1];
                    indices[atom][place] = indices[atom][place - 1];
                }
                apart[place] = distance;
                indices[atom][place] = other;
            }
        }
        Arrays.setAll(apart, place -> Math.sqrt(apart[place]));
    }

    private static double square(double value) {
        return value * value;
    }

    /** A row's nearest atom, and a lower bound on how much farther every other one is. */
    static final class Found {
        int atom;
        double lead;
    }
}
