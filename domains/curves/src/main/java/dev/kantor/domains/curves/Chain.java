package dev.kantor.domains.curves;

/**
 * Atoms pulled to their targets and joined by springs: the minimum of
 * {@code Σ w[i] |x[i] − c[i]|² + Σ |x[i+1] − x[i]|² / z[i]}, for compliances {@code z ≥ 0}.
 *
 * <p>The tridiagonal system is solved as a Kalman smoother in O(atoms × columns). Its stiffnesses are sums and ratios of
 * positive numbers, so rigid springs and tiny weights cost no digits.
 */
final class Chain {
    private final double[][] targets;
    private final double[] weights;
    private final double[][] atoms;
    private final double[][] tensions;
    private final double[] carried;
    private final double[] stiffness;
    private final double[] decay;

    /** There are at least two targets, and every weight is positive. */
    Chain(double[][] targets, double[] weights) {
        this.targets = targets;
        this.weights = weights;
        int springs = targets.length - 1;
        atoms = new double[springs + 1][targets[0].length];
        tensions = new double[springs][targets[0].length];
        carried = new double[springs];
        stiffness = new double[springs];
        decay = new double[springs];
    }

    /** Brings the chain to rest under these compliances. */
    void relax(double[] compliances) {
        filter(compliances);
        double right = weights[carried.length];
        for (int i = carried.length - 1; i >= 0; i--) {
            double[] atom = atoms[i];
            double[] next = atoms[i + 1];
            double[] tension = tensions[i];
            for (int k = 0; k < atom.length; k++) {
                tension[k] = carried[i] * (next[k] - atom[k]);
                atom[k] = next[k] - compliances[i] * tension[k];
            }
            stiffness[i] = carried[i] * right / (carried[i] + right);
            double passed = right / (1 + compliances[i] * right);
            right = weights[i] + passed;
            decay[i] = passed / right;
        }
    }

    /** Puts each atom where it would rest if the chain ended there. */
    private void filter(double[] compliances) {
        System.arraycopy(targets[0], 0, atoms[0], 0, atoms[0].length);
        double left = weights[0];
        for (int i = 0; i < carried.length; i++) {
            carried[i] = left / (1 + compliances[i] * left);
            left = weights[i + 1] + carried[i];
            double share = carried[i] / left;
            double[] atom = atoms[i];
            double[] next = atoms[i + 1];
            double[] target = targets[i + 1];
            for (int k = 0; k < atom.length; k++) {
                next[k] = target[k] + share * (atom[k] - target[k]);
            }
        }
    }

    double[][] atoms() {
        return atoms;
    }

    /** The force in each spring: its extension over its compliance. */
    double[][] tensions() {
        return tensions;
    }

    /** How much a spring's tension falls when its rest length grows by one. */
    double stiffness(int spring) {
        return stiffness[spring];
    }

    /** The share of a change in the previous spring's tension that reaches this one. */
    double decay(int spring) {
        return decay[spring];
    }
}
