package dev.kantor.solvers.convex.coupling;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/**
 * Makes a coupling that is nearly a martingale an exact one, for slightly contracted atoms.
 *
 * <p>The whitening's features are orthonormal, so adding {@code <deficit_i, feature_g>} to atom {@code i}'s share of group
 * {@code g} gives the atom just the mass and the moment that it lacks, and leaves each group whole. Shares that this
 * makes negative are lifted by mixing in the independent coupling, which contracts the atoms. The loss is in proportion
 * to the deficits.
 */
public final class MartingaleRepair {
    private final RowGroups groups;
    private final double[][] features;
    private final GroupCoupling plan;
    private final double[] masses;
    private final double[][] deficits;

    private MartingaleRepair(
            RowGroups groups, Whitening whitening, GroupCoupling plan, double[] masses, double[][] coordinates) {
        this.groups = groups;
        this.features = whitening.features();
        this.plan = plan;
        this.masses = masses;
        deficits = new double[features.length][masses.length];
        for (int k = 0; k < features.length; k++) {
            for (int i = 0; i < masses.length; i++) {
                deficits[k][i] = masses[i] * (k == 0 ? 1 : coordinates[i][k - 1]);
            }
            for (int g = 0; g < groups.size(); g++) {
                double moment = groups.means().mass(g) * features[k][g];
                for (int entry = plan.start(g); entry < plan.start(g + 1); entry++) {
                    deficits[k][plan.atom(entry)] -= plan.share(entry) * moment;
                }
            }
        }
    }

    /**
     * Repairs a plan whose atoms' means are near {@code aim} times the atoms.
     *
     * @param whitening the whitening of the groups' means
     * @param masses positive for each atom that the plan uses
     * @param coordinates the atoms in those coordinates, centred
     */
    public static Dominated of(
            RowGroups groups,
            Whitening whitening,
            GroupCoupling plan,
            double[] masses,
            double[][] coordinates,
            double aim) {
        MartingaleRepair repair =
                new MartingaleRepair(groups, whitening, plan, masses, Vectors.scaled(coordinates, aim));
        return new Dominated(aim / (1 + repair.lift()), multiple -> repair.coupling(multiple / aim));
    }

    /** The least multiple of the independent coupling that leaves no share negative. */
    private double lift() {
        double[] shares = new double[masses.length];
        double lift = 0;
        for (int g = 0; g < groups.size(); g++) {
            correctedShares(g, shares);
            for (int i = 0; i < shares.length; i++) {
                if (-shares[i] > lift * masses[i]) {
                    lift = -shares[i] / masses[i];
                }
            }
        }
        return lift;
    }

    private Coupling coupling(double kept) {
        int[] labels = groups.labels();
        Measure rows = groups.rows();
        return new ComputedCoupling(masses.length, rows.size(), (from, to, visitor) -> {
            double[] shares = new double[masses.length];
            for (int row = from; row < to; row++) {
                correctedShares(labels[row], shares);
                for (int i = 0; i < shares.length; i++) {
                    double mass = rows.mass(row) * (kept * shares[i] + (1 - kept) * masses[i]);
                    if (mass > 0) {
                        visitor.visit(i, row, mass);
                    }
                }
            }
        });
    }

    private void correctedShares(int group, double[] shares) {
        Arrays.fill(shares, 0);
        for (int k = 0; k < features.length; k++) {
            Vectors.addTo(shares, features[k][group], deficits[k]);
        }
        for (int entry = plan.start(group); entry < plan.start(group + 1); entry++) {
            shares[plan.atom(entry)] += plan.share(entry);
        }
    }
}
