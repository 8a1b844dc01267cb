package dev.kantor.domains.clusters;

import dev.kantor.api.Coupling;
import dev.kantor.api.MassBounds;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.CellSums;
import dev.kantor.kernels.KMeans;
import dev.kantor.kernels.Samples;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link BoundedTransport} keeps each atom's mass in its range, as in the constrained k-means of Bradley, Bennett and
 * Demiriz (2000). Starts are free clusters, or rows drawn by mass. A shake moves atoms that are short of rows into
 * cells that have too many, or is that of free masses.
 */
final class BoundedMasses implements Sizing {
    // What a transport spends on a row besides its distances, in operations.
    private static final double BOOKKEEPING = 250;

    // An atom that joins another starts this share of the way from it to a random row.
    private static final double OFFSET = 0.01;

    private final MassBounds bounds;
    private final FreeMasses free;
    private final Run run;

    BoundedMasses(MassBounds bounds, Run run) {
        this.bounds = bounds;
        this.free = new FreeMasses(bounds.least().length, run);
        this.run = run;
    }

    @Override
    public int atoms() {
        return free.atoms();
    }

    @Override
    public double operations(int dimension) {
        return free.operations(dimension) + BOOKKEEPING;
    }

    @Override
    public Function<double[][], Partition> cutter(Measure rows, double @Nullable [] potentials) {
        double moment = rows.momentAbout(new double[rows.dimension()]);
        double[] carried = potentials == null ? new double[atoms()] : potentials.clone();
        return atoms -> cut(rows, moment, atoms, carried);
    }

    @Override
    public double[][] start(Measure rows, int attempt, SplittableRandom random) {
        Measure centres =
                attempt % 2 == 0 ? KMeans.centres(rows, atoms(), run, random) : Samples.of(rows, atoms(), random);
        return repeated(centres.points());
    }

    @Override
    public double[][] adopt(Measure rows, Measure earlier) {
        return repeated(free.adopt(rows, earlier));
    }

    @Override
    public double[][] shake(Measure rows, Partition best, int round, SplittableRandom random) {
        double[] potentials = best.potentials();
        if (potentials == null || round % 3 == 2) {
            return repeated(free.shake(rows, best, round, random));
        }
        int[] neediestFirst = IntStream.range(0, atoms())
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(i -> -potentials[i])
                        .thenComparingDouble(best.atoms()::mass))
                .mapToInt(Integer::intValue)
                .toArray();
        double[][] atoms = best.atoms().points();
        // Later rounds choose among more atoms, or each would repeat a move that failed.
        int choice = Math.min(atoms.length / 2, 1 + round / 2);
        int firstNeedy = random.nextInt(choice);
        int firstFull = atoms.length - 1 - random.nextInt(choice);
        for (int move = 0; move <= atoms.length / (12 + 12 * round); move++) {
            double[] place = Vectors.scaled(atoms[neediestFirst[firstFull - move]], 1 - OFFSET);
            Vectors.addTo(place, OFFSET, rows.point(random.nextInt(rows.size())));
            atoms[neediestFirst[firstNeedy + move]] = place;
        }
        return atoms;
    }

    // The potentials are carried from one cut to the next. Where all are zero, no bound is active.
    private Partition cut(Measure rows, double moment, double[][] atoms, double[] carried) {
        BoundedTransport transport = BoundedTransport.solve(atoms, bounds, rows, carried, run);
        double[] potentials = transport.potentials();
        System.arraycopy(potentials, 0, carried, 0, carried.length);
        Coupling coupling = transport.coupling();
        CellSums cells = CellSums.of(coupling, rows, run);
        double[][] means = cells.means(atoms);
        return new Partition(
                Measure.of(means, cells.masses()),
                Math.max(0, moment - cells.secondMoment(means)),
                () -> coupling,
                Arrays.stream(potentials).allMatch(potential -> potential == 0) ? null : potentials);
    }

    // Each range needs an atom, even where there are fewer distinct rows.
    private double[][] repeated(double[][] centres) {
        return IntStream.range(0, atoms())
                .mapToObj(i -> centres[i % centres.length])
                .toArray(double[][]::new);
    }
}
