package dev.kantor.domains.curves;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Trait;
import dev.kantor.api.Unit;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Equal masses on a polyline whose curvature has a bound or a price. The projection is a {@link CurvatureProjection}. */
public final class CurvatureShape extends CurveShape {
    /** The name of the option for the price of curvature. */
    static final String PENALTY = "penalty";

    /** The rounding of atoms near zero, as they are scaled and shifted into the data's units. */
    private static final double LEAST_RESOLUTION = 4e-15;

    private static final double NEGLIGIBLE = 1e-18;

    /** A Newton step costs atoms × columns³. Beyond this much, the curve bends within fewer columns. */
    private static final double NEWTON_WORK = 1.5e6;

    /** However many atoms there are, it may bend within this many. */
    private static final int LEAST_COLUMNS = 20;

    private final double bound;
    private final double price;
    private final double resolution;

    private CurvatureShape(int atoms, double bound, double price, List<Measure> starts, Run run) {
        super(atoms, starts);
        this.bound = bound;
        this.price = price;
        resolution = LEAST_RESOLUTION + (run.tolerance() - Run.TOLERANCE);
    }

    /** The run tells how coarsely the atoms will be rounded in the data's units. */
    static CurvatureShape bounded(int atoms, double bound, List<Measure> starts, Run run) {
        return new CurvatureShape(atoms, bound, 0, starts, run);
    }

    static CurvatureShape penalised(int atoms, double price, List<Measure> starts, Run run) {
        return new CurvatureShape(atoms, Double.POSITIVE_INFINITY, price, starts, run);
    }

    /** The sum of {@code sin²(turn / 2)}. A turn at atoms that coincide counts like any other. */
    public static double curvature(double[][] atoms) {
        return SegmentPath.through(atoms).curvature();
    }

    @Override
    public Arguments arguments() {
        Arguments atoms = Arguments.NONE.with(ATOMS, atoms());
        return Double.isFinite(bound) ? atoms.with(BOUND, bound) : atoms.with(PENALTY, price);
    }

    @Override
    public Set<Trait> traits() {
        return traitsWith(Trait.CONE, Trait.CONTRACTIBLE);
    }

    @Override
    public Optional<double[]> fixedMasses() {
        return Optional.of(equalMasses());
    }

    @Override
    public List<Constraint> membership(Estimate estimate) {
        return List.of(
                new Constraint("curvature", curvature(estimate.atoms().points()), bound, Unit.NONE),
                atomCount(estimate),
                massesAreEqual(estimate));
    }

    @Override
    public double penalty(double[][] atoms) {
        return price == 0 ? 0 : price * curvature(atoms);
    }

    @Override
    public double[][] project(double[][] targets, double[] weights, double[][] current) {
        if (targets.length < 3
                || Vectors.pathLength(targets) == 0
                || (allows(targets) && penalty(targets) < NEGLIGIBLE)) {
            return Vectors.copy(targets);
        }
        int mostColumns = (int) Math.max(LEAST_COLUMNS, Math.cbrt(NEWTON_WORK / targets.length));
        Targets frame = new Targets(targets, weights, mostColumns);
        double priceInFrame = price / (Arrays.stream(weights).sum() * frame.unit() * frame.unit());
        CurvatureProjection bending = new CurvatureProjection(frame, bound, priceInFrame, resolution / frame.unit());
        double[][] best = frame.leave(bending.from(frame.enter(current)));
        if (frame.points()[0].length == mostColumns) {
            // A narrowed frame has lost the finest wiggles, which a loose bound or a small price lets a curve keep.
            for (double[][] rival : List.of(current, targets)) {
                boolean better = objective(rival, targets, weights) < objective(best, targets, weights);
                best = better && allows(rival) ? Vectors.copy(rival) : best;
            }
        }
        return best;
    }

    private boolean allows(double[][] atoms) {
        SegmentPath path = SegmentPath.through(atoms);
        return path.curvature() + path.roundingSlack(resolution) <= bound;
    }

    private double objective(double[][] atoms, double[][] targets, double[] weights) {
        return Targets.cost(atoms, targets, weights) + penalty(atoms);
    }
}
