package dev.kantor.transport.exact;

import java.util.Arrays;

/**
 * The atoms of a basis as a rooted tree, with the potentials that its links imply. The root is the node after the last
 * atom, and has potential zero.
 */
final class BasisTree {
    static final int NONE = -1;

    private final int[] above;
    private final int[] firstChild;
    private final int[] nextSibling;
    private final int[] previousSibling;
    private final int[] depths;
    private final int[] queue;
    private final double[] steps;
    private final double[] potentials;
    private final double[] magnitudes;

    BasisTree(int atoms) {
        above = unlinked(atoms + 1);
        firstChild = unlinked(atoms + 1);
        nextSibling = unlinked(atoms + 1);
        previousSibling = unlinked(atoms + 1);
        depths = new int[atoms + 1];
        queue = new int[atoms + 1];
        steps = new double[atoms + 1];
        potentials = new double[atoms + 1];
        magnitudes = new double[atoms + 1];
    }

    /** Puts an atom under another, with a potential greater by {@code step} once it is refreshed. */
    void hang(int atom, int parent, double step) {
        steps[atom] = step;
        if (above[atom] == parent) {
            return;
        }
        unlink(atom);
        int next = firstChild[parent];
        above[atom] = parent;
        firstChild[parent] = atom;
        previousSibling[atom] = NONE;
        nextSibling[atom] = next;
        if (next != NONE) {
            previousSibling[next] = atom;
        }
    }

    /** Recomputes the potentials of an atom and all below it from their parents', so that no error builds up. */
    void refresh(int top) {
        queue[0] = top;
        for (int head = 0, tail = 1; head < tail; head++) {
            int atom = queue[head];
            int parent = above[atom];
            double potential = potentials[parent] + steps[atom];
            potentials[atom] = potential;
            magnitudes[atom] = magnitudes[parent] + Math.abs(potential);
            depths[atom] = depths[parent] + 1;
            for (int child = firstChild[atom]; child != NONE; child = nextSibling[child]) {
                queue[tail++] = child;
            }
        }
    }

    int firstChild(int atom) {
        return firstChild[atom];
    }

    int nextSibling(int atom) {
        return nextSibling[atom];
    }

    int depth(int atom) {
        return depths[atom];
    }

    double potential(int atom) {
        return potentials[atom];
    }

    double[] potentials() {
        return Arrays.copyOf(potentials, potentials.length - 1);
    }

    /** The sum of the potentials' sizes on the way from the root, to which the rounding of this one is proportional. */
    double magnitude(int atom) {
        return magnitudes[atom];
    }

    private void unlink(int atom) {
        int previous = previousSibling[atom];
        int next = nextSibling[atom];
        if (previous != NONE) {
            nextSibling[previous] = next;
        } else if (above[atom] != NONE) {
            firstChild[above[atom]] = next;
        }
        if (next != NONE) {
            previousSibling[next] = previous;
        }
    }

    private static int[] unlinked(int size) {
        int[] links = new int[size];
        Arrays.fill(links, NONE);
        return links;
    }
}
