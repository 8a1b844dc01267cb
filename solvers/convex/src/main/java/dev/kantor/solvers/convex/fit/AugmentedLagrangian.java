package dev.kantor.solvers.convex.fit;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import dev.kantor.kernels.Vectors;
import dev.kantor.solvers.convex.coupling.MaxAffineFunction;
import dev.kantor.solvers.convex.coupling.RowGroups;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The method of multipliers for the martingale of least cost, which is the one of greatest variance. Its unknowns are
 * a member of the shape and an entropic coupling.
 *
 * <p>An iteration couples the atoms with the groups' means under a penalty on the residuals {@code b_i − u_i x_i}
 * (atom {@code x_i} has mass {@code u_i}, and its rows have the weighted sum {@code b_i}), projects on the shape under
 * the same penalty, and moves the multipliers by what is left. At a radius below one, a {@link
 * DriftStep} replaces the projection. An instance serves one thread.
 */
final class AugmentedLagrangian {
    /** What a projection is taken to cost for each atom and dimension of the span, in multiplications. */
    private static final double PROJECTION_WORK = 1000;

    private final Shape shape;
    private final RowGroups groups;
    private final Run run;
    private final boolean fixedMasses;
    private final double radius;
    private final double dilation;
    private final CouplingStep coupler;
    private List<Site> sites;
    private double projectionWork;
    private double change = 1;

    private AugmentedLagrangian(
            Shape shape, double radius, RowGroups groups, List<Site> sites, double dilation, Run run) {
        this.radius = radius;
        this.dilation = dilation;
        this.shape = shape;
        this.groups = groups;
        this.sites = sites;
        this.run = run;
        fixedMasses = shape.fixedMasses().isPresent();
        coupler = CouplingStep.of(groups, fixedMasses, run);
    }

    /** Starts from atoms that have the shape's masses, if it fixes them. */
    static AugmentedLagrangian from(Measure start, Shape shape, double radius, RowGroups groups, Run run) {
        List<Site> sites = IntStream.range(0, start.size())
                .mapToObj(i -> new Site(start.point(i), start.mass(i), 0))
                .toList();
        return new AugmentedLagrangian(shape, radius, groups, sites, 1, run);
    }

    /** A copy of this search, on these or other groups. */
    AugmentedLagrangian on(RowGroups others) {
        return new AugmentedLagrangian(
                shape, radius, others, sites.stream().map(Site::copy).toList(), dilation, run);
    }

    /** A copy that seeks a martingale for a member times {@code factor}, which leaves the member itself a margin. */
    AugmentedLagrangian dilated(double factor) {
        return new AugmentedLagrangian(
                shape, radius, groups, sites.stream().map(Site::copy).toList(), factor, run);
    }

    /** One under convex order. */
    double radius() {
        return radius;
    }

    double dilation() {
        return dilation;
    }

    /** Sets the multipliers that make a start's distances those of the rows before they were widened. */
    void offset(Discount discount) {
        sites.forEach(site -> site.multiplier = Vectors.scaled(discount.times(site.atom), -1));
    }

    RowGroups groups() {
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

    /** The member, without the dilation. */
    Measure atoms() {
        return Measure.of(Vectors.scaled(Site.members(sites), 1 / dilation), Site.masses(sites));
    }

    /** The convex function that is affine on each cell. */
    MaxAffineFunction pieces() {
        return Site.pieces(sites);
    }

    SoftCells iterate(double penalty, double temperature, Discount discount) {
        double[] stiffness = sites.stream()
                .mapToDouble(site -> penalty / site.paddedMass(sites.size()))
                .toArray();
        projectionWork += PROJECTION_WORK * sites.size() * Math.min(sites.get(0).atom.length, groups.size());
        if (radius == 1) {
            return iterateWithoutDrift(stiffness, temperature, discount);
        }
        SoftCells cells = couple(stiffness, temperature);
        change = DriftStep.take(sites, cells, shape, radius, penalty, dilation);
        for (int i = 0; i < sites.size() && !fixedMasses; i++) {
            sites.get(i).mass = cells.masses[i];
        }
        return cells;
    }

    private SoftCells iterateWithoutDrift(double[] stiffness, double temperature, Discount discount) {
        double[][] pulls = sites.stream().map(site -> discount.times(site.atom)).toArray(double[][]::new);
        for (int i = 0; i < pulls.length; i++) {
            sites.get(i).price = Vectors.dot(sites.get(i).atom, pulls[i]) / 2;
        }
        SoftCells cells = couple(stiffness, temperature);
        double[][] atoms = project(cells, stiffness, pulls);
        change = 0;
        for (int i = 0; i < atoms.length; i++) {
            Site site = sites.get(i);
            change += cells.masses[i] * Vectors.squaredDistance(site.atom, atoms[i]);
            change += cells.masses[i] * Vectors.squaredDistance(cells.mean(i, atoms[i]), atoms[i]);
            Vectors.addTo(site.multiplier, -stiffness[i], cells.sums[i]);
            Vectors.addTo(site.multiplier, stiffness[i] * cells.masses[i], atoms[i]);
            site.mass = fixedMasses ? site.mass : cells.masses[i];
            site.moveTo(atoms[i], atoms[i]);
        }
        return cells;
    }

    /** Drops the atoms of free mass that have no rows, and merges neighbours within {@code reach}. Stable atoms are only marked idle. */
    void prune(double reach) {
        if (fixedMasses) {
            return;
        }
        double lightest = Arrays.stream(groups.means().masses()).min().orElseThrow();
        if (shape.traits().contains(Trait.STABLE_ATOMS)) {
            sites.forEach(site -> site.idle = Sites.isIdle(site, lightest, sites.size()));
        } else {
            sites = Sites.busy(sites, lightest, reach);
        }
    }

    /** Places the atoms that are spare. An atom may lie between rows, so more atoms than rows can be of use. */
    void refill(double leastGap) {
        sites = Sites.filled(sites, shape.geometry(), Math.min(shape.atoms(), 2 * groups.size()), leastGap);
    }

    private SoftCells couple(double[] stiffness, double temperature) {
        int[] active =
                IntStream.range(0, sites.size()).filter(i -> !sites.get(i).idle).toArray();
        SoftCells cells = coupler.couple(
                Arrays.stream(active).mapToObj(sites::get).toList(),
                Arrays.stream(active).mapToDouble(i -> stiffness[i]).toArray(),
                temperature);
        return active.length == sites.size()
                ? cells
                : new SoftCells(
                        groups.means().points(), groups.means().masses(), cells.plan.renumbered(active), sites.size());
    }

    /** The discount enters by its gradient, {@code pulls}, as a projection knows only plain distances. */
    private double[][] project(SoftCells cells, double[] stiffness, double[][] pulls) {
        double[][] targets = new double[sites.size()][];
        double[] weights = new double[targets.length];
        for (int i = 0; i < targets.length; i++) {
            double gain = 1 + stiffness[i] * cells.masses[i];
            targets[i] = cells.mean(i, sites.get(i).atom);
            Vectors.addTo(targets[i], -1 / gain, sites.get(i).multiplier);
            Vectors.addTo(targets[i], -1 / gain, pulls[i]);
            weights[i] = cells.masses[i] * gain;
        }
        return projectDilated(shape, targets, weights, Site.atoms(sites), dilation);
    }

    /** The projection on the shape times {@code dilation}. */
    static double[][] projectDilated(
            Shape shape, double[][] targets, double[] weights, double[][] current, double dilation) {
        return Vectors.scaled(
                shape.project(Vectors.scaled(targets, 1 / dilation), weights, Vectors.scaled(current, 1 / dilation)),
                dilation);
    }
}
