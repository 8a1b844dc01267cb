package dev.kantor.solvers.convex.fit;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.kernels.Vectors;
import dev.kantor.solvers.convex.coupling.Groups;
import dev.kantor.solvers.convex.coupling.MaxAffineFunction;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The method of multipliers for the martingale of least cost, which is the one of greatest variance. Its unknowns are
 * a member of the shape and an entropic coupling.
 *
 * <p>An iteration couples the atoms with the groups' means under a penalty on the residuals {@code b_i − u_i x_i}
 * (atom {@code x_i} has mass {@code u_i}, and its rows have the weighted sum {@code b_i}), projects on the shape under the same penalty, and moves the multipliers by what is left. An instance serves one thread.
 */
final class AugmentedLagrangian {
    /** What a projection is taken to cost for each number that it returns, in multiplications. */
    private static final double PROJECTION_WORK = 1000;

    private final Shape shape;
    private final Groups groups;
    private final Run run;
    private final boolean fixedMasses;
    private final SoftCoupler coupler;
    private List<Site> sites;
    private double projectionWork;
    private double change = 1;

    private AugmentedLagrangian(Shape shape, Groups groups, List<Site> sites, Run run) {
        this.shape = shape;
        this.groups = groups;
        this.sites = sites;
        this.run = run;
        fixedMasses = shape.fixedMasses().isPresent();
        coupler = new SoftCoupler(groups.means(), fixedMasses, run);
    }

    /** Starts from atoms that have the shape's masses, if it fixes them. */
    static AugmentedLagrangian from(Measure start, Shape shape, Groups groups, Run run) {
        List<Site> sites = IntStream.range(0, start.size())
                .mapToObj(i -> new Site(start.point(i), start.mass(i), 0))
                .toList();
        return new AugmentedLagrangian(shape, groups, sites, run);
    }

    /** A copy of this search, on these or other groups. */
    AugmentedLagrangian on(Groups others) {
        return new AugmentedLagrangian(
                shape, others, sites.stream().map(Site::copy).toList(), run);
    }

    Groups groups() {
        return groups;
    }

    /** The multiplications spent so far. */
    double work() {
        return coupler.work() + projectionWork;
    }

    /** After an iteration: the mean squared step of the atoms, plus their mean squared distance from their rows' means. */
    double change() {
        return change;
    }

    Measure atoms() {
        return Measure.of(Site.atoms(sites), Site.masses(sites));
    }

    /** The convex function that is affine on each cell. */
    MaxAffineFunction pieces() {
        return Site.pieces(sites);
    }

    SoftCells iterate(double penalty, double temperature) {
        double[] stiffness = sites.stream()
                .mapToDouble(site -> penalty / site.paddedMass(sites.size()))
                .toArray();
        SoftCells cells = coupler.couple(sites, stiffness, temperature);
        double[][] atoms = project(cells, stiffness);
        change = 0;
        for (int i = 0; i < atoms.length; i++) {
            Site site = sites.get(i);
            change += cells.masses[i] * Vectors.squaredDistance(site.atom, atoms[i]);
            change += cells.masses[i] * Vectors.squaredDistance(cells.mean(i, atoms[i]), atoms[i]);
            Vectors.addTo(site.multiplier, -stiffness[i], cells.sums[i]);
            Vectors.addTo(site.multiplier, stiffness[i] * cells.masses[i], atoms[i]);
            site.mass = fixedMasses ? site.mass : cells.masses[i];
            site.moveTo(atoms[i]);
        }
        return cells;
    }

    /** Drops the atoms of free mass that have no rows, and merges neighbours within {@code reach}. */
    void prune(double reach) {
        if (!fixedMasses) {
            sites = Sites.busy(
                    sites, Arrays.stream(groups.means().masses()).min().orElseThrow(), reach);
        }
    }

    /** Places the atoms that are spare. An atom may lie between rows, so more atoms than rows can be of use. */
    void refill(double leastGap) {
        sites = Sites.filled(sites, shape.geometry(), Math.min(shape.atoms(), 2 * groups.size()), leastGap);
    }

    private double[][] project(SoftCells cells, double[] stiffness) {
        double[][] targets = new double[sites.size()][];
        double[] weights = new double[targets.length];
        for (int i = 0; i < targets.length; i++) {
            double gain = 1 + stiffness[i] * cells.masses[i];
            targets[i] = cells.mean(i, sites.get(i).atom);
            Vectors.addTo(targets[i], -1 / gain, sites.get(i).multiplier);
            weights[i] = cells.masses[i] * gain;
        }
        projectionWork += PROJECTION_WORK * targets.length * targets[0].length;
        return shape.project(targets, weights, Site.atoms(sites));
    }
}
