package dev.kantor.domains.linear;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Estimate;
import dev.kantor.api.Factors;
import dev.kantor.api.Geometry;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import dev.kantor.api.Unit;
import dev.kantor.kernels.LeadingAxes;
import dev.kantor.kernels.Vectors;
import java.util.List;
import java.util.Set;

/**
 * Measures on a flat, with an atom for each row. It is a cone but declares no traits, because a general solver would
 * search among rows × rows pairs for what {@link PcaSolver} writes down.
 */
final class PcaShape implements Shape {
    private static final double ROUNDING = 1e-10;

    private final LeadingAxes axes;
    private final int rank;
    private final FlatShape flats;

    PcaShape(LeadingAxes axes) {
        this.axes = axes;
        rank = axes.scores().dimension();
        flats = new FlatShape(rank, axes.scores().size(), axes.axes()[0].length);
    }

    /** The data's leading principal axes. */
    LeadingAxes axes() {
        return axes;
    }

    @Override
    public Arguments arguments() {
        return Arguments.NONE.with(Ranks.NAME, rank);
    }

    @Override
    public int atoms() {
        return flats.atoms();
    }

    @Override
    public Geometry geometry() {
        return Geometry.POINTS;
    }

    @Override
    public Set<Trait> traits() {
        return Set.of();
    }

    @Override
    public List<Constraint> membership(Estimate estimate) {
        return estimate.factors()
                .map(factors -> spannedBy(factors, estimate))
                .orElseGet(() -> flats.membership(estimate));
    }

    @Override
    public double[][] project(double[][] targets, double[] weights, double[][] current) {
        return flats.project(targets, weights, current);
    }

    private List<Constraint> spannedBy(Factors factors, Estimate estimate) {
        double[][] basis = factors.vectors();
        double skew = factors.kind() == Factors.Kind.BASIS ? 0 : 1;
        for (int k = 0; k < basis.length; k++) {
            for (int l = 0; l <= k; l++) {
                skew = Math.max(skew, Math.abs(Vectors.dot(basis[k], basis[l]) - (k == l ? 1 : 0)));
            }
        }
        // Atoms that are given as combinations of the basis cannot leave its span.
        Constraint within = estimate.coordinates().isPresent()
                ? Flat.varianceOff(0)
                : Flat.throughZero(basis, estimate.atoms().dimension()).holds(estimate.atoms());
        return List.of(
                new Constraint("rank", basis.length, rank, Unit.NONE),
                within,
                new Constraint("departure from an orthonormal basis", skew, ROUNDING, Unit.NONE));
    }
}
