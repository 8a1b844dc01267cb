package dev.kantor.domains.clusters;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.CellSums;
import dev.kantor.kernels.KMeans;
import dev.kantor.kernels.Nearest;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Each row goes to its nearest atom. A shake adds atoms where the rows are served worst, lets them settle, and merges as
 * many where they are needed least, after Fritzke's breathing k-means.
 */
final class FreeMasses implements Sizing {
    /** The tolerance of a descent whose end is only a place to start from. */
    static final double ROUGH = 1e-3;

    private final int count;
    private final Run run;

    FreeMasses(int count, Run run) {
        this.count = count;
        this.run = run;
    }

    @Override
    public int atoms() {
        return count;
    }

    @Override
    public double operations(int dimension) {
        return count * (dimension + 4.0);
    }

    @Override
    public Function<double[][], Partition> cutter(Measure rows, double @Nullable [] potentials) {
        Nearest nearest = new Nearest(rows, run);
        double moment = rows.momentAbout(new double[rows.dimension()]);
        return atoms -> cut(rows, moment, nearest, atoms, nearest.assign(atoms));
    }

    @Override
    public double[][] start(Measure rows, int attempt, SplittableRandom random) {
        return KMeans.seeds(rows, new double[0][], count, run, random);
    }

    @Override
    public double[][] adopt(Measure rows, Measure earlier) {
        return earlier.size() < count ? filled(rows, earlier.points(), count) : earlier.points();
    }

    @Override
    public double[][] shake(Measure rows, Partition best, int round, SplittableRandom random) {
        int breath = 1 + count / (6 + 2 * round);
        double[][] more = KMeans.seeds(rows, best.atoms().points(), count + breath, run, random);
        return WardMerging.down(settle(rows, more).atoms(), count);
    }

    @Override
    public Optional<LloydIteration> annealed(Measure rows, double[][] start, double tolerance) {
        Nearest nearest = new Nearest(rows, run);
        double moment = rows.momentAbout(new double[rows.dimension()]);
        return Optional.of(LloydIteration.from(
                KMeans.annealed(rows, start, run, run.random("batches")),
                atoms -> cut(rows, moment, nearest, atoms, nearest.assign(atoms)),
                atoms -> cut(rows, moment, nearest, atoms, nearest.assignApproximately(atoms)),
                tolerance,
                run));
    }

    /** A rough descent from any number of atoms. */
    Partition settle(Measure rows, double[][] atoms) {
        return LloydIteration.from(atoms, cutter(rows, null), ROUGH, run).partition();
    }

    // An atom without rows moves to a row that is far from all the others; it is dropped if no such row is left.
    private Partition cut(Measure rows, double moment, Nearest nearest, double[][] start, CellSums first) {
        double[][] atoms = start;
        CellSums cells = first;
        for (int attempt = 0; occupied(atoms, cells).length < atoms.length; attempt++) {
            atoms = attempt == 0 ? filled(rows, occupied(atoms, cells), atoms.length) : occupied(atoms, cells);
            cells = nearest.assign(atoms);
        }
        double[][] means = cells.means(atoms);
        double cost = Math.max(0, moment - cells.secondMoment(means));
        return new Partition(Measure.of(means, cells.masses()), cost, nearest::coupling, null);
    }

    private double[][] filled(Measure rows, double[][] kept, int wanted) {
        return KMeans.seeds(rows, kept, wanted, run, run.random("missing atoms"));
    }

    private static double[][] occupied(double[][] atoms, CellSums cells) {
        double[] masses = cells.masses();
        return IntStream.range(0, atoms.length)
                .filter(i -> masses[i] > 0)
                .mapToObj(i -> atoms[i])
                .toArray(double[][]::new);
    }
}
