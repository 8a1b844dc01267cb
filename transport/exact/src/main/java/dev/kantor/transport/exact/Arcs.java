package dev.kantor.transport.exact;

import java.util.Arrays;

/** A growing list of arcs from rows to atoms, which is searched round and round for one that improves a basis. */
final class Arcs {
    private int[] rows = new int[64];
    private int[] atoms = new int[64];
    private double[] costs = new double[64];
    private int size;
    private int cursor;

    int size() {
        return size;
    }

    int row(int arc) {
        return rows[arc];
    }

    int atom(int arc) {
        return atoms[arc];
    }

    double cost(int arc) {
        return costs[arc];
    }

    void add(int row, int atom, double cost) {
        if (size == rows.length) {
            rows = Arrays.copyOf(rows, 2 * size);
            atoms = Arrays.copyOf(atoms, 2 * size);
            costs = Arrays.copyOf(costs, 2 * size);
        }
        rows[size] = row;
        atoms[size] = atom;
        costs[size++] = cost;
    }

    /** Enters the best arc of the next block that has an improving one; says whether any arc improves. */
    boolean improve(Basis basis) {
        int block = 16 + (int) Math.sqrt(size) / 2;
        for (int searched = 0; searched < size; ) {
            int from = cursor;
            int to = Math.min(size, from + block);
            cursor = to == size ? 0 : to;
            searched += to - from;
            int best = bestOf(from, to, basis);
            if (best >= 0) {
                basis.enter(rows[best], atoms[best], costs[best]);
                return true;
            }
        }
        return false;
    }

    private int bestOf(int from, int to, Basis basis) {
        int best = -1;
        double least = 0;
        for (int arc = from; arc < to; arc++) {
            double reduced = basis.reducedCost(rows[arc], atoms[arc], costs[arc]);
            if (reduced < least && reduced < -basis.rounding(rows[arc], atoms[arc], costs[arc])) {
                least = reduced;
                best = arc;
            }
        }
        return best;
    }
}
