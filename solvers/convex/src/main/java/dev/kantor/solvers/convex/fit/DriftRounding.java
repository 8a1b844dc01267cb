package dev.kantor.solvers.convex.fit;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import dev.kantor.kernels.Vectors;
import dev.kantor.solvers.convex.coupling.Atoms;
import dev.kantor.solvers.convex.coupling.ComputedCoupling;
import dev.kantor.solvers.convex.coupling.Dominated;
import dev.kantor.solvers.convex.coupling.GroupCoupling;
import dev.kantor.solvers.convex.coupling.RowGroups;
import java.util.Arrays;
import java.util.Optional;

/**
 * Makes an entropic coupling an exact proof of a radius below one. Contracting the member turns its drift outwards, so only
 * the masses need repair: an atom with too much gives up a share of each row, and those with too little divide what is left
 * (Altschuler, Weed and Rigollet, 2017).
 */
final class DriftRounding {
    /** How far inside the boundary an answer stays, so that a test that is not given its coupling can find one. */
    private static final double ROOM = 2e-6;

    private final RowGroups groups;
    private final GroupCoupling plan;
    private final double[] masses;
    private final double[] kept;
    private final double[] needs;
    private final double[][] means;

    private DriftRounding(RowGroups groups, SoftCells cells, Measure member) {
        this.groups = groups;
        plan = cells.plan;
        masses = member.masses();
        kept = new double[masses.length];
        Arrays.setAll(kept, i -> cells.masses[i] > masses[i] ? masses[i] / cells.masses[i] : 1);
        double[] lacks = new double[masses.length];
        Arrays.setAll(lacks, i -> Math.max(0, masses[i] - cells.masses[i]));
        double lack = Arrays.stream(lacks).sum();
        needs = Vectors.scaled(lacks, lack > 0 ? 1 / lack : 0);
        double[] left = new double[member.dimension()];
        for (int i = 0; i < masses.length; i++) {
            Vectors.addTo(left, 1 - kept[i], cells.sums[i]);
        }
        means = member.points();
        for (int i = 0; i < masses.length; i++) {
            if (masses[i] > Double.MIN_NORMAL) {
                means[i] = Vectors.scaled(cells.sums[i], kept[i] / masses[i]);
                Vectors.addTo(means[i], needs[i] / masses[i], left);
            }
        }
    }

    /** The largest contraction of the member that the cells, once repaired, prove. */
    static Optional<Candidate> near(Shape shape, double radius, RowGroups groups, SoftCells cells, Measure member) {
        DriftRounding rounding = new DriftRounding(groups, cells, member);
        Optional<Candidate> plain = rounding.contracted(shape, radius, member.points());
        return shape.traits().contains(Trait.ANCHORED)
                ? plain
                : Candidate.best(
                        plain, rounding.contracted(shape, radius, Atoms.centred(member.points(), member.masses())));
    }

    private Optional<Candidate> contracted(Shape shape, double radius, double[][] atoms) {
        double multiple = new DriftCone(radius, atoms, masses).largestMultiple(means);
        return Candidate.largest(
                shape, Measure.of(atoms, masses), new Dominated((1 - ROOM) * multiple, any -> coupling()));
    }

    private Coupling coupling() {
        int[] labels = groups.labels();
        Measure rows = groups.rows();
        return new ComputedCoupling(masses.length, rows.size(), (from, to, visitor) -> {
            double[] shares = new double[masses.length];
            for (int row = from; row < to; row++) {
                double left = 0;
                for (int entry = plan.start(labels[row]); entry < plan.start(labels[row] + 1); entry++) {
                    int atom = plan.atom(entry);
                    shares[atom] += kept[atom] * plan.share(entry);
                    left += (1 - kept[atom]) * plan.share(entry);
                }
                for (int i = 0; i < shares.length; i++) {
                    double mass = rows.mass(row) * (shares[i] + left * needs[i]);
                    if (mass > 0) {
                        visitor.visit(i, row, mass);
                    }
                    shares[i] = 0;
                }
            }
        });
    }
}
