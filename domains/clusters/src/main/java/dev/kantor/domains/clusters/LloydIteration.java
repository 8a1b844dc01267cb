package dev.kantor.domains.clusters;

import dev.kantor.api.Run;
import dev.kantor.api.Stop;
import dev.kantor.kernels.Vectors;
import java.util.function.Function;

/**
 * The end of Lloyd's iteration: cut the rows into cells, move each atom to its cell's mean, and repeat.
 *
 * <p>While the cost falls, the atoms overshoot their means. Any step less than twice the plain one still lowers the cost
 * of the cells, and the long slow drifts of crowded atoms take about half as many passes.
 */
record LloydIteration(Partition partition, Stop stop) {
    private static final int MOST_STEPS = 500;
    private static final int PLAIN_STEPS = 2;
    private static final double OVERSHOOT = 0.8;
    private static final double ROUNDING = 1e-14;

    /** Descends until a plain step gains no more than the share {@code tolerance} of the cost. */
    static LloydIteration from(double[][] start, Function<double[][], Partition> cutter, double tolerance, Run run) {
        return from(start, cutter, cutter, tolerance, run);
    }

    /** The steps that overshoot take the {@code approximate} cutter. Only a plain step can end the descent as converged. */
    static LloydIteration from(
            double[][] start,
            Function<double[][], Partition> cutter,
            Function<double[][], Partition> approximate,
            double tolerance,
            Run run) {
        double[][] atoms = start;
        double cost = Double.POSITIVE_INFINITY;
        boolean overshot = false;
        for (int step = 1; ; step++) {
            Partition partition = (overshot ? approximate : cutter).apply(atoms);
            double gain = Math.min(cost - partition.cost(), 1);
            cost = partition.cost();
            double threshold = tolerance * cost + ROUNDING;
            if (gain <= threshold && !overshot) {
                return new LloydIteration(
                        partition, new Stop(Stop.Reason.CONVERGED, step, Math.max(0, gain), threshold));
            }
            if (step == MOST_STEPS || !run.mayContinue()) {
                Stop.Reason limit = step == MOST_STEPS ? Stop.Reason.ITERATION_LIMIT : Stop.Reason.TIME_LIMIT;
                return new LloydIteration(partition, new Stop(limit, step, Math.abs(gain), threshold));
            }
            double[][] means = partition.atoms().points();
            overshot = step > PLAIN_STEPS && gain > threshold && means.length == atoms.length;
            atoms = overshot ? beyond(means, atoms) : means;
        }
    }

    LloydIteration orBetter(LloydIteration other) {
        return other.partition.beats(partition) ? other : this;
    }

    private static double[][] beyond(double[][] means, double[][] atoms) {
        double[][] beyond = Vectors.scaled(means, 1 + OVERSHOOT);
        for (int i = 0; i < atoms.length; i++) {
            Vectors.addTo(beyond[i], -OVERSHOOT, atoms[i]);
        }
        return beyond;
    }
}
