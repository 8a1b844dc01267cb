package dev.kantor.domains.tree;

import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A spanning forest of a graph, in which each piece hangs from its first atom. The edges are numbered so that each comes
 * after the edge to its parent, so one sweep in either direction solves a linear system on it. Immutable.
 */
final class Forest {
    private final int[] parents;
    private final int[] children;
    private final int[] roots;

    Forest(int atoms, int[][] edges) {
        List<ArrayList<Integer>> neighbours =
                Stream.generate(ArrayList<Integer>::new).limit(atoms).toList();
        for (int[] edge : edges) {
            neighbours.get(edge[0]).add(edge[1]);
            neighbours.get(edge[1]).add(edge[0]);
        }
        int[] from = new int[atoms];
        int[] to = new int[atoms];
        roots = new int[atoms];
        Arrays.fill(roots, -1);
        int found = 0;
        int visited = 0;
        for (int root = 0; root < atoms; root++) {
            int at = roots[root] < 0 ? root : -1;
            while (at >= 0) {
                roots[at] = root;
                for (int next : neighbours.get(at)) {
                    if (roots[next] < 0) {
                        roots[next] = root;
                        from[found] = at;
                        to[found++] = next;
                    }
                }
                at = visited < found ? to[visited++] : -1;
            }
        }
        parents = Arrays.copyOf(from, found);
        children = Arrays.copyOf(to, found);
    }

    static double length(double[][] atoms, int[][] edges) {
        double length = 0;
        for (int[] edge : edges) {
            length += Vectors.distance(atoms[edge[0]], atoms[edge[1]]);
        }
        return length;
    }

    int atoms() {
        return roots.length;
    }

    /** The number of edges. The graph had a cycle if it had more. */
    int edges() {
        return parents.length;
    }

    int pieces() {
        return atoms() - edges();
    }

    int parent(int edge) {
        return parents[edge];
    }

    int child(int edge) {
        return children[edge];
    }

    /** The first atom of the piece that holds this atom. */
    int root(int atom) {
        return roots[atom];
    }

    /** The vector from parent to child of each edge, one after another. */
    double[] steps(double[][] atoms) {
        int columns = atoms[0].length;
        double[] steps = new double[edges() * columns];
        for (int e = 0; e < edges(); e++) {
            for (int k = 0; k < columns; k++) {
                steps[e * columns + k] = atoms[children[e]][k] - atoms[parents[e]][k];
            }
        }
        return steps;
    }
}
