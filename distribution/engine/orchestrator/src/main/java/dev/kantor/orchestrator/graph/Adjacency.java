package dev.kantor.orchestrator.graph;

import dev.kantor.orchestrator.geometry.Points;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The neighbours of each atom in a graph whose edges are straight. */
final class Adjacency {
    private record Arrival(int atom, double distance) {}

    private final double[][] atoms;
    private final int[][] neighbours;

    /** An edge that is listed twice counts once. Messages count from one, as a saved model does. */
    Adjacency(double[][] atoms, int[][] edges) {
        this.atoms = atoms;
        List<TreeSet<Integer>> sets =
                Stream.generate(TreeSet<Integer>::new).limit(atoms.length).toList();
        for (int e = 0; e < edges.length; e++) {
            int[] edge = edges[e];
            if (edge.length != 2
                    || edge[0] == edge[1]
                    || Arrays.stream(edge).anyMatch(atom -> atom < 0 || atom >= atoms.length)) {
                throw new IllegalArgumentException(
                        "edge " + (e + 1) + " does not join two different atoms from 1 to " + atoms.length);
            }
            sets.get(edge[0]).add(edge[1]);
            sets.get(edge[1]).add(edge[0]);
        }
        neighbours = sets.stream()
                .map(set -> set.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
    }

    int size() {
        return atoms.length;
    }

    /** In ascending order. The array is shared. */
    int[] neighbours(int atom) {
        return neighbours[atom];
    }

    boolean isEnd(int atom) {
        return neighbours[atom].length <= 1;
    }

    double length(int from, int to) {
        return Points.distance(atoms[from], atoms[to]);
    }

    /** The atoms of each connected component. */
    List<List<Integer>> pieces() {
        List<List<Integer>> pieces = new ArrayList<>();
        boolean[] seen = new boolean[size()];
        for (int first = 0; first < size(); first++) {
            if (seen[first]) {
                continue;
            }
            seen[first] = true;
            List<Integer> piece = new ArrayList<>();
            for (Deque<Integer> open = new ArrayDeque<>(List.of(first)); !open.isEmpty(); ) {
                int atom = open.remove();
                piece.add(atom);
                for (int next : neighbours[atom]) {
                    if (!seen[next]) {
                        seen[next] = true;
                        open.add(next);
                    }
                }
            }
            pieces.add(piece);
        }
        return pieces;
    }

    /** The distance along the edges from the nearest source to each atom, by Dijkstra's algorithm. */
    double[] distancesFrom(int... sources) {
        double[] distances = new double[size()];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        PriorityQueue<Arrival> open = new PriorityQueue<>(Comparator.comparingDouble(Arrival::distance));
        Arrays.stream(sources).forEach(source -> open.add(new Arrival(source, 0)));
        while (!open.isEmpty()) {
            Arrival at = open.remove();
            if (at.distance() < distances[at.atom()]) {
                distances[at.atom()] = at.distance();
                for (int next : neighbours[at.atom()]) {
                    open.add(new Arrival(next, at.distance() + length(at.atom(), next)));
                }
            }
        }
        return distances;
    }
}
