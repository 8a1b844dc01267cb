package dev.kantor.solvers.penalized;

import dev.kantor.api.Run;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/**
 * Raises {@code (Σ <x_i, sums_i>)² − penalty × curvature} over centred atoms of second moment one. The first term is the
 * variance that the best multiple of the atoms explains.
 *
 * <p>A step linearises the score, takes the closed-form maximum on the sphere, and moves a share of the way there. The
 * paper fixes that share. Here it follows Barzilai and Borwein's rule, and is halved until the score beats the worst of
 * the last few.
 */
final class DampedSteps {
    private static final int MOST_STEPS = 2000;
    private static final int REMEMBERED = 10;
    private static final double LEAST_SHARE = 1e-14;
    private static final double SETTLED = 1e-6;

    private final double[][] sums;
    private final double penalty;

    DampedSteps(double[][] sums, double penalty) {
        this.sums = sums;
        this.penalty = penalty;
    }

    double score(double[][] atoms) {
        double correlation = inner(atoms, sums);
        return correlation * Math.abs(correlation)
                - penalty * Curvature.of(atoms).value();
    }

    /** The best atoms met on the way from {@code start}. */
    double[][] from(double[][] start, Run run) {
        double[][] atoms = onSphere(start);
        double[][] way = wayFrom(atoms);
        double[][] best = atoms;
        double bestScore = score(atoms);
        double[] recent = new double[REMEMBERED];
        Arrays.fill(recent, bestScore);
        double share = 1;
        for (int step = 0; step < MOST_STEPS && share > LEAST_SHARE && !isSettled(way) && run.mayContinue(); step++) {
            double[][] next = onSphere(plus(atoms, share, way));
            double score = score(next);
            if (!(score > Arrays.stream(recent).min().orElseThrow())) {
                share /= 2;
                continue;
            }
            double[][] nextWay = wayFrom(next);
            share = nextShare(plus(next, -1, atoms), plus(way, -1, nextWay), share);
            atoms = next;
            way = nextWay;
            recent[step % REMEMBERED] = score;
            if (score > bestScore) {
                best = next;
                bestScore = score;
            }
        }
        return best;
    }

    /** From the atoms to the maximum of the score's linearisation at them. */
    private double[][] wayFrom(double[][] atoms) {
        double[][] pull = Vectors.scaled(sums, 2 * Math.abs(inner(atoms, sums)));
        return plus(onSphere(plus(pull, -penalty, Curvature.of(atoms).gradient())), -1, atoms);
    }

    private static boolean isSettled(double[][] way) {
        return inner(way, way) <= SETTLED * SETTLED * way.length;
    }

    private static double nextShare(double[][] move, double[][] response, double share) {
        double stiffness = inner(move, response);
        return Math.min(1, stiffness > 0 ? inner(move, move) / stiffness : 2 * share);
    }

    /** The paper's {@code (c − α) / 2β}, where {@code α} is the mean and {@code 2β} the root mean square about it. */
    private static double[][] onSphere(double[][] points) {
        double[] mean = new double[points[0].length];
        for (double[] point : points) {
            Vectors.addTo(mean, 1.0 / points.length, point);
        }
        double[][] centred = Vectors.copy(points);
        for (double[] point : centred) {
            Vectors.addTo(point, -1, mean);
        }
        double squares = inner(centred, centred);
        return squares > 0 ? Vectors.scaled(centred, Math.sqrt(points.length / squares)) : centred;
    }

    private static double[][] plus(double[][] points, double factor, double[][] steps) {
        double[][] moved = Vectors.copy(points);
        for (int i = 0; i < moved.length; i++) {
            Vectors.addTo(moved[i], factor, steps[i]);
        }
        return moved;
    }

    private static double inner(double[][] a, double[][] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += Vectors.dot(a[i], b[i]);
        }
        return sum;
    }
}
