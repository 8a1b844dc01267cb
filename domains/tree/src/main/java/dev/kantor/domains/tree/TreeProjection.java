package dev.kantor.domains.tree;

import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/**
 * The forest of given edges and total length that is nearest to weighted targets: the constrained network lasso.
 *
 * <p>Give edge {@code e} a length {@code ℓ[e]} and make it a spring of compliance {@code ℓ[e] / τ}. The {@link
 * SpringForest} at rest is the optimum when the lengths sum to the bound, no tension exceeds {@code τ}, and each edge of
 * positive length has exactly {@code τ}. With the load {@code q = (tension / τ)²} that is a complementarity problem in
 * {@code ℓ} and the slack {@code z = (1 − q) / 2}, which a primal-dual interior-point method solves together with {@code
 * τ}. It stops on the duality gap, after some ten to thirty steps of O(atoms × columns) each.
 */
final class TreeProjection {
    private static final int MOST_STEPS = 80;
    private static final double TOLERANCE = 1e-10;

    /** The weight of an empty atom, as a share of all. It keeps the optimum unique. */
    private static final double LEAST_WEIGHT = 1e-10;

    /** Added to the slacks in the Newton system, as an empty atom slides along its edges almost for nothing. */
    private static final double DAMPING = 1e-9;

    /** Within this share of no length or of the targets' own, a scaled copy of the targets is as good as the optimum. */
    private static final double NEGLIGIBLE = 1e-11;

    private final SpringForest springs;
    private final double[] targetSteps;
    private final double bound;
    private final int columns;
    private final int count;
    private final double[] lengths;
    private final double[] slacks;
    private final double[] compliances;
    private final double[] loads;
    // Each edge's tension over τ. Times its length, it is the edge's vector.
    private final double[] directions;
    private double tension = 1;

    private TreeProjection(SpringForest springs, double[] targetSteps, double bound, int columns) {
        this.springs = springs;
        this.targetSteps = targetSteps;
        this.bound = bound;
        this.columns = columns;
        count = targetSteps.length / columns;
        lengths = new double[count];
        slacks = new double[count];
        compliances = new double[count];
        loads = new double[count];
        directions = new double[targetSteps.length];
    }

    /**
     * The nearest atoms to targets that are longer than the bound.
     *
     * @param pinned whether the first atom stays at its target
     * @param guess atoms whose edges have about the right proportions
     */
    static double[][] of(
            Forest forest, double[][] targets, double[] weights, boolean pinned, double bound, double[][] guess) {
        int columns = targets[0].length;
        double total = Arrays.stream(weights).sum();
        double[] masses = Arrays.stream(weights)
                .map(weight -> Math.max(LEAST_WEIGHT, weight / total))
                .toArray();
        double[] steps = forest.steps(targets);
        double share = bound / sum(norms(steps, columns));
        if (share > NEGLIGIBLE && share < 1 - NEGLIGIBLE) {
            steps = new TreeProjection(new SpringForest(forest, masses, pinned, columns), steps, bound, columns)
                    .solve(norms(guess.length == targets.length ? forest.steps(guess) : steps, columns), share);
        }
        double length = sum(norms(steps, columns));
        return placed(forest, Vectors.scaled(steps, length > bound ? bound / length : 1), targets, masses, pinned);
    }

    /** The atoms with these edge vectors. Each piece has its targets' mean, or else hangs from the pin. */
    private static double[][] placed(
            Forest forest, double[] steps, double[][] targets, double[] masses, boolean pinned) {
        int columns = targets[0].length;
        double[][] atoms = new double[targets.length][columns];
        for (int e = 0; e < forest.edges(); e++) {
            for (int k = 0; k < columns; k++) {
                atoms[forest.child(e)][k] = atoms[forest.parent(e)][k] + steps[e * columns + k];
            }
        }
        double[][] offsets = new double[atoms.length][columns];
        double[] totals = new double[atoms.length];
        for (int i = 0; i < atoms.length; i++) {
            int root = forest.root(i);
            double mass = pinned && root == 0 ? (i == 0 ? 1 : 0) : masses[i];
            Vectors.addTo(offsets[root], mass, targets[i]);
            Vectors.addTo(offsets[root], -mass, atoms[i]);
            totals[root] += mass;
        }
        for (int i = 0; i < atoms.length; i++) {
            Vectors.addTo(atoms[i], 1 / totals[forest.root(i)], offsets[forest.root(i)]);
        }
        return atoms;
    }

    /** The optimum's edge vectors. The bound is this share of the targets' length. */
    private double[] solve(double[] guess, double share) {
        double guessed = sum(guess);
        Arrays.setAll(lengths, e -> bound * (guessed > 0 ? 0.98 * guess[e] / guessed + 0.02 / count : 1.0 / count));
        findTension(share);
        double barrier = Math.max(1e-3, Math.min(1, dualityGap())) * bound / count;
        Arrays.setAll(slacks, e -> Math.min(0.5, barrier / lengths[e]));
        for (int step = 0; step < MOST_STEPS && dualityGap() > TOLERANCE && complementarity() > 1e-18; step++) {
            newtonStep();
            rest();
        }
        double[] steps = new double[directions.length];
        for (int e = 0; e < count; e++) {
            // A slack edge is closed exactly, so that its atoms coincide.
            double length = lengths[e] / bound < Math.min(10 * TOLERANCE, 1 - loads[e]) ? 0 : lengths[e];
            for (int at = e * columns; at < (e + 1) * columns; at++) {
                steps[at] = length * directions[at];
            }
        }
        return steps;
    }

    /** Bisects on the logarithm of τ until the springs have roughly the right length. */
    private void findTension(double share) {
        double low = -60;
        double high = 40;
        for (int step = 0; step < 30; step++) {
            tension = Math.exp((low + high) / 2);
            rest();
            double excess = reached() / bound - 1;
            if (Math.abs(excess) < 0.05 * (1 - share)) {
                return;
            }
            if (excess > 0) {
                low = (low + high) / 2;
            } else {
                high = (low + high) / 2;
            }
        }
    }

    private void rest() {
        Arrays.setAll(compliances, e -> lengths[e] / tension);
        springs.factor(compliances);
        Arrays.setAll(directions, at -> targetSteps[at] / tension);
        springs.solve(directions);
        Arrays.setAll(loads, e -> Vectors.dot(directions, directions, e * columns, (e + 1) * columns));
    }

    /** The length of the springs at rest. */
    private double reached() {
        double reached = 0;
        for (int e = 0; e < count; e++) {
            reached += lengths[e] * Math.sqrt(loads[e]);
        }
        return reached;
    }

    /** The tensions are a dual solution. This is their gap over {@code τ × bound}, plus the miss of the bound. */
    private double dualityGap() {
        double greatest = Math.sqrt(Arrays.stream(loads).max().orElseThrow());
        return Math.abs(greatest - Vectors.dot(lengths, loads) / bound) + Math.abs(reached() / bound - 1);
    }

    private double complementarity() {
        return Vectors.dot(lengths, slacks) / bound;
    }

    /**
     * Linearises {@code z = (1 − q) / 2} and {@code z ℓ = μ}. With {@code K = H + z / ℓ} and {@code g} the relative step of
     * τ, the step of ℓ is {@code K⁻¹ (μ / ℓ − (1 − q) / 2) − g K⁻¹ (q − H ℓ)}, and the bound decides {@code g}.
     */
    private void newtonStep() {
        double barrier = nextBarrier();
        double[] diagonal = new double[count];
        double[] right = new double[count];
        Arrays.setAll(diagonal, e -> (slacks[e] + DAMPING) / lengths[e]);
        EdgeNewtonSystem system = new EdgeNewtonSystem(springs, compliances, directions, tension, diagonal);
        Arrays.setAll(right, e -> barrier / lengths[e] - (1 - loads[e]) / 2);
        double[] lengthSteps = system.solve(right);
        double[] bent = system.hessianTimes(lengths);
        Arrays.setAll(right, e -> loads[e] - bent[e]);
        double[] response = system.solve(right);

        // Weights of q + z, which tend to one on every edge that has length, keep the denominator positive.
        double[] counted = new double[count];
        Arrays.setAll(counted, e -> loads[e] + slacks[e]);
        double excess = sum(lengths) - bound + Vectors.dot(counted, lengthSteps);
        double growth = Math.max(-0.9, Math.min(9, excess / Math.max(1e-15 * bound, Vectors.dot(counted, response))));
        Vectors.addTo(lengthSteps, -growth, response);

        double[] slackSteps = new double[count];
        Arrays.setAll(slackSteps, e -> (barrier - slacks[e] * (lengths[e] + lengthSteps[e])) / lengths[e]);
        double margin = Math.max(1e-5, Math.min(0.01, complementarity()));
        double stride = longestStride(lengths, lengthSteps, margin);
        Vectors.addTo(lengths, stride, lengthSteps);
        Vectors.addTo(slacks, longestStride(slacks, slackSteps, margin), slackSteps);
        tension *= 1 + stride * growth;
    }

    /** It falls superlinearly, but not far below what the slacks' own equations still miss. */
    private double nextBarrier() {
        double miss = 0;
        for (int e = 0; e < count; e++) {
            miss += lengths[e] / bound * Math.abs(slacks[e] - (1 - loads[e]) / 2);
        }
        double error = Math.max(miss, complementarity());
        return Math.min(0.1, Math.sqrt(error)) * Math.min(error, 5 * complementarity()) * bound / count;
    }

    /** The share of the steps, at most all, that leaves each value at least {@code margin} times itself. */
    private static double longestStride(double[] values, double[] steps, double margin) {
        double stride = 1;
        for (int e = 0; e < values.length; e++) {
            if (steps[e] < 0) {
                stride = Math.min(stride, (margin - 1) * values[e] / steps[e]);
            }
        }
        return stride;
    }

    private static double[] norms(double[] steps, int columns) {
        double[] norms = new double[steps.length / columns];
        Arrays.setAll(norms, e -> Math.sqrt(Vectors.dot(steps, steps, e * columns, (e + 1) * columns)));
        return norms;
    }

    private static double sum(double[] values) {
        return Arrays.stream(values).sum();
    }
}
