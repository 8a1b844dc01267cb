package dev.kantor.kernels;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;

/** The coupling that gives each row whole to one atom. It stores nothing but the labels. */
final class Labelling implements Coupling {
    private final int atoms;
    private final int[] labels;
    private final Measure rows;

    Labelling(int atoms, int[] labels, Measure rows) {
        this.atoms = atoms;
        this.labels = labels.clone();
        this.rows = rows;
    }

    @Override
    public int atoms() {
        return atoms;
    }

    @Override
    public int rows() {
        return labels.length;
    }

    @Override
    public void forEach(int from, int to, Visitor visitor) {
        for (int row = from; row < to; row++) {
            visitor.visit(labels[row], row, rows.mass(row));
        }
    }
}
