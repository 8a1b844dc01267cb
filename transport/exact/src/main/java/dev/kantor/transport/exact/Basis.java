package dev.kantor.transport.exact;

import static dev.kantor.transport.exact.BasisTree.NONE;

/**
 * A spanning tree of the network simplex method, with its flows.
 *
 * <p>Mass flows from rows to atoms. A root takes up each atom's surplus and makes up its shortfall. Every row hangs
 * under an atom, its owner, and its potential is read from the owner's. So only the atoms are kept in a {@link
 * BasisTree}, and a pivot costs O(atoms) however many rows there are.
 *
 * <p>The tree is strongly feasible in Cunningham's sense: an arc without flow points towards the root. With the rule
 * for the leaving arc below, no basis comes back.
 */
final class Basis {
    /** A bound on the relative rounding of a reduced cost, with room to spare. */
    private static final double ROUNDING = 0x1p-50;

    private final IntegerMasses supply;
    private final BasisTree tree;

    // The nodes are the atoms, the root, then the rows. Each holds the arc that joins it to its parent.
    private final int root;
    private final int[] parents;
    private final double[] costs;
    private final long[] flows;
    private final boolean[] upward;

    Basis(int atoms, IntegerMasses supply) {
        this.supply = supply;
        tree = new BasisTree(atoms);
        root = atoms;
        parents = new int[atoms + 1 + supply.size()];
        costs = new double[parents.length];
        flows = new long[parents.length];
        upward = new boolean[parents.length];
    }

    /** Gives a whole row to an atom. Every row is assigned before {@link #open}. */
    void assign(int row, int atom, double cost) {
        setArc(node(row), atom, cost, supply.units(row), true);
    }

    /** Hangs every atom from the root, at the given potential, by an arc that carries its imbalance. */
    void open(long[] demands, double[] potentials) {
        for (int row = 0; row < supply.size(); row++) {
            flows[owner(row)] += supply.units(row);
        }
        for (int atom = 0; atom < root; atom++) {
            long surplus = flows[atom] - demands[atom];
            setArc(atom, root, 0, Math.abs(surplus), surplus >= 0);
        }
        anchor(potentials, 0);
    }

    /** Prices the root's arcs so that a surplus puts an atom {@code radius} below its centre, and a shortfall above. */
    void anchor(double[] centres, double radius) {
        for (int atom = 0; atom < root; atom++) {
            if (parents[atom] == root) {
                costs[atom] = upward[atom] ? radius - centres[atom] : radius + centres[atom];
                rehang(atom);
                tree.refresh(atom);
            }
        }
    }

    /** The units that pass through the root. */
    long imbalance() {
        long surplus = 0;
        for (int atom = tree.firstChild(root); atom != NONE; atom = tree.nextSibling(atom)) {
            surplus += upward[atom] ? flows[atom] : 0;
        }
        return surplus;
    }

    /** Discards the flow that still passes through the root. Its arcs then all point to it, so none can carry flow again. */
    void close(double[] potentials) {
        for (int atom = tree.firstChild(root); atom != NONE; atom = tree.nextSibling(atom)) {
            setArc(atom, root, 0, 0, true);
        }
        anchor(potentials, 0);
    }

    int owner(int row) {
        return parents[node(row)];
    }

    boolean isSplit(int row) {
        return flows[node(row)] != supply.units(row);
    }

    /** What the row pays at each atom that it uses: the squared distance minus the atom's potential. */
    double price(int row) {
        return costs[node(row)] - tree.potential(owner(row));
    }

    double[] potentials() {
        return tree.potentials();
    }

    double reducedCost(int row, int atom, double cost) {
        return (cost - costs[node(row)]) - (tree.potential(atom) - tree.potential(owner(row)));
    }

    /** A reduced cost below minus this is negative in exact arithmetic too. */
    double rounding(int row, int atom, double cost) {
        return ROUNDING * (cost + tree.magnitude(atom) + tree.magnitude(owner(row)));
    }

    /** Brings the arc from a row to an atom into the tree. */
    void enter(int row, int atom, double cost) {
        pivot(node(row), atom, cost);
    }

    /** Receives the arcs between rows and atoms. */
    @FunctionalInterface
    interface ArcVisitor {
        void visit(int row, int atom, double cost, long flow);
    }

    void forEachArc(ArcVisitor visitor) {
        for (int row = 0; row < supply.size(); row++) {
            visitor.visit(row, owner(row), costs[node(row)], flows[node(row)]);
        }
        for (int atom = 0; atom < root; atom++) {
            if (parents[atom] != root) {
                visitor.visit(parents[atom] - node(0), atom, costs[atom], flows[atom]);
            }
        }
    }

    /** Sends flow round the cycle that a new arc closes. Of the arcs whose flow falls to zero, the last from the apex leaves. */
    private void pivot(int tail, int head, double cost) {
        int tailBlock = NONE;
        int headBlock = NONE;
        long tailRoom = Long.MAX_VALUE;
        long headRoom = Long.MAX_VALUE;
        int apex = tail;
        for (int other = head; apex != other; ) {
            if (level(apex) >= level(other)) {
                if (upward[apex] && flows[apex] < tailRoom) {
                    tailRoom = flows[apex];
                    tailBlock = apex;
                }
                apex = parents[apex];
            } else {
                if (!upward[other] && flows[other] <= headRoom) {
                    headRoom = flows[other];
                    headBlock = other;
                }
                other = parents[other];
            }
        }
        long flow = Math.min(tailRoom, headRoom);
        if (flow > 0) {
            sendUp(tail, apex, -flow);
            sendUp(head, apex, flow);
        }
        if (headRoom <= tailRoom) {
            graft(head, headBlock, tail, cost, flow, false);
        } else {
            graft(tail, tailBlock, head, cost, flow, true);
        }
    }

    private void sendUp(int from, int apex, long flow) {
        for (int node = from; node != apex; node = parents[node]) {
            flows[node] += upward[node] ? flow : -flow;
        }
    }

    /** Cuts the arc above {@code last}, reverses the path from {@code top} to it, and gives {@code top} a new parent. */
    private void graft(int top, int last, int parent, double cost, long flow, boolean up) {
        for (int node = top; ; ) {
            int oldParent = parents[node];
            double oldCost = costs[node];
            long oldFlow = flows[node];
            boolean oldUp = upward[node];
            setArc(node, parent, cost, flow, up);
            if (node < root) {
                rehang(node);
            } else {
                rehangAtomsOf(node, oldParent);
            }
            if (node == last) {
                break;
            }
            parent = node;
            cost = oldCost;
            flow = oldFlow;
            up = !oldUp;
            node = oldParent;
        }
        refreshBelow(top);
    }

    private void rehang(int atom) {
        int parent = parents[atom];
        if (parent == root) {
            tree.hang(atom, root, upward[atom] ? -costs[atom] : costs[atom]);
        } else {
            tree.hang(atom, parents[parent], costs[atom] - costs[parent]);
        }
    }

    private void rehangAtomsOf(int rowNode, int oldOwner) {
        for (int atom = tree.firstChild(oldOwner); atom != NONE; ) {
            int next = tree.nextSibling(atom);
            if (parents[atom] == rowNode) {
                rehang(atom);
            }
            atom = next;
        }
    }

    private void refreshBelow(int node) {
        if (node < root) {
            tree.refresh(node);
            return;
        }
        for (int atom = tree.firstChild(parents[node]); atom != NONE; atom = tree.nextSibling(atom)) {
            if (parents[atom] == node) {
                tree.refresh(atom);
            }
        }
    }

    private void setArc(int node, int parent, double cost, long flow, boolean up) {
        parents[node] = parent;
        costs[node] = cost;
        flows[node] = flow;
        upward[node] = up;
    }

    private int level(int node) {
        return node <= root ? 2 * tree.depth(node) : 2 * tree.depth(parents[node]) + 1;
    }

    private int node(int row) {
        return root + 1 + row;
    }
}
