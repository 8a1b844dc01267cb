package dev.kantor.benchmarks;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;
import dev.kantor.api.Verdict;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Measures answers from their definitions, with plain loops that share no code with the solvers. */
final class IndependentChecks {
    private static final double ROUNDING = 1e-8;

    private IndependentChecks() {}

    /** The cost that no coupling can go below, given any potentials of the atoms. */
    static double dualBound(Measure atoms, double[] potentials, Measure rows) {
        return Vectors.dot(atoms.masses(), potentials) + meanLeast(atoms.points(), potentials, rows);
    }

    /** The mean squared distance from a row to its nearest centre. */
    static double inertia(Measure centres, Measure rows) {
        return meanLeast(centres.points(), new double[centres.size()], rows);
    }

    /** For two lists of points in the same order, the distance within each pair. */
    static double[] distances(Measure first, Measure second) {
        if (first.size() != second.size()) {
            throw new IllegalArgumentException(first.size() + " points cannot be paired with " + second.size());
        }
        return IntStream.range(0, first.size())
                .mapToDouble(j -> Vectors.distance(first.point(j), second.point(j)))
                .toArray();
    }

    /** The root-mean-square distance from denoised rows to their clean points. */
    static double error(Measure denoised, Measure clean) {
        double[] distances = distances(denoised, clean);
        return Math.sqrt(Vectors.dot(distances, distances) / distances.length);
    }

    /** The largest share by which a cluster's mass differs from an equal one. */
    static double imbalance(Coupling coupling) {
        double[] masses = new double[coupling.atoms()];
        coupling.forEach((atom, row, mass) -> masses[atom] += mass);
        return Arrays.stream(masses)
                .map(mass -> Math.abs(mass * masses.length - 1))
                .max()
                .orElseThrow();
    }

    /** Whether a verdict on convex order comes with a martingale coupling, or with a function that refutes it. */
    static boolean proves(Verdict verdict, Measure atoms, Measure rows) {
        return switch (verdict.outcome()) {
            case HOLDS ->
                verdict.coupling()
                        .filter(plan -> isMartingale(plan, atoms, rows))
                        .isPresent();
            case FAILS ->
                verdict.function()
                        .filter(function -> function.meanUnder(atoms) > function.meanUnder(rows))
                        .isPresent();
            case UNDECIDED -> false;
        };
    }

    private static boolean isMartingale(Coupling coupling, Measure atoms, Measure rows) {
        double[] atomsLeft = atoms.masses();
        double[] rowsLeft = rows.masses();
        double[][] drifts = new double[atoms.size()][rows.dimension()];
        double[] negative = {0};
        coupling.forEach((atom, row, mass) -> {
            negative[0] -= Math.min(0, mass);
            atomsLeft[atom] -= mass;
            rowsLeft[row] -= mass;
            Vectors.addTo(drifts[atom], mass, rows.point(row));
            Vectors.addTo(drifts[atom], -mass, atoms.point(atom));
        });
        double drift =
                Arrays.stream(drifts).mapToDouble(IndependentChecks::size).sum() / Math.sqrt(rows.variance());
        return negative[0] + size(atomsLeft) + size(rowsLeft) + drift <= ROUNDING;
    }

    private static double size(double[] errors) {
        return Arrays.stream(errors).map(Math::abs).sum();
    }

    private static double meanLeast(double[][] atoms, double[] potentials, Measure rows) {
        return IntStream.range(0, rows.size())
                .mapToDouble(j -> {
                    double[] row = rows.point(j);
                    double least = Double.POSITIVE_INFINITY;
                    for (int i = 0; i < atoms.length; i++) {
                        least = Math.min(least, Vectors.squaredDistance(atoms[i], row) - potentials[i]);
                    }
                    return rows.mass(j) * least;
                })
                .sum();
    }
}
