package dev.kantor.transport.sinkhorn;

import dev.kantor.kernels.SoftMinimum;

/** The atoms that have a share of one row, in their order. This is scratch space for one thread. */
final class Sharers {
    final int[] atoms;
    final double[] shares;
    int count;

    Sharers(int capacity) {
        atoms = new int[capacity];
        shares = new double[capacity];
    }

    // The sign bit counts an atom, where a branch would often be guessed wrong.
    void list(SoftMinimum soft, int row) {
        int listed = 0;
        for (int i = 0; i < atoms.length; i++) {
            double share = soft.shares(i)[row];
            atoms[listed] = i;
            shares[listed] = share;
            listed += (int) (-Double.doubleToRawLongBits(share) >>> 63);
        }
        count = listed;
    }

    /** The atom with the greatest share. */
    int chief() {
        int top = 0;
        for (int a = 1; a < count; a++) {
            top = shares[a] > shares[top] ? a : top;
        }
        return atoms[top];
    }

    /** Strikes the shares below {@code faint} from the list, adding each times {@code mass} to its atom's sum. */
    void strike(double faint, double mass, double[] sums) {
        int left = 0;
        for (int a = 0; a < count; a++) {
            if (shares[a] < faint) {
                sums[atoms[a]] += mass * shares[a];
            } else {
                atoms[left] = atoms[a];
                shares[left++] = shares[a];
            }
        }
        count = left;
    }
}
