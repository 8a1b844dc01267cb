package dev.kantor.solvers.convex.fit;

import dev.kantor.api.Shape;
import dev.kantor.kernels.Vectors;
import dev.kantor.solvers.convex.coupling.Atoms;
import java.util.List;

/**
 * The projection step of the {@link AugmentedLagrangian} at a radius below one.
 *
 * <p>The martingale is then sought for the points {@code p = x + w}, where {@code x} is a member and the drift {@code w} lies in
 * its {@link DriftCone}. The objective gains {@code (E|p|² − Var x) / 2}, so that it is still the member's variance that
 * counts. With that term linearised, the best drift is a projection on the cone, and what is left is a smooth function of
 * {@code x}, on which the member takes one projected gradient step.
 */
final class DriftStep {
    private DriftStep() {}

    /** Moves each site's member, point, multiplier and price. Returns the {@link AugmentedLagrangian#change()}. */
    static double take(List<Site> sites, SoftCells cells, Shape shape, double radius, double penalty, double dilation) {
        double gain = 1 + penalty;
        double[] masses = cells.masses;
        double[][] before = Site.members(sites);
        double[][] aims = new double[before.length][];
        for (int i = 0; i < aims.length; i++) {
            Site site = sites.get(i);
            aims[i] = cells.mean(i, site.atom);
            Vectors.addTo(aims[i], -1 / gain, site.atom);
            Vectors.addTo(aims[i], -1 / gain, site.multiplier);
        }

        DriftCone cone = new DriftCone(radius, before, masses);
        double[][] wanted = DriftCone.sum(aims, -1, before);
        DriftCone.Projection drift = cone.project(wanted);
        // Turning the member swings the cone with it, and a long drift is a lever on that.
        double lever = cone.spread() > 0 ? drift.reach / cone.spread() : 0;
        double curvature = (1 + lever) * (1 + lever);
        double[][] descent = DriftCone.sum(wanted, -1, drift.nearest);
        descent = DriftCone.sum(descent, drift.excess * lever, drift.side);
        descent = DriftCone.sum(descent, 1 / gain, Atoms.centred(before, masses));
        double[][] members = AugmentedLagrangian.projectDilated(
                shape,
                DriftCone.sum(before, 1 / curvature, descent),
                Vectors.scaled(masses, gain * curvature),
                before,
                dilation);

        drift = new DriftCone(radius, members, masses).project(DriftCone.sum(aims, -1, members));
        double[][] points = DriftCone.sum(members, 1, drift.nearest);
        double[][] offsets = Atoms.centred(members, masses);
        double[] changes = new double[points.length];
        for (int i = 0; i < points.length; i++) {
            Site site = sites.get(i);
            double[] residual = cells.mean(i, points[i]);
            Vectors.addTo(residual, -1, points[i]);
            changes[i] = Vectors.squaredDistance(before[i], members[i]) + Vectors.dot(residual, residual);
            Vectors.addTo(site.multiplier, -penalty, residual);
            site.price = (Vectors.dot(points[i], points[i]) - Vectors.dot(offsets[i], offsets[i])) / 2
                    + gain * drift.massSlope(i);
            site.moveTo(points[i], members[i]);
        }
        return Vectors.dot(changes, masses);
    }
}
