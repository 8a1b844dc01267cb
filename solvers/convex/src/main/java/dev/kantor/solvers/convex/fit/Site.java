package dev.kantor.solvers.convex.fit;

import dev.kantor.kernels.Vectors;
import dev.kantor.solvers.convex.coupling.MaxAffineFunction;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** An atom {@code x} during a search, with its dual variables. Its affine piece is the tangent of {@code |y|²/2} at
 * {@code x}, changed in value by {@code lift} and in slope by {@code tilt}: {@code |x|²/2 + lift + <x + tilt, y − x>}.
 */
final class Site {
    private static final double PADDING = 0.1;

    double[] atom;

    /** The shape's own atom. It is the same point under convex order, and differs by a drift in a {@link DriftStep}. */
    double[] member;

    double mass;
    double lift;
    double[] tilt;

    /** The Lagrange multiplier of the martingale constraint. The dual penalises a tilt that differs from it. */
    double[] multiplier;

    /** What each unit of this atom's mass costs beside its distances: half its {@link Discount}, or what a {@link DriftStep} sets. */
    double price;

    /** A stable atom that has lost its rows. It keeps its index and follows the shape, but is left out of the coupling. */
    boolean idle;

    Site(double[] atom, double mass, double lift) {
        this.atom = atom;
        member = atom;
        this.mass = mass;
        this.lift = lift;
        tilt = new double[atom.length];
        multiplier = new double[atom.length];
    }

    static double[][] atoms(List<Site> sites) {
        return sites.stream().map(site -> site.atom).toArray(double[][]::new);
    }

    static double[][] members(List<Site> sites) {
        return sites.stream().map(site -> site.member).toArray(double[][]::new);
    }

    static double[] masses(List<Site> sites) {
        return sites.stream().mapToDouble(site -> site.mass).toArray();
    }

    static MaxAffineFunction pieces(List<Site> sites) {
        return pieces(
                atoms(sites),
                sites.stream()
                        .flatMapToDouble(
                                site -> DoubleStream.concat(DoubleStream.of(site.lift), Arrays.stream(site.tilt)))
                        .toArray());
    }

    /** The pieces of atoms whose lift and tilt stand in {@code unknowns}, one atom after another. */
    static MaxAffineFunction pieces(double[][] atoms, double[] unknowns) {
        int width = atoms[0].length + 1;
        double[][] slopes = new double[atoms.length][];
        double[] intercepts = new double[atoms.length];
        for (int i = 0; i < atoms.length; i++) {
            slopes[i] = Arrays.copyOfRange(unknowns, i * width + 1, (i + 1) * width);
            Vectors.addTo(slopes[i], 1, atoms[i]);
            intercepts[i] =
                    unknowns[i * width] + Vectors.dot(atoms[i], atoms[i]) / 2 - Vectors.dot(slopes[i], atoms[i]);
        }
        return new MaxAffineFunction(slopes, intercepts);
    }

    /** The mass plus a little of an even part, so that what is divided by it stays finite as an atom vanishes. */
    double paddedMass(int atoms) {
        return mass + PADDING / atoms;
    }

    /** The penalty on a change of free mass. The multiplier ties the mass to the place; with less, the two oscillate. */
    double inertia(double stiffness, int atoms, double temperature) {
        double padded = paddedMass(atoms);
        return (2 * Vectors.dot(multiplier, multiplier) / (1 + stiffness * padded) + temperature) / padded;
    }

    Site copy() {
        Site copy = blend(this, 1, 0, mass);
        copy.idle = idle;
        return copy;
    }

    /** A new site halfway to another. */
    Site towards(Site other) {
        return blend(other, 1, 1, (mass + other.mass) / 3);
    }

    Site mergedWith(Site other) {
        return blend(other, mass, other.mass, mass + other.mass);
    }

    /** Moves the atom and keeps its piece the same function, so that the next coupling starts from the last. */
    void moveTo(double[] place, double[] newMember) {
        double[] step = place.clone();
        Vectors.addTo(step, -1, atom);
        lift += Vectors.dot(tilt, step) - Vectors.dot(step, step) / 2;
        Vectors.addTo(tilt, -1, step);
        atom = place;
        member = newMember;
    }

    private Site blend(Site other, double own, double others, double newMass) {
        double[] weights = {own, others};
        Site blend = new Site(Vectors.mean(new double[][] {atom, other.atom}, weights), newMass, lift);
        blend.member = Vectors.mean(new double[][] {member, other.member}, weights);
        blend.price = (own * price + others * other.price) / (own + others);
        blend.tilt = Vectors.mean(new double[][] {tilt, other.tilt}, weights);
        blend.multiplier = Vectors.mean(new double[][] {multiplier, other.multiplier}, weights);
        return blend;
    }
}
