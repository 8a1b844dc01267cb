package dev.kantor.orchestrator.graph;

import java.util.OptionalInt;

/** A run of edges from a root or a fork to the next fork or end. Everything is counted from zero. Immutable. */
public final class Branch {
    private final int piece;
    private final OptionalInt parent;
    private final int[] atoms;
    private final double length;

    Branch(int piece, OptionalInt parent, int[] atoms, double length) {
        this.piece = piece;
        this.parent = parent;
        this.atoms = atoms;
        this.length = length;
    }

    /** The connected part of the graph that it belongs to. */
    public int piece() {
        return piece;
    }

    /** The branch that it leaves, which has a lower number. A branch that leaves a root has none. */
    public OptionalInt parent() {
        return parent;
    }

    /** Its atoms, from the root or fork that it leaves. An atom that no edge joins is a branch by itself. */
    public int[] atoms() {
        return atoms.clone();
    }

    public double length() {
        return length;
    }
}
