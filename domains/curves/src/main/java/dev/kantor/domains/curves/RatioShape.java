package dev.kantor.domains.curves;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Trait;
import dev.kantor.api.Unit;
import dev.kantor.kernels.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Equal masses on a polyline whose length is at most a multiple of its standard deviation.
 *
 * <p>As a {@link TautString} shortens, its ratio falls from that of the targets to that of a single jump. The projection
 * is the best multiple of the string whose ratio meets the bound. If even the jump's ratio is too large, the problem is
 * not convex, and {@link Jumps} answers it.
 */
public final class RatioShape extends CurveShape {
    private static final int MOST_PULLS = 40;
    private static final double TOLERANCE = 1e-10;

    private final double bound;

    /** The bound is at least {@link #leastRatio}. */
    RatioShape(int atoms, double bound, List<Measure> starts) {
        super(atoms, starts);
        this.bound = bound;
    }

    /** The ratio of two groups of coincident atoms that are as equal as can be. Only a single point has less. */
    static double leastRatio(int atoms) {
        return atoms % 2 == 0 || atoms == 1 ? 2 : 2 * atoms / Math.sqrt(atoms * (double) atoms - 1);
    }

    /** The length of a polyline over the standard deviation of equal masses on its points; zero for a point. */
    public static double ratio(double[][] atoms) {
        double spread = Targets.spread(atoms);
        return spread > 0 ? Vectors.pathLength(atoms) / spread : 0;
    }

    @Override
    public Arguments arguments() {
        return Arguments.NONE.with(ATOMS, atoms()).with(BOUND, bound);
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
        double ratio = ratio(estimate.atoms().points());
        return List.of(
                new Constraint("length over standard deviation", ratio, bound, Unit.NONE),
                atomCount(estimate),
                massesAreEqual(estimate));
    }

    @Override
    public double[][] project(double[][] targets, double[] weights, double[][] current) {
        if (allows(targets)) {
            return Vectors.copy(targets);
        }
        Targets frame = new Targets(targets, weights);
        double[][] start = frame.centred(frame.enter(current));
        Jumps jumps = new Jumps(frame, bound * (1 + TOLERANCE / 2));
        double[][] best = frame.bestMultiple(jumps.best());
        if (jumps.allowsStrongest()) {
            best = nearer(frame, best, tighten(frame, ratio(best), start));
        }
        double[][] atoms = frame.leave(nearer(frame, best, start));
        // Rounding can spoil the ratio only of a curve that is next to a point.
        return ratio(atoms) <= bound * (1 + 5 * TOLERANCE) ? atoms : frame.leave(Vectors.scaled(best, 0));
    }

    private boolean allows(double[][] atoms) {
        return ratio(atoms) <= bound * (1 + TOLERANCE);
    }

    private double[][] nearer(Targets frame, double[][] member, double[][] rival) {
        double[][] scaled = frame.bestMultiple(rival);
        return allows(scaled) && frame.cost(scaled) < frame.cost(member) ? scaled : member;
    }

    /** Searches the string's length for the bound, by secant steps inside a bracket. */
    private double[][] tighten(Targets frame, double jumpRatio, double[][] start) {
        TautString string = new TautString(frame);
        double low = 0;
        double high = 1;
        double previous = 1;
        double previousExcess = ratio(frame.points()) - bound;
        double length = (bound - jumpRatio) / (previousExcess + bound - jumpRatio);
        double[][] atoms = start;
        double[][] member = start;
        for (int pull = 0; pull < MOST_PULLS && high - low > TOLERANCE; pull++) {
            length = length > low && length < high ? length : (low + high) / 2;
            atoms = string.pull(length, atoms);
            double excess = ratio(atoms) - bound;
            if (Math.abs(excess) <= bound * TOLERANCE / 2) {
                return atoms;
            }
            if (excess < 0) {
                low = length;
                member = atoms;
            } else {
                high = length;
            }
            double step = excess * (length - previous) / (previousExcess - excess);
            previous = length;
            previousExcess = excess;
            length += step;
        }
        return member;
    }
}
