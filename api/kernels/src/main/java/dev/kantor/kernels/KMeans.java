package dev.kantor.kernels;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.SplittableRandom;

/** A quick summary of the rows by a few centres. */
public final class KMeans {
    private static final int MOST_STEPS = 30;
    private static final double SETTLED = 1e-3;

    private KMeans() {}

    /**
     * At most {@code count} centres, each the mean of its rows and with their mass: greedy k-means++ on a sample, then
     * Lloyd's steps on all the rows until they gain little.
     */
    public static Measure centres(Measure rows, int count, Run run, SplittableRandom random) {
        Measure sample = Samples.of(rows, Math.max(4096, 16 * count), random);
        return improved(rows, seeds(sample, new double[0][], count, run, random), run);
    }

    /** These centres after Lloyd's steps, each with the mass of its rows. One that has none is left out. */
    public static Measure improved(Measure rows, double[][] centres, Run run) {
        double[][] atoms = centres;
        Nearest nearest = new Nearest(rows, run);
        double moment = rows.momentAbout(new double[rows.dimension()]);
        double cost = Double.POSITIVE_INFINITY;
        for (int step = 1; ; step++) {
            CellSums cells = nearest.assign(atoms);
            atoms = cells.means(atoms);
            double before = cost;
            cost = cells.costAt(atoms, moment);
            if (step == MOST_STEPS || before - cost <= SETTLED * Math.abs(cost) || !run.mayContinue()) {
                return occupied(atoms, cells.masses());
            }
        }
    }

    /** The {@code kept} centres, then rows chosen by greedy k-means++, up to {@code count} or until none is left. */
    public static double[][] seeds(Measure rows, double[][] kept, int count, SplittableRandom random) {
        return seeds(rows, kept, count, Run.builder().threads(1).build(), random);
    }

    /** The same centres, found on the run's threads. */
    public static double[][] seeds(Measure rows, double[][] kept, int count, Run run, SplittableRandom random) {
        return new KMeansPlusPlus(rows, count, run).growFrom(kept, random);
    }

    /**
     * Moves centres by eight passes of mini-batch k-means. On wide rows, Lloyd's iteration then ends in far fewer steps,
     * and mostly at a lower cost. A centre may end without rows.
     */
    public static double[][] annealed(Measure rows, double[][] centres, Run run, SplittableRandom random) {
        return new MiniBatchKMeans(rows, centres, run, random).anneal();
    }

    private static Measure occupied(double[][] atoms, double[] masses) {
        Measure.Builder centres = Measure.builder(atoms[0].length);
        for (int i = 0; i < atoms.length; i++) {
            if (masses[i] > 0) {
                centres.add(atoms[i], masses[i]);
            }
        }
        return centres.build();
    }
}
