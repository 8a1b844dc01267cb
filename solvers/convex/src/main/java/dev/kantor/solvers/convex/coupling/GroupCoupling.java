package dev.kantor.solvers.convex.coupling;

import java.util.Arrays;

/** How each group of rows is shared among the atoms. It is filled group by group, and a group's shares sum to one. */
public final class GroupCoupling {
    private final int[] starts;
    private int[] atoms;
    private double[] shares;
    private int groups;
    private int size;

    public GroupCoupling(int groupCount, int expectedEntries) {
        starts = new int[groupCount + 1];
        atoms = new int[Math.max(1, expectedEntries)];
        shares = new double[atoms.length];
    }

    /** Gives an atom a part of the open group in proportion to {@code weight}. */
    public void add(int atom, double weight) {
        if (size == atoms.length) {
            atoms = Arrays.copyOf(atoms, 2 * size);
            shares = Arrays.copyOf(shares, 2 * size);
        }
        atoms[size] = atom;
        shares[size++] = weight;
    }

    /** Closes the open group, and returns the sum of its weights. */
    public double closeGroup() {
        double total = 0;
        for (int entry = starts[groups]; entry < size; entry++) {
            total += shares[entry];
        }
        double scale = 1 / total;
        for (int entry = starts[groups]; entry < size; entry++) {
            shares[entry] *= scale;
        }
        starts[++groups] = size;
        return total;
    }

    /** A copy in which atom {@code i} has the index {@code indices[i]}. */
    public GroupCoupling renumbered(int[] indices) {
        GroupCoupling copy = new GroupCoupling(groups, size);
        for (int g = 0; g < groups; g++) {
            for (int entry = starts[g]; entry < starts[g + 1]; entry++) {
                copy.add(indices[atoms[entry]], shares[entry]);
            }
            copy.closeGroup();
        }
        return copy;
    }

    public int entries() {
        return size;
    }

    /** The first entry of a group, and the end of the group before it. */
    public int start(int group) {
        return starts[group];
    }

    public int atom(int entry) {
        return atoms[entry];
    }

    public double share(int entry) {
        return shares[entry];
    }
}
