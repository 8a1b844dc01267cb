package dev.kantor.benchmarks;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;
import dev.kantor.api.Verdict;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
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

    /** The mean squared distance from a row to what its coordinates on the axes, about the mean, rebuild of it. */
    static double residual(double[][] axes, Measure rows) {
        double[] mean = rows.mean();
        Embedding embedding = new Embedding(axes);
        return meanOver(rows, row -> {
            Vectors.addTo(row, -1, mean);
            double[] coordinates = new double[axes.length];
            Arrays.setAll(coordinates, i -> Vectors.dot(axes[i], row));
            return Vectors.squaredDistance(row, embedding.apply(coordinates));
        });
    }

    /** The least ratio of a loading's length to the rows' standard deviation along it. */
    static double shortestLoading(double[][] loadings, Measure rows) {
        Measure.Builder products = Measure.builder(loadings.length);
        for (int j = 0; j < rows.size(); j++) {
            double[] row = rows.point(j);
            double[] product = new double[loadings.length];
            Arrays.setAll(product, i -> Vectors.dot(loadings[i], row));
            products.add(product, rows.mass(j));
        }
        Measure along = products.build();
        double[] variances = along.momentsAbout(along.mean());
        return IntStream.range(0, loadings.length)
                .mapToDouble(
                        i -> variances[i] == 0 ? 0 : Vectors.dot(loadings[i], loadings[i]) / Math.sqrt(variances[i]))
                .min()
                .orElseThrow();
    }

    /** A hash of every number's bits, in order. */
    static long checksum(Measure rows) {
        long hash = 0;
        for (int j = 0; j < rows.size(); j++) {
            hash = 1_000_003 * hash + Arrays.hashCode(rows.point(j));
        }
        return hash;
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
        return meanOver(rows, row -> {
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < atoms.length; i++) {
                least = Math.min(least, Vectors.squaredDistance(atoms[i], row) - potentials[i]);
            }
            return least;
        });
    }

    /** The function gets a copy of each row, on any thread. */
    private static double meanOver(Measure rows, ToDoubleFunction<double[]> function) {
        return IntStream.range(0, rows.size())
                .parallel()
                .mapToDouble(j -> rows.mass(j) * function.applyAsDouble(rows.point(j)))
                .sum();
    }
}
