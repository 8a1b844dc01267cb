package dev.kantor.solvers.convex.multiple;

import dev.kantor.api.Run;
import dev.kantor.kernels.Vectors;
import dev.kantor.solvers.convex.coupling.Atoms;
import dev.kantor.solvers.convex.coupling.Dominated;
import dev.kantor.solvers.convex.coupling.GroupCoupling;
import dev.kantor.solvers.convex.coupling.MartingaleRepair;
import dev.kantor.solvers.convex.coupling.MaxAffineFunction;
import dev.kantor.solvers.convex.coupling.RowGroups;
import dev.kantor.solvers.convex.coupling.Whitening;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The linear program for the largest multiple of some atoms that the groups' means dominate, by Mehrotra's
 * predictor–corrector method.
 *
 * <p>The primal unknowns are the multiple and the flow from each atom to each group. The dual ones are an affine piece
 * for each atom and a level for each group that no piece may exceed there. The independent coupling is feasible for the
 * multiple zero, so both sides start feasible and stay so: every step gives a coupling and a convex function.
 */
final class MultipleProgram {
    private static final double TO_THE_BOUNDARY = 0.995;
    private static final int MOST_REFINEMENTS = 3;
    private static final double ROUNDING = 1e-14;

    private final RowGroups groups;
    private final Whitening whitening;
    private final Run run;
    private final double[][] features;
    private final double[] groupMasses;
    private final double[] sourceMasses;
    private final double[][] coordinates;
    private final int[] order;
    private final double[] masses;
    private final double[][] moments;
    private final double spread;
    private final double[][] flows;
    private final double[][] slacks;
    private final double[][] pieces;
    private double multiple;

    MultipleProgram(Atoms atoms, RowGroups groups, Whitening whitening, Run run) {
        this.groups = groups;
        this.whitening = whitening;
        this.run = run;
        features = whitening.features();
        groupMasses = groups.means().masses();
        sourceMasses = atoms.masses();
        coordinates = whitening.centredCoordinates(atoms.offsets(), sourceMasses);
        // The last atom collects the others' rounding, which the heaviest can best bear.
        order = IntStream.range(0, atoms.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> sourceMasses[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        masses = Arrays.stream(order).mapToDouble(i -> sourceMasses[i]).toArray();
        spread = Math.sqrt(Arrays.stream(order)
                .mapToDouble(i -> sourceMasses[i] * Vectors.dot(coordinates[i], coordinates[i]))
                .sum());
        moments = new double[masses.length][features.length];
        pieces = new double[masses.length][features.length];
        flows = new double[masses.length][];
        slacks = new double[masses.length][];
        start();
    }

    /** The distance between the two sides' objectives, as a share of the dual one. */
    double gap() {
        double gap = complementarity();
        return gap / (gap + Math.max(0, multiple));
    }

    /** Takes one step, unless rounding leaves none to take. */
    boolean step() {
        double[][] weights = new double[masses.length][groupMasses.length];
        for (int i = 0; i < masses.length; i++) {
            for (int g = 0; g < groupMasses.length; g++) {
                weights[i][g] = flows[i][g] / slacks[i][g];
            }
        }
        NewtonSystem system = NewtonSystem.of(weights, features, moments, run);
        Step step = new Step(system, weights);
        step.solve();
        step.aimAtTheCentre();
        double defect = step.solve();
        for (int round = 0; round < MOST_REFINEMENTS && defect > ROUNDING; round++) {
            defect = step.solve();
        }
        return step.take();
    }

    /** What the flows prove, once their rounding is repaired. */
    Dominated dominated() {
        GroupCoupling plan = new GroupCoupling(groupMasses.length, groupMasses.length * masses.length);
        for (int g = 0; g < groupMasses.length; g++) {
            for (int i = 0; i < masses.length; i++) {
                plan.add(order[i], flows[i][g]);
            }
            plan.closeGroup();
        }
        return MartingaleRepair.of(groups, whitening, plan, sourceMasses, coordinates, multiple / spread);
    }

    /** The dual's pieces, in the rows' own columns. */
    MaxAffineFunction pieces() {
        double[][] slopes = new double[masses.length][];
        double[] intercepts = new double[masses.length];
        for (int i = 0; i < masses.length; i++) {
            slopes[order[i]] = whitening.slope(Arrays.copyOfRange(pieces[i], 1, features.length));
            intercepts[order[i]] = pieces[i][0] - Vectors.dot(slopes[order[i]], whitening.mean());
        }
        return new MaxAffineFunction(slopes, intercepts);
    }

    private void start() {
        double[] last = coordinates[order[masses.length - 1]];
        double[] levels = new double[groupMasses.length];
        for (int i = 0; i < masses.length; i++) {
            for (int k = 1; k < features.length; k++) {
                moments[i][k] = masses[i] * coordinates[order[i]][k - 1] / spread;
                pieces[i][k] = (coordinates[order[i]][k - 1] - last[k - 1]) / spread;
            }
            flows[i] = Vectors.scaled(groupMasses, masses[i]);
            double[] values = Features.values(features, pieces[i]);
            Arrays.setAll(levels, g -> Math.max(levels[g], values[g]));
            slacks[i] = values;
        }
        for (double[] slack : slacks) {
            Arrays.setAll(slack, g -> levels[g] + 1 - slack[g]);
        }
    }

    private double complementarity() {
        return IntStream.range(0, masses.length)
                .mapToDouble(i -> Vectors.dot(flows[i], slacks[i]))
                .sum();
    }

    /** The longest step, of at most one, that keeps the values positive. */
    private static double reach(double[][] values, double[][] changes, double share) {
        double reach = 1 / share;
        for (int i = 0; i < values.length; i++) {
            double[] value = values[i];
            double[] change = changes[i];
            for (int g = 0; g < value.length; g++) {
                if (value[g] + reach * change[g] < 0) {
                    reach = -value[g] / change[g];
                }
            }
        }
        return share * reach;
    }

    /** A direction. It begins with the flows that complementarity asks for, and each solve mends its defects. */
    private final class Step {
        private final NewtonSystem system;
        private final double[][] weights;
        private final double[][] flowChanges = Vectors.scaled(flows, -1);
        private final double[][] slackChanges = new double[masses.length][groupMasses.length];
        private final double[][] pieceChanges = new double[masses.length][features.length];
        private double multipleChange;

        Step(NewtonSystem system, double[][] weights) {
            this.system = system;
            this.weights = weights;
        }

        /** Corrects the direction so that it ends on the marginals and moments. Returns the defect that it found. */
        double solve() {
            double[] groupSums = groupMasses.clone();
            double[][] atomSums = new double[masses.length][];
            double defect = 0;
            for (int i = 0; i < masses.length; i++) {
                double[] after = flows[i].clone();
                Vectors.addTo(after, 1, flowChanges[i]);
                Vectors.addTo(groupSums, -1, after);
                atomSums[i] = Vectors.scaled(moments[i], multiple + multipleChange);
                atomSums[i][0] = masses[i];
                Vectors.addTo(atomSums[i], -1, Features.moments(features, after));
                defect += Math.sqrt(Vectors.dot(atomSums[i], atomSums[i]));
            }
            defect += Arrays.stream(groupSums).map(Math::abs).sum();
            if (defect > ROUNDING) {
                add(system.solve(groupSums, atomSums));
            }
            return defect;
        }

        private void add(NewtonSystem.Change change) {
            multipleChange += change.multiple;
            for (int i = 0; i < masses.length; i++) {
                double[] excess = Features.values(features, change.pieces[i]);
                Vectors.addTo(excess, -1, change.levels);
                Vectors.addTo(flowChanges[i], 1, Features.times(weights[i], excess));
                Vectors.addTo(slackChanges[i], -1, excess);
                Vectors.addTo(pieceChanges[i], 1, change.pieces[i]);
            }
        }

        /** Adds the second-order term, and as much centring as the predictor's progress calls for. */
        void aimAtTheCentre() {
            double primal = reach(flows, flowChanges, 1);
            double dual = reach(slacks, slackChanges, 1);
            double predicted = 0;
            for (int i = 0; i < masses.length; i++) {
                for (int g = 0; g < groupMasses.length; g++) {
                    predicted +=
                            (flows[i][g] + primal * flowChanges[i][g]) * (slacks[i][g] + dual * slackChanges[i][g]);
                }
            }
            double progress = predicted / complementarity();
            double centre = progress * progress * predicted / ((double) masses.length * groupMasses.length);
            for (int i = 0; i < masses.length; i++) {
                for (int g = 0; g < groupMasses.length; g++) {
                    flowChanges[i][g] += (centre - flowChanges[i][g] * slackChanges[i][g]) / slacks[i][g];
                }
            }
        }

        boolean take() {
            double primal = reach(flows, flowChanges, TO_THE_BOUNDARY);
            double dual = reach(slacks, slackChanges, TO_THE_BOUNDARY);
            if (!Double.isFinite(multipleChange) || !(primal + dual > 1e-8)) {
                return false;
            }
            multiple += primal * multipleChange;
            for (int i = 0; i < masses.length; i++) {
                Vectors.addTo(flows[i], primal, flowChanges[i]);
                Vectors.addTo(slacks[i], dual, slackChanges[i]);
                Vectors.addTo(pieces[i], dual, pieceChanges[i]);
            }
            return true;
        }
    }
}
