package dev.kantor.transport.sinkhorn;

import dev.kantor.kernels.SoftMinimum;
import dev.kantor.kernels.Vectors;

/** The atoms' shares of one row, with a list of those that are not negligible (faint). This is scratch space for one thread. */
final class RowWeights {
    final int[] atoms;
    final double[] shares;
    int count;

    private final double[] all;

    RowWeights(int capacity) {
        atoms = new int[capacity];
        shares = new double[capacity];
        all = new double[capacity];
    }

    /** Reads a row, and lists the atoms whose share is above {@code faint}, in their order. */
    void read(SoftMinimum soft, int row, double faint) {
        int listed = 0;
        for (int i = 0; i < all.length; i++) {
            double share = soft.shares(i)[row];
            all[i] = share;
            atoms[listed] = i;
            listed += exceeds(share, faint);
        }
        count = listed;
        for (int a = 0; a < listed; a++) {
            shares[a] = all[atoms[a]];
        }
    }

    /** Keeps on the list only the shares above {@code faint}. */
    void narrow(double faint) {
        int left = 0;
        for (int a = 0; a < count; a++) {
            double share = shares[a];
            atoms[left] = atoms[a];
            shares[left] = share;
            left += exceeds(share, faint);
        }
        count = left;
    }

    /** The listed atom with the greatest share. */
    int chief() {
        int top = 0;
        for (int a = 1; a < count; a++) {
            top = shares[a] > shares[top] ? a : top;
        }
        return atoms[top];
    }

    /** Adds each share that is not on the list, times {@code mass}, to its atom's sum. */
    void addFaint(double mass, double[] sums) {
        for (int a = 0; a < count; a++) {
            all[atoms[a]] = 0;
        }
        Vectors.addTo(sums, mass, all);
    }

    // The sign bit counts an atom, where a branch would often be guessed wrong.
    private static int exceeds(double share, double faint) {
        return (int) (Double.doubleToRawLongBits(faint - share) >>> 63);
    }
}
