package dev.kantor.orchestrator.graph;

import dev.kantor.api.Guide;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Atoms joined by straight edges, with a root in each connected piece, and cut into branches at the roots and forks.
 * It is usually a forest, but may have cycles. Everything is counted from zero. Immutable.
 *
 * <p>Branches are numbered piece by piece, breadth first from the root. The numbers depend on the edges and roots
 * alone, so they are the same in any units.
 */
public final class RootedGraph {
    private final int[][] edges;
    private final int[] roots;
    private final Adjacency adjacency;
    private final double[] positions;
    private final int[] branchOfAtom;
    private final List<Branch> branches = new ArrayList<>();

    private RootedGraph(Adjacency adjacency, int[][] edges, int[] roots) {
        this.adjacency = adjacency;
        this.edges = copy(edges);
        this.roots = roots.clone();
        if (Arrays.stream(roots).anyMatch(root -> root < 0 || root >= adjacency.size())) {
            throw new IllegalArgumentException("a root is not an atom from 1 to " + adjacency.size());
        }
        positions = adjacency.distancesFrom(roots);
        if (roots.length != adjacency.pieces().size()
                || !Arrays.stream(positions).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("the pieces that the edges form do not have one root each");
        }
        branchOfAtom = new int[adjacency.size()];
        Arrays.fill(branchOfAtom, -1);
        for (int piece = 0; piece < roots.length; piece++) {
            addBranches(piece);
        }
    }

    /** Throws {@link IllegalArgumentException} unless each edge joins two atoms and each piece has one root. */
    public static RootedGraph of(double[][] atoms, int[][] edges, int[] roots) {
        return new RootedGraph(new Adjacency(copy(atoms), edges), edges, roots);
    }

    /**
     * The graph with the roots that the user's guide asks for.
     *
     * @param anchored whether the first atom is held in place, which makes it a root
     */
    public static RootedGraph guided(double[][] atoms, int[][] edges, Guide guide, boolean anchored) {
        Adjacency adjacency = new Adjacency(copy(atoms), edges);
        return new RootedGraph(adjacency, edges, new RootChoice(atoms, adjacency, guide).roots(anchored));
    }

    /** Each edge, as a pair of atoms. */
    public int[][] edges() {
        return copy(edges);
    }

    /** The root of each piece. */
    public int[] roots() {
        return roots.clone();
    }

    public List<Branch> branches() {
        return List.copyOf(branches);
    }

    /** The shortest distance along the edges from an atom to its root. */
    public double position(int atom) {
        return positions[atom];
    }

    /** The branch that an atom lies on. A fork belongs to the branch that leads to it, and a root to its first. */
    public int branchOf(int atom) {
        return branchOfAtom[atom];
    }

    /** Whether at most one edge meets the atom. */
    public boolean isEnd(int atom) {
        return adjacency.isEnd(atom);
    }

    private void addBranches(int piece) {
        int root = roots[piece];
        branchOfAtom[root] = branches.size();
        if (adjacency.neighbours(root).length == 0) {
            branches.add(new Branch(piece, OptionalInt.empty(), new int[] {root}, 0));
        }
        // The last edge of each branch, reversed: no branch may set out along it.
        Set<List<Integer>> taken = new HashSet<>();
        for (Deque<Integer> forks = new ArrayDeque<>(List.of(root)); !forks.isEmpty(); ) {
            int fork = forks.remove();
            for (int next : adjacency.neighbours(fork)) {
                if (taken.contains(List.of(fork, next))) {
                    continue;
                }
                int[] run = run(fork, next, root);
                int last = run[run.length - 1];
                taken.add(List.of(last, run[run.length - 2]));
                if (branchOfAtom[last] < 0) {
                    forks.add(last);
                }
                addBranch(piece, fork == root ? OptionalInt.empty() : OptionalInt.of(branchOfAtom[fork]), run);
            }
        }
    }

    private void addBranch(int piece, OptionalInt parent, int[] run) {
        double length = 0;
        for (int i = 1; i < run.length; i++) {
            length += adjacency.length(run[i - 1], run[i]);
            if (branchOfAtom[run[i]] < 0) {
                branchOfAtom[run[i]] = branches.size();
            }
        }
        branches.add(new Branch(piece, parent, run, length));
    }

    /** The atoms from {@code first} through {@code second} to the next fork, end or root. */
    private int[] run(int first, int second, int root) {
        IntStream.Builder run = IntStream.builder().add(first).add(second);
        int before = first;
        int at = second;
        while (at != root && adjacency.neighbours(at).length == 2) {
            int[] both = adjacency.neighbours(at);
            int next = both[0] == before ? both[1] : both[0];
            before = at;
            at = next;
            run.add(at);
        }
        return run.build().toArray();
    }

    private static int[][] copy(int[][] pairs) {
        return Arrays.stream(pairs).map(int[]::clone).toArray(int[][]::new);
    }

    private static double[][] copy(double[][] points) {
        return Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
    }
}
