package dev.kantor.solvers.convex.fit;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.solvers.convex.coupling.RowGroups;
import java.util.List;

/**
 * The coupling step of the augmented Lagrangian.
 *
 * <p>Over couplings it minimises half the mean squared distance, plus {@code Σ_i stiffness_i |r_i|² / 2 − <multiplier_i,
 * r_i>} on the residuals {@code r_i = b_i − u_i x_i}, plus a like penalty on changes of mass, plus a strictly convex
 * term in proportion to the temperature.
 */
interface CouplingStep {
    /** Up to this many groups for each column, most groups are shared among atoms and the dual is far from smooth. */
    int FEW_GROUPS_FOR_A_COLUMN = 3;

    /** With fewer columns, Newton's method on the dual is cheap whatever the groups. */
    int MANY_COLUMNS = 8;

    /** Whether there are few points for their many columns. */
    static boolean isWide(Measure points) {
        return points.dimension() >= MANY_COLUMNS && points.size() <= FEW_GROUPS_FOR_A_COLUMN * points.dimension();
    }

    /** The method that suits the numbers of groups and of columns. */
    static CouplingStep of(RowGroups groups, boolean fixedMasses, Run run) {
        return isWide(groups.means())
                ? new GramCoupler(groups, fixedMasses, run)
                : new SoftCoupler(groups.means(), fixedMasses, run);
    }

    /** Couples the sites' atoms, and leaves in each site the dual variables that do so. */
    SoftCells couple(List<Site> sites, double[] stiffness, double temperature);

    /** The multiplications spent so far. */
    double work();
}
