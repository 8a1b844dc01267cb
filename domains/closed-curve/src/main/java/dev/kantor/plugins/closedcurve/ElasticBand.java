package dev.kantor.plugins.closedcurve;

import static dev.kantor.plugins.closedcurve.Polygons.add;

import java.util.Arrays;

/**
 * The loop of a given length that is nearest to weighted targets.
 *
 * <p>At the optimum each atom is pulled to its target by its weight, and every side has the same tension. So each round
 * takes a side for a spring of stiffness {@code tension / its last length}, brings the ring to rest, and corrects the
 * tension by a Newton step on the length. A round costs O(atoms × columns).
 */
final class ElasticBand {
    private static final int MOST_ROUNDS = 300;
    private static final double TOLERANCE = 1e-7;

    /** No weight, and no side's share of the length, counts as less. */
    private static final double TINY = 1e-12;

    /** Each side starts with a little length, so that one that has closed can open again. */
    private static final double OPENING = 1e-3;

    private final double[] weights;
    private final double[][] pulls;

    ElasticBand(double[][] targets, double[] givenWeights) {
        double total = Arrays.stream(givenWeights).sum();
        weights =
                Arrays.stream(givenWeights).map(weight -> weight / total + TINY).toArray();
        pulls = new double[targets.length][targets[0].length];
        for (int i = 0; i < targets.length; i++) {
            add(pulls[i], weights[i], targets[i]);
        }
    }

    /** The targets' own loop is longer than {@code length}. The result's length is near it, on either side. */
    double[][] pull(double length, double[][] start) {
        double[][] atoms = start;
        double tension = 0.1 * length / atoms.length;
        double change = 1;
        for (int round = 0; round < MOST_ROUNDS && change > TOLERANCE; round++) {
            double[] shares = shares(atoms, round == 0 ? OPENING / atoms.length : TINY);
            double[] springs = new double[shares.length];
            for (int i = 0; i < springs.length; i++) {
                springs[i] = tension / (length * shares[i]);
            }
            atoms = rest(springs, pulls);
            double[] sides = Polygons.sides(atoms);
            change = 0;
            for (int i = 0; i < sides.length; i++) {
                change += Math.abs(sides[i] / length - shares[i]);
            }
            tension *= correction(atoms, springs, tension * length);
        }
        return atoms;
    }

    private static double[] shares(double[][] atoms, double least) {
        double[] sides = Polygons.sides(atoms);
        double length = Arrays.stream(sides).sum() + Double.MIN_NORMAL;
        return Arrays.stream(sides).map(side -> side / length + least).toArray();
    }

    /** A factor for the tension, by Newton's method on {@code √(wanted / energy)}, which is nearly linear in it. */
    private double correction(double[][] atoms, double[] springs, double wanted) {
        double[] sides = Polygons.sides(atoms);
        double[][] forces = new double[atoms.length][atoms[0].length];
        double energy = 0;
        for (int i = 0; i < atoms.length; i++) {
            energy += springs[i] * sides[i] * sides[i];
            add(forces[i], 1, pulls[i]);
            add(forces[i], -weights[i], atoms[i]);
        }
        double[][] moves = rest(springs, forces);
        double give = Double.MIN_NORMAL;
        for (int i = 0; i < atoms.length; i++) {
            for (int k = 0; k < atoms[i].length; k++) {
                give += forces[i][k] * moves[i][k];
            }
        }
        return Math.max(0.1, Math.min(100, 1 + energy / give * (Math.sqrt(energy / wanted) - 1)));
    }

    /**
     * Where the atoms rest under these forces, each tied to zero by its weight and to the next by a spring. Each atom in
     * turn hands its ties on to the next and the last. No stiffness is subtracted, so rigid springs cost no digits.
     */
    private double[][] rest(double[] springs, double[][] forces) {
        int last = springs.length - 1;
        double[][] loads = Arrays.stream(forces).map(double[]::clone).toArray(double[][]::new);
        double[] toZero = weights.clone();
        double[] toLast = new double[springs.length];
        double[] totals = new double[last];
        toLast[0] = springs[last];
        for (int i = 0; i < last; i++) {
            totals[i] = toZero[i] + springs[i] + toLast[i];
            toZero[i + 1] += springs[i] / totals[i] * toZero[i];
            toZero[last] += toLast[i] / totals[i] * toZero[i];
            toLast[i + 1] = springs[i] / totals[i] * toLast[i];
            add(loads[i + 1], springs[i] / totals[i], loads[i]);
            add(loads[last], toLast[i] / totals[i], loads[i]);
        }
        double[][] atoms = new double[loads.length][loads[0].length];
        add(atoms[last], 1 / toZero[last], loads[last]);
        for (int i = last - 1; i >= 0; i--) {
            add(atoms[i], 1 / totals[i], loads[i]);
            add(atoms[i], springs[i] / totals[i], atoms[i + 1]);
            add(atoms[i], toLast[i] / totals[i], atoms[last]);
        }
        return atoms;
    }
}
