package dev.kantor.transport.exact;

import java.util.Arrays;

/** A growing list of arcs from rows to atoms, which is searched round and round for one that improves a basis. */
final class Arcs {
    private static final int LEAST_BLOCK = 48;
    private static final double GOLDEN_SECTION = 0.382;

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

    /**
     * Enters the best arc of the next block that has an improving one; says whether any arc improves. Neighbouring rows
     * are alike, so the improving arcs often lie in one part of the list, and the blocks are taken in a scattered order.
     */
    boolean improve(Basis basis) {
        int block = LEAST_BLOCK + (int) Math.sqrt(size) / 8;
        int blocks = (size + block - 1) / block;
        // Steps of an odd stride visit every place of a round whose length is a power of two.
        int round = Integer.highestOneBit(2 * blocks + 1);
        int stride = (int) (GOLDEN_SECTION * round) | 1;
        for (int step = 0; step < round; step++) {
            cursor = (cursor + stride) & (round - 1);
            int best = cursor < blocks ? bestOf(cursor * block, Math.min(size, (cursor + 1) * block), basis) : -1;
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
