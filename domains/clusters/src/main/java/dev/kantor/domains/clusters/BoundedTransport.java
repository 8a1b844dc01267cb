package dev.kantor.domains.clusters;

import dev.kantor.api.Coupling;
import dev.kantor.api.MassBounds;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.Arrays;
import java.util.PriorityQueue;

/**
 * Exact transport from rows to atoms whose masses each lie in a range, by successive shortest paths between the atoms.
 *
 * <p>A row always lies where its squared distance less the atom's potential is least. Each atom has a quota within its
 * range, which is the least mass if its potential is positive and the greatest if it is negative. One more node, the
 * pool, trades quota with the atoms at no cost. Once every mass equals its quota, these conditions prove the coupling
 * optimal (Ahuja, Magnanti and Orlin, <i>Network Flows</i>, section 9.7).
 *
 * <p>It takes one pass over the rows, and a search of the atoms for each row that has to move. Memory is O(rows +
 * atoms²).
 */
final class BoundedTransport {
    private static final int NONE = -1;

    private record Reached(double distance, int node) implements Comparable<Reached> {
        @Override
        public int compareTo(Reached other) {
            return Double.compare(distance, other.distance);
        }
    }

    private final PowerCells cells;
    private final double[] least;
    private final double[] greatest;
    private final double[] quotas;
    private final double[] start;

    // These have an entry for each atom, and then one for the pool.
    private final int pool;
    private final double[] potentials;
    private final double[] surpluses;
    private final double[] distances;
    private final int[] previous;
    private final PriorityQueue<Reached> frontier = new PriorityQueue<>();

    private BoundedTransport(PowerCells cells, MassBounds bounds, double[] start) {
        this.cells = cells;
        this.start = start;
        least = bounds.least();
        greatest = bounds.greatest();
        pool = start.length;
        potentials = Arrays.copyOf(start, pool + 1);
        quotas = new double[pool];
        surpluses = new double[pool + 1];
        distances = new double[pool + 1];
        previous = new int[pool + 1];
        double[] masses = cells.firstMasses();
        for (int i = 0; i < pool; i++) {
            double wanted = start[i] == 0 ? masses[i] : start[i] > 0 ? least[i] : greatest[i];
            quotas[i] = Math.max(least[i], Math.min(greatest[i], wanted));
            surpluses[i] = masses[i] - quotas[i];
            surpluses[pool] -= surpluses[i];
        }
    }

    /** Solves from any potentials. Those of a similar problem leave few rows to move. */
    static BoundedTransport solve(double[][] atoms, MassBounds bounds, Measure rows, double[] start, Run run) {
        BoundedTransport transport = new BoundedTransport(new PowerCells(atoms, start, rows, run), bounds, start);
        for (int node = 0; node <= atoms.length; node++) {
            transport.drain(node, run);
        }
        return transport;
    }

    Coupling coupling() {
        return cells.coupling();
    }

    /** Zero for an atom whose mass is strictly within its range. */
    double[] potentials() {
        double[] relative = new double[pool];
        Arrays.setAll(relative, i -> isFree(i) ? 0 : potentials[i] - potentials[pool]);
        return relative;
    }

    private boolean isFree(int atom) {
        return capacity(atom, pool) > PowerCell.DUST && capacity(pool, atom) > PowerCell.DUST;
    }

    private void drain(int source, Run run) {
        while (surpluses[source] > PowerCell.DUST
                && Arrays.stream(surpluses).anyMatch(surplus -> surplus < -PowerCell.DUST)) {
            run.checkCancelled();
            int sink = nearestShortfall(source);
            if (sink != NONE && shiftAfter(distances[sink]) <= cells.band()) {
                for (int node = 0; node <= pool; node++) {
                    potentials[node] -= Math.max(0, distances[sink] - distances[node]);
                }
                augment(source, sink);
            } else if (!cells.widen()) {
                // With every row free to move, only rounding in the bounds can leave a surplus with nowhere to go.
                return;
            }
        }
    }

    // Dijkstra's search on reduced costs.
    private int nearestShortfall(int source) {
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        frontier.clear();
        reach(NONE, source, 0);
        while (!frontier.isEmpty()) {
            Reached next = frontier.remove();
            if (next.distance() == distances[next.node()]) {
                if (surpluses[next.node()] < -PowerCell.DUST) {
                    return next.node();
                }
                leave(next.node());
            }
        }
        return NONE;
    }

    private void leave(int from) {
        if (from == pool) {
            for (int atom = 0; atom < pool; atom++) {
                trade(pool, atom);
            }
            return;
        }
        trade(from, pool);
        PowerCell cell = cells.cell(from);
        for (int place = 0; place < cell.neighbours(); place++) {
            int to = cell.neighbour(place);
            relax(from, to, cell.exitCost(to));
        }
    }

    private void trade(int from, int to) {
        if (capacity(from, to) > PowerCell.DUST) {
            relax(from, to, 0);
        }
    }

    private void relax(int from, int to, double cost) {
        reach(from, to, distances[from] + Math.max(0, cost + potentials[from] - potentials[to]));
    }

    private void reach(int from, int to, double distance) {
        if (distance < distances[to]) {
            distances[to] = distance;
            previous[to] = from;
            frontier.add(new Reached(distance, to));
        }
    }

    // How far any two atoms' potentials would have moved apart since the start, after a path of this length.
    private double shiftAfter(double length) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < pool; i++) {
            double shift = potentials[i] - start[i] - (distances[i] < length ? length - distances[i] : 0);
            lowest = shift < lowest ? shift : lowest;
            highest = shift > highest ? shift : highest;
        }
        return highest - lowest;
    }

    // A path that was priced by a row that has left carries nothing. Its prices are renewed for the next search.
    private void augment(int source, int sink) {
        double amount = Math.min(surpluses[source], -surpluses[sink]);
        for (int to = sink; to != source; to = previous[to]) {
            int from = previous[to];
            boolean renewed = from != pool && to != pool && cells.cell(from).renew(to);
            amount = renewed ? 0 : Math.min(amount, capacity(from, to));
        }
        for (int to = sink; to != source && amount > 0; to = previous[to]) {
            int from = previous[to];
            if (to == pool) {
                quotas[from] += amount;
            } else if (from == pool) {
                quotas[to] -= amount;
            } else {
                cells.cell(from).send(amount, cells.cell(to));
            }
            surpluses[from] -= amount;
            surpluses[to] += amount;
        }
    }

    private double capacity(int from, int to) {
        if (to == pool) {
            return greatest[from] - quotas[from];
        }
        return from == pool ? quotas[to] - least[to] : cells.cell(from).exitMass(to);
    }
}
