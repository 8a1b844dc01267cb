package dev.kantor.solvers.convex.fit;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import dev.kantor.kernels.Vectors;
import dev.kantor.solvers.convex.coupling.Atoms;
import dev.kantor.solvers.convex.coupling.Dominated;
import dev.kantor.solvers.convex.coupling.GroupCoupling;
import dev.kantor.solvers.convex.coupling.MartingaleRepair;
import dev.kantor.solvers.convex.coupling.Residual;
import dev.kantor.solvers.convex.coupling.RowGroups;
import dev.kantor.solvers.convex.coupling.Whitening;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Rounds an entropic coupling with one set of groups to an exact martingale, for a member that is nearly as good. */
final class MartingaleRounding {
    /** The standard deviations up to which an axis counts as thin, from none to all. */
    private static final List<Double> WIDTHS = List.of(0.0, 1e-5, 1e-3, Double.POSITIVE_INFINITY);

    /** How far inside the boundary an answer stays, so that a test that is not given its coupling can find one. */
    private static final double ROOM = 1e-6;

    private static final int MOST_CENTRINGS = 100;

    private final Shape shape;
    private final RowGroups groups;
    private final double thickness;
    private final Whitening whitening;

    MartingaleRounding(Shape shape, RowGroups groups, Run run) {
        this.shape = shape;
        this.groups = groups;
        thickness = run.tolerance() / 20;
        whitening = new Whitening(groups.means(), thickness);
    }

    /**
     * The best of a few answers between two extremes. The atoms are a member, and are contracted until the plan can be
     * repaired for them. The means of the cells need no repair, and are contracted until they are a member, if that
     * helps. In between, the atoms go to the means along the rows' thin axes alone, where a repair costs most and a
     * constraint hardly notices.
     *
     * @param dilation the cells' means are near the member times this
     */
    Optional<Candidate> near(Measure member, SoftCells cells, double dilation) {
        return WIDTHS.stream()
                .map(whitening::rankAbove)
                .distinct()
                .map(firstAxis -> repaired(
                        drawnToMeans(member.points(), cells, dilation, firstAxis),
                        member.masses(),
                        cells.plan,
                        dilation))
                .reduce(Optional.empty(), Candidate::best);
    }

    /** A member, contracted until any coupling of it with the rows can be repaired. That loses much, but needs no search. */
    Optional<Candidate> from(Measure member, Coupling coupling) {
        int[] labels = groups.labels();
        double[][] shares = new double[groups.size()][member.size()];
        coupling.forEach((atom, row, mass) -> shares[labels[row]][atom] += mass);
        GroupCoupling plan = new GroupCoupling(shares.length, 2 * shares.length);
        for (double[] group : shares) {
            IntStream.range(0, group.length).filter(i -> group[i] > 0).forEach(i -> plan.add(i, group[i]));
            plan.closeGroup();
        }
        return repaired(member.points(), member.masses(), plan, 1);
    }

    private double[][] drawnToMeans(double[][] atoms, SoftCells cells, double dilation, int firstAxis) {
        for (int i = 0; i < atoms.length; i++) {
            double[] step = Vectors.scaled(cells.mean(i, Vectors.scaled(atoms[i], dilation)), 1 / dilation);
            Vectors.addTo(step, -1, atoms[i]);
            Vectors.addTo(atoms[i], 1, whitening.along(step, firstAxis));
        }
        return atoms;
    }

    private Optional<Candidate> repaired(double[][] places, double[] masses, GroupCoupling plan, double dilation) {
        double[][] member = shape.traits().contains(Trait.ANCHORED) ? centredMember(places, masses) : places;
        double[][] atoms = withinHull(Atoms.centred(member, masses), masses);
        Dominated dominated = MartingaleRepair.of(
                groups, whitening, plan, masses, whitening.centredCoordinates(atoms, masses), dilation);
        return Candidate.largest(
                shape,
                Measure.of(atoms, masses),
                new Dominated((1 - ROOM) * dominated.multiple(), dominated.couplings()));
    }

    /** Alternates between the shape and the measures of mean zero, since a shift alone would move the anchored atoms. */
    private double[][] centredMember(double[][] places, double[] masses) {
        double[][] atoms = places;
        double offset = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_CENTRINGS && offset > Residual.ROUNDING; step++) {
            atoms = shape.project(Atoms.centred(atoms, masses), masses, atoms);
            double[] mean = Vectors.mean(atoms, masses);
            double before = offset;
            offset = Math.sqrt(Vectors.dot(mean, mean));
            if (offset >= before) {
                break;
            }
        }
        return atoms;
    }

    /** Atoms that stray from the rows' affine hull by rounding alone stay as they are, and so stay a member. */
    private double[][] withinHull(double[][] atoms, double[] masses) {
        double[][] inside = Arrays.stream(atoms).map(whitening::inHull).toArray(double[][]::new);
        double stray = 0;
        for (int i = 0; i < atoms.length; i++) {
            stray += masses[i] * Vectors.distance(atoms[i], inside[i]);
        }
        return stray > thickness ? inside : atoms;
    }
}
