package dev.kantor.api;

import java.util.Arrays;

/** A coupling that stores its entries. Immutable. */
public final class SparseCoupling implements Coupling {
    private final int atoms;
    private final int[] rowStarts;
    private final int[] entryAtoms;
    private final double[] entryMasses;

    private SparseCoupling(int atoms, int[] rowStarts, int[] entryAtoms, double[] entryMasses) {
        this.atoms = atoms;
        this.rowStarts = rowStarts;
        this.entryAtoms = entryAtoms;
        this.entryMasses = entryMasses;
    }

    /** Gives all of row {@code j} to atom {@code labels[j]}. */
    public static SparseCoupling ofLabels(int atoms, int[] labels, Measure rows) {
        if (labels.length != rows.size()) {
            throw new IllegalArgumentException(labels.length + " labels for " + rows.size() + " rows");
        }
        int[] starts = new int[labels.length + 1];
        Arrays.setAll(starts, j -> j);
        return new SparseCoupling(atoms, starts, labels.clone(), rows.masses());
    }

    public static Builder builder(int atoms, int rows) {
        return new Builder(atoms, rows);
    }

    @Override
    public int atoms() {
        return atoms;
    }

    @Override
    public int rows() {
        return rowStarts.length - 1;
    }

    @Override
    public void forEach(int from, int to, Visitor visitor) {
        for (int row = from; row < to; row++) {
            for (int entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
                visitor.visit(entryAtoms[entry], row, entryMasses[entry]);
            }
        }
    }

    /** Collects entries in any order. */
    public static final class Builder {
        private final int atoms;
        private final int rows;
        private int[] entryAtoms;
        private int[] entryRows;
        private double[] entryMasses;
        private int size;

        private Builder(int atoms, int rows) {
            this.atoms = atoms;
            this.rows = rows;
            entryAtoms = new int[atoms + rows + 1];
            entryRows = new int[entryAtoms.length];
            entryMasses = new double[entryAtoms.length];
        }

        /** Adds an entry, unless its mass is zero. */
        public Builder add(int atom, int row, double mass) {
            if (mass == 0) {
                return this;
            }
            if (size == entryAtoms.length) {
                entryAtoms = Arrays.copyOf(entryAtoms, 2 * size);
                entryRows = Arrays.copyOf(entryRows, 2 * size);
                entryMasses = Arrays.copyOf(entryMasses, 2 * size);
            }
            entryAtoms[size] = atom;
            entryRows[size] = row;
            entryMasses[size++] = mass;
            return this;
        }

        public SparseCoupling build() {
            int[] starts = new int[rows + 1];
            for (int entry = 0; entry < size; entry++) {
                starts[entryRows[entry] + 1]++;
            }
            for (int row = 0; row < rows; row++) {
                starts[row + 1] += starts[row];
            }
            int[] next = starts.clone();
            int[] sortedAtoms = new int[size];
            double[] sortedMasses = new double[size];
            for (int entry = 0; entry < size; entry++) {
                int place = next[entryRows[entry]]++;
                sortedAtoms[place] = entryAtoms[entry];
                sortedMasses[place] = entryMasses[entry];
            }
            return new SparseCoupling(atoms, starts, sortedAtoms, sortedMasses);
        }
    }
}
