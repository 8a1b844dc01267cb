package dev.kantor.solvers.convex.fit;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.CellSums;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@link CouplingStep} for many groups, solved in its small dual by a damped Newton's method.
 *
 * <p>The strictly convex term is minus the temperature times the entropy.
 * The dual has one affine piece for each {@link Site}, and pays for tilts that differ from the
 * multipliers. The lifts add up to the potentials of fixed masses, and fade to zero as free masses settle.
 *
 * <p>The outer iteration diverges unless this is solved well, so the steps go on until the gradient proves it.
 */
final class SoftCoupler implements CouplingStep {
    private static final int MOST_STEPS = 150;
    private static final int MOST_HALVINGS = 20;
    private static final double DIRECTION_ACCURACY = 0.1;
    private static final double ACCURACY = 0.2;

    /** An error in the dual's value, as a share of the temperature, that the sparse plan makes anyway. */
    private static final double NEGLIGIBLE = 1e-5;

    /** How much stiffer a fixed mass is than a residual. */
    private static final double MASS_STIFFNESS = 10;

    /** How many temperatures a piece may move in a first step. */
    private static final double FIRST_RADIUS = 10;

    private final double[][] points;
    private final double[] pointMasses;
    private final boolean fixedMasses;
    private final double moment;
    private final int width;
    private final Run run;
    private int entries;
    private double work;

    SoftCoupler(Measure rows, boolean fixedMasses, Run run) {
        points = rows.points();
        pointMasses = rows.masses();
        this.fixedMasses = fixedMasses;
        this.run = run;
        moment = rows.momentAbout(new double[rows.dimension()]);
        width = rows.dimension() + 1;
        entries = 2 * points.length;
    }

    @Override
    public double work() {
        return work;
    }

    @Override
    public SoftCells couple(List<Site> sites, double[] stiffness, double temperature) {
        Dual dual = new Dual(sites, stiffness, temperature);
        DualPoint point = dual.at(dual.start);
        for (int step = 0; step < MOST_STEPS && run.mayContinue() && (step == 0 || !dual.isSolved(point)); step++) {
            DualPoint next = dual.improve(point);
            if (next == null) {
                break;
            }
            point = next;
        }
        for (int i = 0; i < sites.size(); i++) {
            sites.get(i).lift = point.unknowns[i * width];
            sites.get(i).tilt = Arrays.copyOfRange(point.unknowns, i * width + 1, (i + 1) * width);
        }
        return point.cells;
    }

    private static final class DualPoint {
        private final double[] unknowns;
        private final SoftCells cells;
        private final double value;
        private final double[] descent;

        DualPoint(double[] unknowns, SoftCells cells, double value, double[] descent) {
            this.unknowns = unknowns;
            this.cells = cells;
            this.value = value;
            this.descent = descent;
        }
    }

    private final class Dual {
        private final double[][] atoms;
        private final double[] masses;
        private final double[][] ridge;
        private final double temperature;
        private final double[] start;
        private final double[] anchor;
        private double radius;

        Dual(List<Site> sites, double[] stiffness, double temperature) {
            this.temperature = temperature;
            radius = FIRST_RADIUS * temperature;
            atoms = Site.atoms(sites);
            masses = Site.masses(sites);
            ridge = new double[atoms.length][];
            start = new double[atoms.length * width];
            anchor = new double[start.length];
            for (int i = 0; i < atoms.length; i++) {
                Site site = sites.get(i);
                double massStiffness = fixedMasses
                        ? MASS_STIFFNESS * stiffness[i]
                        : site.inertia(stiffness[i], atoms.length, temperature);
                ridge[i] = new double[] {1 / massStiffness, 1 / stiffness[i]};
                start[i * width] = site.lift;
                anchor[i * width] = fixedMasses ? site.lift : -site.price;
                System.arraycopy(site.tilt, 0, start, i * width + 1, width - 1);
                System.arraycopy(site.multiplier, 0, anchor, i * width + 1, width - 1);
            }
        }

        DualPoint at(double[] unknowns) {
            SoftCells cells = new SoftCells(
                    points, pointMasses, Site.pieces(atoms, unknowns), temperature, entries + entries / 4);
            entries = cells.plan.entries();
            work += (double) points.length * atoms.length * (2 + width / 4.0) + entries * (30.0 + width);
            double value = cells.value;
            double[] descent = new double[unknowns.length];
            for (int i = 0; i < atoms.length; i++) {
                int at = i * width;
                value -= masses[i] * (unknowns[at] - anchor[at]);
                descent[at] = masses[i] - cells.masses[i];
                for (int k = 1; k < width; k++) {
                    descent[at + k] = cells.masses[i] * atoms[i][k - 1] - cells.sums[i][k - 1];
                }
            }
            for (int a = 0; a < unknowns.length; a++) {
                double shift = unknowns[a] - anchor[a];
                value += ridgeOf(a) * shift * shift / 2;
                descent[a] -= ridgeOf(a) * shift;
            }
            return new DualPoint(unknowns, cells, value, descent);
        }

        /** Whether the gradient is small beside the step that the multipliers are about to take. */
        boolean isSolved(DualPoint point) {
            double error = 0;
            double step = 0;
            for (int a = 0; a < anchor.length; a++) {
                double shift = point.unknowns[a] - anchor[a];
                error += point.descent[a] * point.descent[a] / ridgeOf(a);
                step += shift * shift * ridgeOf(a);
            }
            return error <= ACCURACY * ACCURACY * step + NEGLIGIBLE * temperature;
        }

        /** A step downhill, or nothing if rounding hides what it would gain. */
        @Nullable
        DualPoint improve(DualPoint point) {
            SoftHessian hessian = new SoftHessian(
                    point.cells.plan, points, Vectors.scaled(pointMasses, 1 / temperature), atoms, damped(point));
            double[] direction = hessian.solve(point.descent, DIRECTION_ACCURACY);
            work += hessian.work();
            double slope = Vectors.dot(direction, point.descent);
            double length = 1;
            for (int halving = 0; halving < MOST_HALVINGS && length * slope > 1e-24; halving++) {
                double[] unknowns = point.unknowns.clone();
                Vectors.addTo(unknowns, length, direction);
                DualPoint next = at(unknowns);
                double gain = point.value - next.value;
                // The sparse plan blurs a small gain, so a step that overshoots the least value but little counts too.
                if (gain > 1e-3 * length * slope
                        || (Vectors.dot(direction, next.descent) > -0.2 * slope && gain > -NEGLIGIBLE * temperature)) {
                    radius *= length < 1 ? length : gain > 0.45 * slope ? 3 : 1;
                    radius = Math.max(radius, temperature);
                    return next;
                }
                length *= Math.max(0.1, Math.min(0.5, length * slope / (2 * (length * slope - gain))));
            }
            return null;
        }

        /** The ridge that keeps a piece within the radius even where it shares no row, and so has no curvature. */
        private double[][] damped(DualPoint point) {
            double cost = CellSums.of(point.cells.masses, point.cells.sums).costAt(atoms, moment);
            double reach = Math.sqrt(Math.max(temperature, cost));
            double[][] damped = new double[atoms.length][];
            for (int i = 0; i < atoms.length; i++) {
                int at = i * width;
                double tilting = Math.sqrt(Vectors.dot(point.descent, point.descent, at + 1, at + width));
                double damping = (Math.abs(point.descent[at]) + tilting / reach) / radius;
                damped[i] = new double[] {ridge[i][0] + damping, ridge[i][1] + damping * reach * reach};
            }
            return damped;
        }

        private double ridgeOf(int unknown) {
            return ridge[unknown / width][Math.min(unknown % width, 1)];
        }
    }
}
