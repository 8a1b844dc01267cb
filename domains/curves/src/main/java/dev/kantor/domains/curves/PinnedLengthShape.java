package dev.kantor.domains.curves;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Estimate;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Trait;
import dev.kantor.api.Unit;
import dev.kantor.kernels.Vectors;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * A polyline of bounded length whose first or last atom is a given point. A pinned atom may have no mass.
 *
 * <p>The projection is that of {@link LengthShape} with very heavy targets at the pins. It misses them by a millionth, so
 * the ends are then put in place, and the curve is drawn towards its chord by as much as that lengthened it.
 */
final class PinnedLengthShape extends CurveShape {
    /** A pin's weight, in all the atoms' weights. */
    private static final double PIN_WEIGHT = 1e6;

    private final double bound;
    private final Pins pins;
    private final double scale;

    /** The scale is {@link dev.kantor.api.Task#scale()}. */
    PinnedLengthShape(int atoms, double bound, Pins pins, List<Measure> starts, double scale) {
        super(atoms, starts);
        this.bound = bound;
        this.pins = pins;
        this.scale = scale;
    }

    @Override
    public Arguments arguments() {
        return pins.addedTo(Arguments.NONE.with(ATOMS, atoms()).with(BOUND, bound));
    }

    @Override
    public Set<Trait> traits() {
        return traitsWith(Trait.STABLE_ATOMS, Trait.ANCHORED);
    }

    @Override
    public List<Constraint> membership(Estimate estimate) {
        double[][] atoms = estimate.atoms().points();
        return List.of(
                length(atoms),
                new Constraint("distance from the pins", pins.miss(atoms), 0, Unit.LENGTH),
                atomCount(estimate));
    }

    private Constraint length(double[][] atoms) {
        return new Constraint("length", Vectors.pathLength(atoms), bound, Unit.LENGTH);
    }

    @Override
    public double[][] project(double[][] targets, double[] weights, double[][] current) {
        double[] heavy = weights.clone();
        double total = Arrays.stream(weights).sum();
        Arrays.setAll(heavy, i -> pins.holds(i, heavy.length) ? PIN_WEIGHT * total : weights[i]);
        double[][] near = new LengthShape(atoms(), bound, List.of()).project(pins.imposedOn(targets), heavy, current);
        return withinBound(pins.imposedOn(near));
    }

    /** Length is convex, so a mixture of the path and its chord is no longer than the mixture of their lengths. */
    private double[][] withinBound(double[][] path) {
        double[] positions = Vectors.arcLengths(path);
        double length = positions[path.length - 1];
        double[][] chord = pins.chord();
        double shortest = Vectors.pathLength(chord);
        if (length <= Math.max(bound, shortest)) {
            return path;
        }
        double kept = Math.max(0, bound - shortest) / (length - shortest);
        double[][] mixed = Vectors.scaled(path, kept);
        for (int i = 0; i < mixed.length; i++) {
            Vectors.addTo(mixed[i], (1 - kept) * (1 - positions[i] / length), chord[0]);
            Vectors.addTo(mixed[i], (1 - kept) * positions[i] / length, chord[1]);
        }
        return pins.imposedOn(mixed);
    }

    @Override
    public double[][] contract(double[][] atoms, double t) {
        double[][] contracted = pins.imposedOn(Vectors.scaled(atoms, t));
        if (!length(contracted).holds()) {
            throw new InputException(
                    "No curve that meets the pins within --bound was found that the rows dominate: it cannot reach their mean. "
                            + advice(pins.lengthThroughMean(), scale));
        }
        return contracted;
    }

    /** Names a bound that is at least this length, in the user's units. */
    static String advice(double length, double scale) {
        BigDecimal roundedUp = new BigDecimal(length * scale * (1 - 1e-12)).round(new MathContext(4, RoundingMode.UP));
        return "Use --bound " + roundedUp.stripTrailingZeros().toPlainString() + " or more.";
    }
}
