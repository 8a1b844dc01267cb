package dev.kantor.kernels.search;

import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.api.Shape;
import dev.kantor.api.Solution;
import dev.kantor.api.Unit;
import dev.kantor.kernels.Vectors;

/** Tells the user when a curve is so short that it can gain variance only by piling its mass on its ends. */
public final class PiledEnds {
    /** The share of the inner atoms' even part of the mass that must have gone to the ends. */
    private static final double PILED = 0.3;

    /** How near to an end an atom must be to count as at it, as a share of the curve's length. */
    private static final double NEAR = 0.01;

    /** A curve that explains this much is not short: its mass is at the ends because the rows are. */
    private static final double AMPLE = 0.99;

    private PiledEnds() {}

    /** The solution, with a note if its ends are piled. A bound that suits a trusted start is not short. */
    public static Solution noted(Solution solution, Shape shape) {
        Measure atoms = solution.estimate().atoms();
        double[][] points = atoms.points();
        double near = NEAR * Vectors.pathLength(points);
        double mass = 0;
        for (int i = 0; i < points.length; i++) {
            double gap = Math.min(
                    Vectors.distance(points[i], points[0]), Vectors.distance(points[i], points[points.length - 1]));
            mass += gap <= near ? atoms.mass(i) : 0;
        }
        double evenShare = 2.0 / shape.atoms();
        boolean piled = mass > evenShare + PILED * (1 - evenShare) && shape.atoms() > 2 && atoms.variance() < AMPLE;
        if (shape.geometry() != Geometry.PATH || Starts.isTrusted(shape) || !piled || !isAtBound(solution, shape)) {
            return solution;
        }
        return solution.withNote("The curve is short for these rows: " + Math.round(100 * mass)
                + "% of its mass is piled on its two ends. A larger bound lets it follow them further.");
    }

    private static boolean isAtBound(Solution solution, Shape shape) {
        return shape.membership(solution.estimate()).stream()
                .anyMatch(constraint ->
                        constraint.unit() == Unit.LENGTH && constraint.value() >= 0.999 * constraint.bound());
    }
}
