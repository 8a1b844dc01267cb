package dev.kantor.domains.clusters;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Transport;
import dev.kantor.api.TransportProblem;
import dev.kantor.kernels.CellSums;
import dev.kantor.kernels.KMeans;
import dev.kantor.kernels.Samples;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Optimal transport gives each atom its mass. Starts are free clusters, the largest taking the largest mass, or rows
 * drawn by mass. A shake exchanges the masses of two atoms, or moves one to rows that are badly served.
 */
final class FixedMasses implements Sizing {
    // An entropic backend may blur the cells by this share of the variance within them.
    private static final double BLUR = 0.01;
    private static final double FIRST_BLUR = 1e-3;
    private static final double LEAST_BLUR = 1e-6;

    // What a transport spends on a row besides its distances, in operations.
    private static final double BOOKKEEPING = 250;

    private final double[] masses;
    private final Run run;

    FixedMasses(double[] masses, Run run) {
        this.masses = masses;
        this.run = run;
    }

    @Override
    public int atoms() {
        return masses.length;
    }

    @Override
    public double operations(int dimension) {
        return masses.length * (dimension + 4.0) + BOOKKEEPING;
    }

    @Override
    public Function<double[][], Partition> cutter(Measure rows, double @Nullable [] potentials) {
        return new Cutter(rows, potentials);
    }

    @Override
    public double[][] start(Measure rows, int attempt, SplittableRandom random) {
        if (attempt % 4 == 3) {
            return matched(Samples.of(rows, masses.length, random));
        }
        Measure free = KMeans.centres(rows, masses.length, run, random);
        return attempt % 4 == 1 ? shuffled(matched(free), random) : matched(free);
    }

    @Override
    public double[][] adopt(Measure rows, Measure earlier) {
        return earlier.size() == masses.length ? earlier.points() : matched(earlier);
    }

    @Override
    public double[][] shake(Measure rows, Partition best, int round, SplittableRandom random) {
        double[][] atoms = best.atoms().points();
        int chosen = random.nextInt(atoms.length);
        int[] unlike = IntStream.range(0, atoms.length)
                .filter(i -> masses[i] != masses[chosen])
                .toArray();
        if (unlike.length > 0 && round % 3 != 2) {
            Collections.swap(Arrays.asList(atoms), chosen, unlike[random.nextInt(unlike.length)]);
        } else {
            double[][] more = KMeans.seeds(rows, atoms, atoms.length + 1, run, random);
            atoms[chosen] = more[more.length - 1];
        }
        return atoms;
    }

    // From the largest mass down, each takes the centre that has the most mass left. With as many centres as masses,
    // each is taken once.
    private double[][] matched(Measure centres) {
        double[] left = centres.masses();
        double[][] atoms = new double[masses.length][];
        Integer[] largestFirst = IntStream.range(0, masses.length).boxed().toArray(Integer[]::new);
        Arrays.sort(largestFirst, Comparator.comparingDouble(i -> -masses[i]));
        for (int atom : largestFirst) {
            int fullest = 0;
            for (int centre = 1; centre < left.length; centre++) {
                fullest = left[centre] > left[fullest] + 1e-12 ? centre : fullest;
            }
            atoms[atom] = centres.point(fullest);
            left[fullest] -= left.length >= masses.length ? 2 : masses[atom];
        }
        return atoms;
    }

    private static double[][] shuffled(double[][] atoms, SplittableRandom random) {
        for (int i = 1; i < atoms.length; i++) {
            Collections.swap(Arrays.asList(atoms), i, random.nextInt(i + 1));
        }
        return atoms;
    }

    /** Carries the potentials from one transport to the next. */
    private final class Cutter implements Function<double[][], Partition> {
        private final Measure rows;
        private final double moment;
        private double @Nullable [] potentials;
        private double blur = FIRST_BLUR;

        Cutter(Measure rows, double @Nullable [] potentials) {
            this.rows = rows;
            this.moment = rows.momentAbout(new double[rows.dimension()]);
            this.potentials = potentials;
        }

        @Override
        public Partition apply(double[][] atoms) {
            TransportProblem problem =
                    TransportProblem.of(Measure.of(atoms, masses), rows).withBlur(blur);
            Transport transport = run.transport(potentials == null ? problem : problem.withPotentials(potentials));
            CellSums cells = CellSums.of(transport.coupling(), rows, run);
            double[][] means = cells.means(atoms);
            double cost = Math.max(0, moment - cells.secondMoment(means));
            potentials = transport.potentials();
            blur = Math.max(LEAST_BLUR, BLUR * cost);
            return new Partition(Measure.of(means, masses), cost, transport::coupling, potentials);
        }
    }
}
