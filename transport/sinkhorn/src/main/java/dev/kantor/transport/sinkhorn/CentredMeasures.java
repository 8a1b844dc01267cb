package dev.kantor.transport.sinkhorn;

import dev.kantor.api.Measure;
import dev.kantor.kernels.Samples;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Two measures, each seen from its own mean: a shift changes no coupling, and would only cost digits.
 *
 * <p>At temperature {@code T}, row {@code y} is shared among the atoms in proportion to {@code mass × exp((2 <x, y> −
 * dual) / T)}. The unknowns are these dual potentials, one for each atom. They differ from the API's {@link #potentials}
 * in sign, and by terms that depend on the atom alone.
 */
final class CentredMeasures {
    /** The exponential cannot see a smaller share. A lighter atom gets its mass from the rounding alone. */
    static final double NEGLIGIBLE = 1e-15;

    // In place of zero, whose logarithm would leave an atom without a finite potential.
    private static final double LEAST_MASS = 1e-300;

    // Colder than this share of the spread, rounding in the exponents would misplace more mass than the blur does.
    private static final double COLDEST = 1e-8;
    private static final double HOTTEST = 1e12;

    final double[][] atoms;
    final double[] masses;
    final double[] logMasses;
    final Measure rows;
    final double[] rowMean;

    private final Measure uncentred;
    private final double[] shift;
    private final double atomVariance;
    private final double rowVariance;

    CentredMeasures(Measure atoms, Measure rows) {
        this.uncentred = atoms;
        this.rows = rows;
        this.rowMean = rows.mean();
        this.rowVariance = rows.momentAbout(rowMean);
        this.shift = atoms.mean();
        this.atoms = atoms.mapped(shift, 1).points();
        this.atomVariance = atoms.momentAbout(shift);
        this.masses = atoms.masses();
        this.logMasses = Arrays.stream(masses)
                .map(mass -> Math.log(Math.max(mass, LEAST_MASS)))
                .toArray();
        Vectors.addTo(shift, -1, rowMean);
    }

    CentredMeasures sampled(int count, SplittableRandom random) {
        return new CentredMeasures(uncentred, Samples.of(rows, count, random));
    }

    /** The size of {@code <x, y>}: at this temperature the coupling is nearly independent. */
    double spread() {
        return Math.sqrt(atomVariance) * Math.sqrt(rowVariance);
    }

    // If either side is a single point, every temperature gives the same coupling.
    double temperature(double share) {
        if (spread() == 0) {
            return atomVariance + rowVariance > 0 ? atomVariance + rowVariance : 1;
        }
        return Math.max(Math.min(share, HOTTEST) * rowVariance, COLDEST * spread());
    }

    /** The dual potentials that would be right at temperature zero if the rows were a dilated copy of the atoms. */
    double[] firstDuals() {
        double dilation = spread() == 0 ? 0 : spread() / atomVariance;
        return Arrays.stream(atoms)
                .mapToDouble(atom -> dilation * Vectors.dot(atom, atom))
                .toArray();
    }

    double[] potentials(double[] duals, double temperature) {
        double[] potentials = new double[atoms.length];
        Arrays.setAll(
                potentials,
                i -> Vectors.dot(atoms[i], atoms[i])
                        + 2 * Vectors.dot(atoms[i], shift)
                        + temperature * logMasses[i]
                        - duals[i]);
        return potentials;
    }

    /** The inverse of {@link #potentials}, which is the same reflection. */
    double[] duals(double[] potentials, double temperature) {
        return potentials(potentials, temperature);
    }

    /** The mean squared distance under a coupling whose {@code E<x, y>} is {@code correlation}. */
    double cost(double correlation) {
        return Math.max(0, atomVariance + rowVariance - 2 * correlation) + Vectors.dot(shift, shift);
    }
}
