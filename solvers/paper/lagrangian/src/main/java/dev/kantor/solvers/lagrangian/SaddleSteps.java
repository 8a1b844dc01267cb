package dev.kantor.solvers.lagrangian;

import dev.kantor.kernels.Vectors;
import dev.kantor.kernels.paper.Coupled;
import java.util.Arrays;

/**
 * Gradient ascent in the atoms and masses, and descent in the multipliers, of
 *
 * <pre>Var − lengthPrice × (length − bound) − dominancePrice × (W₂² − 1 + E|x|²).</pre>
 *
 * The masses are projected on the simplex, which sets the paper's other multipliers exactly. The length has no
 * derivative where atoms meet, so the steps shrink as in a subgradient method.
 */
final class SaddleSteps {
    private static final double ATOM_RATE = 0.3;
    private static final double MASS_RATE = 0.3;
    private static final double LENGTH_PRICE_RATE = 0.02;
    private static final double DOMINANCE_PRICE_RATE = 0.2;
    private static final double STEPS_TO_HALF_RATE = 200;

    /**
     * At a dominance price below a half the Lagrangian is convex in the atoms, and the ascent would run away. So a curve
     * longer than this many bounds is shrunk. The excess that remains still raises the length's price.
     */
    private static final double LONGEST = 1.1;

    private final double bound;
    private double lengthPrice;

    /** At one, the ascent in the atoms is the descent of the distance to the data. */
    private double dominancePrice = 1;

    private int steps;

    SaddleSteps(double bound) {
        this.bound = bound;
    }

    Coupled after(Coupled current) {
        double rate = 1 / (1 + steps++ / STEPS_TO_HALF_RATE);
        double[][] atoms = current.atoms().points();
        Coupled next = current.movedTo(movedAtoms(current, rate), movedMasses(current, rate));
        double excessLength = Vectors.pathLength(atoms) - bound;
        double secondMoment = current.atoms().momentAbout(new double[atoms[0].length]);
        double excessDistance = current.transport().cost() - 1 + secondMoment;
        lengthPrice = Math.max(0, lengthPrice + rate * LENGTH_PRICE_RATE * excessLength);
        dominancePrice = Math.max(0, dominancePrice + rate * DOMINANCE_PRICE_RATE * excessDistance);
        return next;
    }

    /** An atom's gradient grows with its mass, so its step is divided by that, lest a heavy one overshoot. */
    private double[][] movedAtoms(Coupled current, double rate) {
        double[][] atoms = current.atoms().points();
        double[][] sums = current.sums();
        double[] mean = current.atoms().mean();
        double[][] moved = Vectors.copy(atoms);
        double[] inertias = new double[atoms.length];
        for (int i = 0; i < atoms.length; i++) {
            double mass = current.atoms().mass(i);
            double[] gradient = Vectors.scaled(atoms[i], (2 - 4 * dominancePrice) * mass);
            Vectors.addTo(gradient, -2 * mass, mean);
            Vectors.addTo(gradient, 2 * dominancePrice, sums[i]);
            inertias[i] = (mass + 1.0 / atoms.length) * Math.max(1, dominancePrice) / (rate * ATOM_RATE);
            Vectors.addTo(moved[i], 1 / inertias[i], gradient);
        }
        double[][] settled = Springs.settle(atoms, lengthPrice, moved, inertias);
        double length = Vectors.pathLength(settled);
        return length > LONGEST * bound ? Vectors.scaled(settled, LONGEST * bound / length) : settled;
    }

    /** The derivative of {@code W₂²} in an atom's mass is the atom's potential, not its share of the cost. */
    private double[] movedMasses(Coupled current, double rate) {
        double[] potentials = current.transport().potentials();
        double[] mean = current.atoms().mean();
        double[] masses = current.atoms().masses();
        for (int i = 0; i < masses.length; i++) {
            double[] atom = current.atoms().point(i);
            double square = Vectors.dot(atom, atom);
            double gradient = square - 2 * Vectors.dot(mean, atom) - dominancePrice * (square + potentials[i]);
            masses[i] += rate * MASS_RATE / masses.length * gradient;
        }
        return onSimplex(masses);
    }

    /** The nearest masses that are not negative and sum to one: all lowered by one amount, and cut off at zero. */
    static double[] onSimplex(double[] values) {
        double[] ascending = Arrays.stream(values).sorted().toArray();
        double level = Double.NEGATIVE_INFINITY;
        double sum = 0;
        for (int kept = 1; kept <= ascending.length; kept++) {
            sum += ascending[ascending.length - kept];
            level = Math.max(level, (sum - 1) / kept);
        }
        double lowering = level;
        return Arrays.stream(values).map(value -> Math.max(0, value - lowering)).toArray();
    }
}
