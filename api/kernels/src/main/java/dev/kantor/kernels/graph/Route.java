package dev.kantor.kernels.graph;

import java.util.Arrays;

/**
 * A short, straight route through all of a few points. The shortest edges are joined greedily, and then stretches are
 * reversed (2-opt) or moved (Or-opt) while that lowers the length plus a price on turning. Length alone ties at a
 * crossing, where turning prefers the way straight through.
 *
 * <p>An open route is a closed one through an extra stop, which is at no distance from the others.
 */
final class Route {
    /** In place of a point's index, an end that may lie anywhere. */
    static final int ANYWHERE = -1;
    /** The price of a right angle, in typical steps. */
    private static final double TURNING_PRICE = 0.7;

    private static final int MOST_SWEEPS = 20;
    private static final int NEIGHBOURS = 8;
    private static final int LONGEST_MOVE = 3;

    private final double[][] distances;
    private final int[][] neighbours;
    private final int extra;
    private final int first;
    private final int last;
    private final double step;
    private final int[] stops;
    private final int[] places;

    private Route(Centres centres, boolean closed, int first, int last) {
        distances = centres.distances;
        neighbours = centres.neighbours(NEIGHBOURS);
        extra = distances.length;
        this.first = first;
        this.last = last == first ? ANYWHERE : last;
        step = centres.spacing();
        stops = Arrays.copyOf(greedy(centres), closed ? extra : extra + 1);
        if (!closed) {
            stops[extra] = extra;
        }
        places = new int[stops.length];
        index();
        boolean improved = stops.length > 3;
        for (int sweep = 0; improved && sweep < MOST_SWEEPS; sweep++) {
            improved = sweep();
        }
    }

    static Graph loop(Centres centres) {
        return Graph.loop(new Route(centres, true, ANYWHERE, ANYWHERE).points(centres, 0));
    }

    static Graph path(Centres centres, int first, int last) {
        Route route = new Route(centres, false, first, last);
        return Graph.path(route.points(centres, route.places[route.extra] + 1));
    }

    private double[][] points(Centres centres, int from) {
        double[][] points = new double[extra][];
        for (int i = 0; i < extra; i++) {
            points[i] = centres.points[stop(from + i)];
        }
        return points;
    }

    private int[] greedy(Centres centres) {
        int[][] edges = centres.join(extra - 1, node -> node == first || node == last ? 1 : 2);
        int[][] incident = Graph.incidence(extra, edges);
        int[] order = new int[extra];
        boolean[] visited = new boolean[extra];
        int size = 0;
        for (int start = 0; start < extra; start++) {
            for (int node = incident[start].length < 2 ? start : -1; node >= 0 && !visited[node]; ) {
                visited[node] = true;
                order[size++] = node;
                int here = node;
                for (int edge : incident[here]) {
                    int other = edges[edge][0] + edges[edge][1] - here;
                    node = visited[other] ? node : other;
                }
            }
        }
        return order;
    }

    private boolean sweep() {
        boolean improved = false;
        for (int point = 0; point < extra; point++) {
            for (int n = stops.length > extra ? -1 : 0; n < neighbours[point].length; n++) {
                int other = n < 0 ? extra : neighbours[point][n];
                improved |= reverse(places[point], places[other]);
                improved |= reverse(places[point] - 1, places[other] - 1);
                for (int size = 1; size <= LONGEST_MOVE && size + 4 < stops.length; size++) {
                    improved |= move(places[point], size, places[other]);
                    improved |= move(places[point] - size + 1, size, places[other] - 1);
                }
            }
        }
        return improved;
    }

    /** Reverses the stretch after place {@code a} up to place {@code b}, if that gains. */
    private boolean reverse(int a, int b) {
        int size = Math.floorMod(b - a, stops.length);
        if (size < 2 || size > stops.length - 2) {
            return false;
        }
        double gain = join(a - 1, a, a + 1, a + 2)
                + join(b - 1, b, b + 1, b + 2)
                - join(a - 1, a, b, b - 1)
                - join(a + 2, a + 1, b + 1, b + 2);
        if (gain <= 1e-7 * step) {
            return false;
        }
        flip(a + 1, size);
        return true;
    }

    /** Moves {@code size} stops from place {@code a} on to behind place {@code b}, either way round, if that gains. */
    private boolean move(int a, int size, int b) {
        int z = a + size - 1;
        int ahead = Math.floorMod(b - z, stops.length);
        if (ahead < 2 || ahead > stops.length - size - 2) {
            return false;
        }
        double freed = leg(a - 1, a) + leg(z, z + 1) + leg(b, b + 1) - leg(a - 1, z + 1);
        if (freed + 2 * step < Math.min(leg(b, a) + leg(z, b + 1), leg(b, z) + leg(a, b + 1))) {
            return false;
        }
        freed = join(a - 2, a - 1, a, a + 1)
                + join(z - 1, z, z + 1, z + 2)
                + join(b - 1, b, b + 1, b + 2)
                - join(a - 2, a - 1, z + 1, z + 2);
        double forwards = join(b - 1, b, a, size > 1 ? a + 1 : b + 1) + join(size > 1 ? z - 1 : b, z, b + 1, b + 2);
        double backwards = size > 1 ? join(b - 1, b, z, z - 1) + join(a + 1, a, b + 1, b + 2) : forwards;
        // A single stop's turn belongs to both of its joins, and has been counted twice.
        double twice = size > 1 ? 0 : turn(a - 1, a, a + 1) - turn(b, a, b + 1);
        if (freed - twice - Math.min(forwards, backwards) <= 1e-7 * step) {
            return false;
        }
        if (forwards <= backwards) {
            flip(a, size);
        }
        flip(z + 1, ahead);
        flip(a, size + ahead);
        return true;
    }

    /** The cost of going from place {@code b} to {@code c}, with the turns that come from {@code a} and lead to {@code d}. */
    private double join(int a, int b, int c, int d) {
        return leg(b, c) + turn(a, b, c) + turn(b, c, d);
    }

    private double leg(int fromPlace, int toPlace) {
        int from = stop(fromPlace);
        int to = stop(toPlace);
        if (from != extra && to != extra) {
            return distances[from][to];
        }
        int end = Math.min(from, to);
        return end == first || end == last ? -step * extra : 0;
    }

    private double turn(int beforePlace, int place, int afterPlace) {
        int before = stop(beforePlace);
        int here = stop(place);
        int after = stop(afterPlace);
        if (before == extra || here == extra || after == extra) {
            return 0;
        }
        double cosine = Graph.cosine(distances[before][here], distances[here][after], distances[before][after]);
        return TURNING_PRICE * step * (1 - cosine);
    }

    private int stop(int place) {
        return stops[(place + 2 * stops.length) % stops.length];
    }

    private void flip(int from, int size) {
        for (int i = 0; i < size / 2; i++) {
            int a = Math.floorMod(from + i, stops.length);
            int b = Math.floorMod(from + size - 1 - i, stops.length);
            int swapped = stops[a];
            stops[a] = stops[b];
            stops[b] = swapped;
        }
        index();
    }

    private void index() {
        for (int place = 0; place < stops.length; place++) {
            places[stops[place]] = place;
        }
    }
}
