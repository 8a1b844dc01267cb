package dev.kantor.kernels.search;

import dev.kantor.api.Coupling;
import dev.kantor.api.Stop;
import dev.kantor.kernels.CellSums;
import dev.kantor.kernels.Vectors;

/**
 * A member of a shape, fitted to the rows times a dilation, with its coupling to the rows themselves. Immutable.
 *
 * <p>With free masses, every atom has some.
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

    /** {@code E<x, y> − E|x|²}. Where it is not negative, the coupling proves Kantorovich dominance. */
    public double slack() {
        return sums().correlation(atoms) - sums().secondMoment(atoms);
    }

    public Stop stop() {
        return stop;
    }

    Cells cells() {
        return cells;
    }

    /** The atoms on the scale of the rows. */
    double[][] sites() {
        return Vectors.scaled(atoms, 1 / dilation);
    }

    Fit ended(Cells kept, Stop why) {
        return new Fit(atoms, kept, dilation, loss, why);
    }
}
