package dev.kantor.transport.exact;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.Passes;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/** Where two measures lie and how wide they are, from which come a first guess at the potentials and their range. */
final class PotentialBounds {
    /** Sums of many costs must stay finite. */
    private static final double COST_LIMIT = 1e280;

    private final Measure atoms;
    private final Measure rows;
    private final double largestCost;

    PotentialBounds(Measure atoms, Measure rows, Run run) {
        this.atoms = atoms;
        this.rows = rows;
        double[] origin = atoms.point(0);
        largestCost = 2 * (squaredRadius(atoms, origin, run) + squaredRadius(rows, origin, run));
        if (largestCost > COST_LIMIT) {
            throw new InputException("The points lie too far apart to square their distances. Use larger units.");
        }
    }

    /** A positive bound on every squared distance from an atom to a row, and so on the spread of the potentials. */
    double largestCost() {
        return Math.max(largestCost, 1 / COST_LIMIT);
    }

    /** The potentials whose cells are the atoms' nearest-point cells, once the atoms have the rows' mean and spread. */
    double[] matchingPotentials() {
        double[] atomMean = atoms.mean();
        double[] rowMean = rows.mean();
        double ratio = Math.sqrt(rows.momentAbout(rowMean) / atoms.momentAbout(atomMean));
        double stretch = Double.isFinite(ratio) ? ratio : 1;
        return Arrays.stream(atoms.points())
                .mapToDouble(x -> Vectors.squaredDistance(x, rowMean) - stretch * Vectors.squaredDistance(x, atomMean))
                .toArray();
    }

    /** The potentials within the range that an optimum needs. Those out of it belong to atoms that get no row. */
    double[] clamped(double[] potentials) {
        double top = Arrays.stream(potentials).max().orElseThrow();
        if (Arrays.stream(potentials).allMatch(potential -> top - potential <= largestCost)) {
            return potentials;
        }
        return Arrays.stream(potentials)
                .map(potential -> Math.max(potential - top, -largestCost))
                .toArray();
    }

    private static double squaredRadius(Measure measure, double[] origin, Run run) {
        return Passes.reduce(
                measure,
                run,
                () -> new double[1],
                (most, block) -> most[0] = Math.max(most[0], squaredRadius(block, origin)),
                (most, other) -> most[0] = Math.max(most[0], other[0]))[0];
    }

    private static double squaredRadius(Measure.Block block, double[] origin) {
        double[] squares = new double[block.size()];
        for (int k = 0; k < origin.length; k++) {
            Batch.addSquares(block.column(k), origin[k], squares, squares.length);
        }
        return Arrays.stream(squares).max().orElseThrow();
    }
}
