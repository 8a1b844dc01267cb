package dev.kantor.kernels.search;

import dev.kantor.api.Coupling;
import dev.kantor.api.Stop;
import dev.kantor.kernels.CellSums;
import dev.kantor.kernels.Vectors;

/**
 * A member of a shape, fitted to the rows times a dilation, with its coupling to the rows themselves. Immutable.
 *
 * <p>With free masses, every atom has some, unless the shape has {@link dev.kantor.api.Trait#STABLE_ATOMS}.
 */
public final class Fit {
    private final double[][] atoms;
    private final Cells cells;
    private final double dilation;
    private final double loss;
    private final Stop stop;

    Fit(double[][] atoms, Cells cells, double dilation, double loss, Stop stop) {
        this.atoms = atoms;
        this.cells = cells;
        this.dilation = dilation;
        this.loss = loss;
        this.stop = stop;
    }

    public double[][] atoms() {
        return Vectors.copy(atoms);
    }

    public CellSums sums() {
        return cells.sums;
    }

    public Coupling coupling() {
        return cells.coupling();
    }

    /** The factor by which the rows were multiplied. At one, this is a plain least-squares fit. */
    public double dilation() {
        return dilation;
    }

    /** The mean squared distance to the dilated rows plus the shape's penalty, over the dilation squared. */
    public double loss() {
        return loss;
    }

    /** The greatest factor of the atoms for which the coupling proves Kantorovich dominance. */
    public double largestMultiple() {
        return largestMultiple(sums(), atoms);
    }

    /** The same for any atoms and their cells: {@code E<x, y> / E|x|²}. */
    public static double largestMultiple(CellSums cells, double[][] atoms) {
        double moment = cells.secondMoment(atoms);
        return moment > 0 ? Math.max(0, cells.correlation(atoms) / moment) : 1;
    }

    public Stop stop() {
        return stop;
    }

    Cells cells() {
        return cells;
    }

    /** The atoms on the scale of the rows. */
    public double[][] sites() {
        return Vectors.scaled(atoms, 1 / dilation);
    }

    Fit ended(Cells kept, Stop why) {
        return new Fit(atoms, kept, dilation, loss, why);
    }
}
