package dev.kantor.domains.clusters;

import dev.kantor.api.Coupling;
import dev.kantor.kernels.Tile;
import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.PriorityQueue;

/**
 * The movable rows of one atom, with the cheapest exit to each other atom: the row whose squared distance grows least
 * by going there.
 *
 * <p>An exit's cost is not updated when its row leaves, as it is still a lower bound and most exits are never taken.
 * One that is taken gets a queue of all the cell's rows.
 */
final class PowerCell {
    /** A mass that is no more than rounding. */
    static final double DUST = 1e-13;

    /** A row, and its parts in one or more cells. */
    static final class MovableRow {
        private final double[] point;
        private final List<RowShare> parts = new ArrayList<>(2);

        private MovableRow(double[] point) {
            this.point = point;
        }

        OptionalInt onlyAtom() {
            return parts.size() == 1 ? OptionalInt.of(parts.get(0).atom) : OptionalInt.empty();
        }

        void visit(int index, Coupling.Visitor visitor) {
            parts.forEach(part -> visitor.visit(part.atom, index, part.mass));
        }
    }

    private static final class RowShare {
        final MovableRow row;
        final int atom;
        double mass;

        RowShare(MovableRow row, int atom, double mass) {
            this.row = row;
            this.atom = atom;
            this.mass = mass;
        }
    }

    private record Departure(double cost, RowShare part) implements Comparable<Departure> {
        @Override
        public int compareTo(Departure other) {
            return Double.compare(cost, other.cost);
        }
    }

    private final int atom;
    private final double[][] atoms;
    private final double[] potentials;
    private final Tile atomTile;
    private final double[] squares;
    private final List<RowShare> parts = new ArrayList<>();
    private final Map<Integer, PriorityQueue<Departure>> queues = new HashMap<>();

    // By destination; empty until the cell has a row.
    private double[] costs = new double[0];
    private RowShare[] exits = new RowShare[0];
    private boolean[] listed = new boolean[0];
    private int[] neighbours = new int[4];
    private int neighbourCount;
    private double band;

    private PowerCell(int atom, double[][] atoms, double[] potentials, Tile atomTile, double[] squares) {
        this.atom = atom;
        this.atoms = atoms;
        this.potentials = potentials;
        this.atomTile = atomTile;
        this.squares = squares;
    }

    /** An empty cell for each atom. They share scratch space, so one thread uses them all. */
    static PowerCell[] around(double[][] atoms, double[] potentials) {
        Tile tile = Tile.empty(atoms[0].length, atoms.length);
        Arrays.stream(atoms).forEach(tile::add);
        double[] squares = new double[atoms.length];
        PowerCell[] cells = new PowerCell[atoms.length];
        Arrays.setAll(cells, i -> new PowerCell(i, atoms, potentials, tile, squares));
        return cells;
    }

    MovableRow admit(double[] point, double mass) {
        MovableRow row = new MovableRow(point);
        receive(row, mass);
        return row;
    }

    /** Takes as neighbours the atoms whose exits cost no more than the band, under the first potentials. */
    void widen(double wider) {
        band = wider;
        for (int to = 0; to < costs.length; to++) {
            list(to);
        }
    }

    int neighbours() {
        return neighbourCount;
    }

    int neighbour(int place) {
        return neighbours[place];
    }

    /** A lower bound, which is exact unless {@link #renew} raises it. It is infinite if no row is left. */
    double exitCost(int to) {
        return costs[to];
    }

    double exitMass(int to) {
        return exits[to].mass;
    }

    /** Finds the next exit if this one's row has left, and says whether it had. */
    boolean renew(int to) {
        if (exits[to].mass > 0) {
            return false;
        }
        advance(to);
        return true;
    }

    /** Sends so much of the exit's row, or all of it if only dust would stay. */
    void send(double amount, PowerCell to) {
        RowShare part = exits[to.atom];
        double sent = part.mass - amount <= Math.min(DUST, 1e-6 * amount) ? part.mass : amount;
        part.mass -= sent;
        if (part.mass == 0) {
            part.row.parts.remove(part);
            if (queues.containsKey(to.atom)) {
                advance(to.atom);
            }
        }
        to.receive(part.row, sent);
    }

    private void advance(int to) {
        PriorityQueue<Departure> queue = queues.computeIfAbsent(to, this::queue);
        while (!queue.isEmpty() && queue.element().part().mass == 0) {
            queue.remove();
        }
        costs[to] = queue.isEmpty() ? Double.POSITIVE_INFINITY : queue.element().cost();
        exits[to] = queue.isEmpty() ? exits[to] : queue.element().part();
    }

    private PriorityQueue<Departure> queue(int to) {
        List<Departure> all = new ArrayList<>(parts.size());
        for (RowShare part : parts) {
            if (part.mass > 0) {
                double[] point = part.row.point;
                all.add(new Departure(
                        Vectors.squaredDistance(point, atoms[to]) - Vectors.squaredDistance(point, atoms[atom]), part));
            }
        }
        return new PriorityQueue<>(all);
    }

    private void receive(MovableRow row, double mass) {
        for (RowShare present : row.parts) {
            if (present.atom == atom) {
                present.mass += mass;
                return;
            }
        }
        if (parts.isEmpty()) {
            costs = new double[atoms.length];
            exits = new RowShare[atoms.length];
            listed = new boolean[atoms.length];
            Arrays.fill(costs, Double.POSITIVE_INFINITY);
            listed[atom] = true;
        }
        RowShare part = new RowShare(row, atom, mass);
        row.parts.add(part);
        parts.add(part);
        atomTile.squaredDistances(row.point, 0, squares);
        double own = squares[atom];
        for (int to = 0; to < costs.length; to++) {
            if (squares[to] - own < costs[to]) {
                costs[to] = squares[to] - own;
                exits[to] = part;
                list(to);
            }
        }
        queues.forEach((to, queue) -> queue.add(new Departure(squares[to] - own, part)));
    }

    private void list(int to) {
        if (!listed[to] && costs[to] + potentials[atom] - potentials[to] <= band) {
            listed[to] = true;
            neighbours =
                    neighbourCount < neighbours.length ? neighbours : Arrays.copyOf(neighbours, 2 * neighbourCount);
            neighbours[neighbourCount++] = to;
        }
    }
}
