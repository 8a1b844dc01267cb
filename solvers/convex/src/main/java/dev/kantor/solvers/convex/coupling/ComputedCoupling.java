package dev.kantor.solvers.convex.coupling;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;

/** A coupling whose entries are computed as they are read. */
public record ComputedCoupling(int atoms, int rows, Entries entries) implements Coupling {
    /** Visits the entries of a range of rows. */
    @FunctionalInterface
    public interface Entries {
        void forEach(int from, int to, Visitor visitor);
    }

    /** Gives each atom its share of every row. */
    public static Coupling independent(double[] masses, Measure rows) {
        return new ComputedCoupling(masses.length, rows.size(), (from, to, visitor) -> {
            for (int row = from; row < to; row++) {
                for (int atom = 0; atom < masses.length; atom++) {
                    visitor.visit(atom, row, masses[atom] * rows.mass(row));
                }
            }
        });
    }

    /** Mixes in the independent coupling, which draws the mean of each atom's rows in by the factor {@code kept}. */
    public static Coupling diluted(Coupling coupling, double kept, double[] masses, Measure rows) {
        if (kept >= 1) {
            return coupling;
        }
        Coupling independent = independent(masses, rows);
        return new ComputedCoupling(masses.length, rows.size(), (from, to, visitor) -> {
            for (int j = from; j < to; j++) {
                coupling.forEach(j, j + 1, (atom, row, mass) -> visitor.visit(atom, row, kept * mass));
                independent.forEach(j, j + 1, (atom, row, mass) -> visitor.visit(atom, row, (1 - kept) * mass));
            }
        });
    }

    @Override
    public void forEach(int from, int to, Visitor visitor) {
        entries.forEach(from, to, visitor);
    }
}
