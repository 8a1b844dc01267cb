package dev.kantor.domains.curves;

import dev.kantor.kernels.Vectors;

/**
 * The path of a given length that is nearest to weighted targets: the constrained group fused lasso.
 *
 * <p>The optimum is a {@link Chain} at rest in which every segment of positive length has the same tension, and no
 * other has more. With a segment's <em>load</em> the square of its share of that tension, the conditions are
 * {@code slack = (1 − load) / 2 ≥ 0}, {@code length × slack = 0}, and the sum of the lengths. A primal-dual
 * interior-point method solves them for the lengths and the tension together. Each step costs one {@link
 * TensionSystem}, and the last steps converge superlinearly.
 */
final class TautString {
    private static final int MOST_STEPS = 100;
    private static final int MOST_TENSION_GUESSES = 40;
    private static final double TOLERANCE = 1e-11;

    /** Once complementarity is this close, what is left of the error is rounding in the tensions. */
    private static final double LEAST_GAP = 1e-20;

    /** A slack segment below this share of the length is closed, so that its atoms coincide exactly. */
    private static final double CLOSED = 1e-10;

    /** This near to a length of zero or one, shrinking the targets is as good as solving. */
    private static final double ROUNDING = 1e-12;

    private final Chain chain;
    private final TensionSystem system;
    private final double[][] targets;
    private final int segments;
    private final double[] lengths;
    private final double[] slacks;
    private final double[] loads;
    private final double[] scratch;
    private final double[] lengthSteps;
    private final double[] slackSteps;
    private double length;
    private double tension;

    TautString(Targets frame) {
        targets = frame.points();
        chain = new Chain(targets, frame.weights());
        system = new TensionSystem(chain);
        segments = targets.length - 1;
        lengths = new double[segments];
        slacks = new double[segments];
        loads = new double[segments];
        scratch = new double[segments];
        lengthSteps = new double[segments];
        slackSteps = new double[segments];
    }

    /** The nearest path of a length between zero and one. Of the guess, only the segments' proportions count. */
    double[][] pull(double wanted, double[][] guess) {
        double[][] atoms = wanted > ROUNDING && wanted < 1 - ROUNDING ? solve(wanted, guess) : targets;
        return Vectors.scaled(atoms, wanted / Math.max(wanted, Vectors.pathLength(atoms)));
    }

    private double[][] solve(double wanted, double[][] guess) {
        length = wanted;
        guessLengths(Vectors.pathLength(guess) > 0 ? guess : targets);
        guessTension();
        guessSlacks();
        for (int step = 0; step < MOST_STEPS && !hasConverged(); step++) {
            advance();
            relax();
        }
        for (int i = 0; i < segments; i++) {
            if (lengths[i] / length < Math.min(CLOSED, 1 - loads[i])) {
                lengths[i] = 0;
            }
        }
        relax();
        return chain.atoms();
    }

    private void guessLengths(double[][] path) {
        double total = Vectors.pathLength(path);
        for (int i = 0; i < segments; i++) {
            lengths[i] = length * (0.99 * Vectors.distance(path[i], path[i + 1]) / total + 0.01 / segments);
        }
    }

    /** Roughly the tension that gives the length. For one spring, {@code reached / (1 − reached)} is its inverse. */
    private void guessTension() {
        tension = (1 - length) / segments / segments;
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        relax();
        for (int guess = 0; guess < MOST_TENSION_GUESSES; guess++) {
            double reached = Vectors.pathLength(chain.atoms());
            double excess = Math.max(1e-3, Math.min(1e3, reached / length * (1 - length) / Math.max(0, 1 - reached)));
            if (Math.abs(excess - 1) < 0.05) {
                return;
            }
            if (excess > 1) {
                low = tension;
            } else {
                high = tension;
            }
            double next = tension * excess * (guess == 0 ? 1 : Math.sqrt(excess));
            tension = next > low && next < high ? next : Math.sqrt(low * high);
            relax();
        }
    }

    private void guessSlacks() {
        double barrier = Math.max(1e-3, misfit()) * length / segments;
        for (int i = 0; i < segments; i++) {
            slacks[i] = Math.min(0.5, barrier / lengths[i]);
        }
    }

    private void relax() {
        for (int i = 0; i < segments; i++) {
            scratch[i] = lengths[i] / tension;
        }
        chain.relax(scratch);
        double[][] tensions = chain.tensions();
        for (int i = 0; i < segments; i++) {
            loads[i] = Vectors.dot(tensions[i], tensions[i]) / (tension * tension);
        }
    }

    /** How far the chain's segments are from the lengths meant for them, as a share of the whole. */
    private double misfit() {
        double misfit = 0;
        for (int i = 0; i < segments; i++) {
            misfit += lengths[i] * Math.abs(1 - Math.sqrt(loads[i]));
        }
        return misfit / length;
    }

    private double gap() {
        return Vectors.dot(lengths, slacks) / length;
    }

    private boolean hasConverged() {
        double overload = 0;
        double total = 0;
        for (int i = 0; i < segments; i++) {
            overload = Math.max(overload, loads[i] - 1);
            total += lengths[i];
        }
        return overload + misfit() + Math.abs(total / length - 1) < TOLERANCE || gap() < LEAST_GAP;
    }

    private void advance() {
        double residual = 0;
        for (int i = 0; i < segments; i++) {
            residual += lengths[i] * Math.abs((1 - loads[i]) / 2 - slacks[i]) / length;
        }
        double gap = gap();
        double error = Math.max(gap, residual);
        // The barrier waits for the residual, yet falls a little each step in case the residual is only rounding.
        double barrier = Math.min(0.1, Math.sqrt(error)) * Math.min(error, 5 * gap) * length / segments;
        double growth = solveNewton(barrier);
        for (int i = 0; i < segments; i++) {
            slackSteps[i] = (barrier - slacks[i] * lengthSteps[i]) / lengths[i] - slacks[i];
        }
        double kept = Math.max(1e-6, Math.min(0.01, error));
        tension *= 1 + growth * move(lengths, lengthSteps, kept);
        move(slacks, slackSteps, kept);
    }

    /** Fills in the steps of the lengths, and returns the relative step of the tension that keeps their sum. */
    private double solveNewton(double barrier) {
        double[] response = slackSteps;
        double cube = tension * tension * tension;
        for (int i = 0; i < segments; i++) {
            scratch[i] = cube * slacks[i] / lengths[i];
            lengthSteps[i] = cube * (barrier / lengths[i] - (1 - loads[i]) / 2);
            response[i] = cube * (loads[i] + slacks[i]);
        }
        system.factor(scratch);
        system.solve(lengthSteps);
        system.solve(response);
        // The steps are summed with weights that tend to one. Unlike the plain sum, this keeps the give positive.
        double excess = -length;
        double give = 0;
        for (int i = 0; i < segments; i++) {
            response[i] -= lengths[i];
            excess += lengths[i] + (loads[i] + slacks[i]) * lengthSteps[i];
            give += (loads[i] + slacks[i]) * response[i];
        }
        double growth = Math.max(-0.9, Math.min(9, excess / Math.max(give, 1e-15 * length)));
        Vectors.addTo(lengthSteps, -growth, response);
        return growth;
    }

    /** Takes as much of the steps as leaves each value the share {@code kept} of itself, and returns how much. */
    private static double move(double[] values, double[] steps, double kept) {
        double overshoot = 1;
        for (int i = 0; i < values.length; i++) {
            overshoot = Math.max(overshoot, -steps[i] / values[i] / (1 - kept));
        }
        Vectors.addTo(values, 1 / overshoot, steps);
        return 1 / overshoot;
    }
}
