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

/** Equal masses on a polyline whose curvature has a bound or a price. The projection is a {@link Bending}. */
public final class CurvatureShape extends CurveShape {
    /** The name of the option for the price of curvature. */
    public static final String PENALTY = "penalty";

    /** The rounding of atoms near zero, as they are scaled and shifted into the data's units. */
    private static final double LEAST_RESOLUTION = 4e-15;

    private static final double NEGLIGIBLE = 1e-18;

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
    public static CurvatureShape bounded(int atoms, double bound, List<Measure> starts, Run run) {
        return new CurvatureShape(atoms, bound, 0, starts, run);
    }

    public static CurvatureShape penalised(int atoms, double price, List<Measure> starts, Run run) {
        return new CurvatureShape(atoms, Double.POSITIVE_INFINITY, price, starts, run);
    }

    /** The sum of {@code sin²(turn / 2)}. A turn at atoms that coincide counts like any other. */
    public static double curvature(double[][] atoms) {
        return Polyline.through(atoms).curvature();
    }

    @Override
    public Arguments arguments() {
        Arguments atoms = Arguments.NONE.with(ATOMS, atoms());
        return Double.isFinite(bound) ? atoms.with(BOUND, bound) : atoms.with(PENALTY, price);
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.CONE, Trait.CONTRACTIBLE);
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
        Polyline path = Polyline.through(targets);
        boolean member = path.curvature() + path.wobble(resolution) <= bound;
        if (targets.length < 3
                || Vectors.pathLength(targets) == 0
                || (member && price * path.curvature() < NEGLIGIBLE)) {
            return Vectors.copy(targets);
        }
        Targets frame = new Targets(targets, weights);
        double priceInFrame = price / (Arrays.stream(weights).sum() * frame.unit() * frame.unit());
        Bending bending = new Bending(frame, bound, priceInFrame, resolution / frame.unit());
        return frame.leave(bending.from(frame.enter(current)));
    }
}
