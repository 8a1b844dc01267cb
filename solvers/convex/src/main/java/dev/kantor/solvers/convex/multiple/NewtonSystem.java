package dev.kantor.solvers.convex.multiple;

import dev.kantor.api.Run;

/**
 * The linear system of one step of the {@link MultipleProgram}, factored.
 *
 * <p>With {@code flow_ig = weight_ig (<piece_i, feature_g> − level_g)} it asks for {@code Σ_i flow_ig = groupSums_g},
 * {@code Σ_g flow_ig feature_g = atomSums_i + multiple × moment_i} and {@code Σ_i <piece_i, moment_i> = 0}. The last
 * atom's equations follow from the others, and its piece stays zero. Both the groups and the atoms can be eliminated
 * cheaply, so a dense matrix is needed only for whichever are fewer.
 */
interface NewtonSystem {
    /** Up to this size the system on the atoms is taken even if it is the larger, because it keeps more digits. */
    int FEW_UNKNOWNS = 600;

    Change solve(double[] groupSums, double[][] atomSums);

    static NewtonSystem of(double[][] weights, double[][] features, double[][] moments, Run run) {
        return (weights.length - 1) * features.length <= Math.max(FEW_UNKNOWNS, features[0].length)
                ? new SystemOnAtoms(weights, features, moments, run)
                : new SystemOnGroups(weights, features, moments, run);
    }

    /** About how many multiplications one factorisation takes. */
    static double work(int atoms, int features, int groups) {
        double unknowns = (double) atoms * features;
        double order = unknowns <= FEW_UNKNOWNS ? unknowns : Math.min(unknowns, groups);
        return order * order * (Math.max(unknowns, groups) / 2 + order / 6) + 60 * unknowns * groups;
    }

    /** A solution of the system. */
    final class Change {
        final double[] levels;
        final double[][] pieces;
        final double multiple;

        Change(double[] levels, double[][] pieces, double multiple) {
            this.levels = levels;
            this.pieces = pieces;
            this.multiple = multiple;
        }
    }
}
