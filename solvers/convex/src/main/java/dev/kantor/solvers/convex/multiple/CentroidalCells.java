package dev.kantor.solvers.convex.multiple;

import dev.kantor.api.Coupling;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Transport;
import dev.kantor.api.TransportProblem;
import dev.kantor.kernels.CellSums;
import dev.kantor.kernels.Nearest;
import dev.kantor.kernels.Vectors;
import dev.kantor.solvers.convex.coupling.Atoms;
import dev.kantor.solvers.convex.coupling.ComputedCoupling;
import dev.kantor.solvers.convex.coupling.Dominated;
import dev.kantor.solvers.convex.coupling.MaxAffineFunction;
import dev.kantor.solvers.convex.coupling.Residual;

/**
 * Settles, at any size, the atoms that are a multiple of the means of their own cells: cluster centres, or the rows
 * themselves.
 *
 * <p>The cells are the pieces of a convex function, which bounds the multiple by that of Kantorovich dominance. For such
 * atoms the cells are also a martingale coupling that meets the bound.
 */
final class CentroidalCells {
    private static final double SAME_MASSES = 1e-12;

    private final Atoms atoms;
    private final Measure rows;
    private final Run run;

    private CentroidalCells(Atoms atoms, Measure rows, Run run) {
        this.atoms = atoms;
        this.rows = rows;
        this.run = run;
    }

    /** Tries the cells of the nearest atoms, and then those of optimal transport. */
    static Bracket bracket(Atoms atoms, Measure rows, Run run) {
        CentroidalCells cells = new CentroidalCells(atoms, rows, run);
        Nearest nearest = new Nearest(rows, run);
        nearest.assign(atoms.offsets());
        Bracket bracket = cells.narrow(Bracket.open(atoms, rows), nearest.coupling(), new double[atoms.size()]);
        return bracket.isClosed() || !run.mayContinue() ? bracket : cells.byTransport(bracket);
    }

    private Bracket byTransport(Bracket known) {
        Transport transport;
        try {
            transport = run.transport(TransportProblem.of(Measure.of(atoms.offsets(), atoms.masses()), rows));
        } catch (InputException noBackendTakesIt) {
            return known;
        }
        return narrow(known, transport.coupling(), transport.potentials());
    }

    private Bracket narrow(Bracket known, Coupling coupling, double[] potentials) {
        MaxAffineFunction pieces = MaxAffineFunction.ofCells(atoms.offsets(), potentials);
        Bracket bracket = known.lowered(pieces.multipleBound(pieces.meanUnder(rows, run), atoms, rows.mean()), pieces);
        CellSums cells = CellSums.of(coupling, rows, run);
        double multiple = cells.correlation(atoms.offsets()) / cells.secondMoment(atoms.offsets());
        boolean martingale = Vectors.distance(cells.masses(), atoms.masses()) <= SAME_MASSES
                && Residual.of(cells, Vectors.scaled(atoms.offsets(), multiple), atoms.masses()) <= run.tolerance();
        if (!martingale) {
            return bracket;
        }
        double undiluted = multiple * (1 - Residual.ROUNDING);
        return bracket.raised(new Dominated(
                multiple,
                factor -> ComputedCoupling.diluted(
                        coupling, factor < undiluted ? factor / multiple : 1, atoms.masses(), rows)));
    }
}
