package dev.kantor.kernels;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;

/** All that a solver needs of a coupling: for each atom, the mass of its rows and their mass-weighted sum. */
public final class CellSums {
    private final double[] masses;
    private final double[][] sums;

    private CellSums(double[] masses, double[][] sums) {
        this.masses = masses;
        this.sums = sums;
    }

    public static CellSums of(double[] masses, double[][] sums) {
        return new CellSums(masses.clone(), Vectors.copy(sums));
    }

    /** Sums a coupling in one pass over the rows. */
    public static CellSums of(Coupling coupling, Measure rows, Run run) {
        return Passes.reduce(
                rows,
                run,
                () -> new CellSums(new double[coupling.atoms()], new double[coupling.atoms()][rows.dimension()]),
                (cells, block) -> cells.add(coupling, block),
                CellSums::add);
    }

    public double[] masses() {
        return masses.clone();
    }

    public double[][] sums() {
        return Vectors.copy(sums);
    }

    /** The mean of each atom's rows. An atom without mass keeps its place in {@code atoms}. */
    public double[][] means(double[][] atoms) {
        double[][] means = new double[masses.length][];
        for (int i = 0; i < masses.length; i++) {
            means[i] = masses[i] > Double.MIN_NORMAL ? Vectors.scaled(sums[i], 1 / masses[i]) : atoms[i].clone();
        }
        return means;
    }

    /** {@code E<x, y>} under the coupling, with the atoms at these places. */
    public double correlation(double[][] atoms) {
        double sum = 0;
        for (int i = 0; i < masses.length; i++) {
            sum += Vectors.dot(atoms[i], sums[i]);
        }
        return sum;
    }

    /** {@code E|x|²}, with the atoms at these places. */
    public double secondMoment(double[][] atoms) {
        double sum = 0;
        for (int i = 0; i < masses.length; i++) {
            sum += masses[i] * Vectors.dot(atoms[i], atoms[i]);
        }
        return sum;
    }

    /** {@code E|x − y|²} for rows whose {@code E|y|²} is {@code rowMoment}: one, in standard units. */
    public double costAt(double[][] atoms, double rowMoment) {
        return rowMoment + secondMoment(atoms) - 2 * correlation(atoms);
    }

    private void add(Coupling coupling, Measure.Block block) {
        int start = block.start();
        coupling.forEach(start, start + block.size(), (atom, row, mass) -> {
            masses[atom] += mass;
            double[] sum = sums[atom];
            for (int k = 0; k < sum.length; k++) {
                sum[k] += mass * block.column(k)[row - start];
            }
        });
    }

    private void add(CellSums other) {
        for (int i = 0; i < masses.length; i++) {
            masses[i] += other.masses[i];
            Vectors.addTo(sums[i], 1, other.sums[i]);
        }
    }
}
