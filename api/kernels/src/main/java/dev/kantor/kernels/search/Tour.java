package dev.kantor.kernels.search;

import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A short route through all of a few points: farthest insertion, then reversals of stretches and moves of single
 * points while they shorten it. Unlike a tree's path it misses no point, and it can cross a gap or close a loop.
 */
final class Tour {
    /** In place of a point's index, an end that may lie anywhere. */
    static final int ANYWHERE = -1;

    private static final int MOST_SWEEPS = 50;

    private final double[][] distances;
    private final List<Integer> stops = new ArrayList<>();

    private Tour(double[][] points, int first, int last) {
        distances = new double[points.length][points.length];
        for (int i = 0; i < points.length; i++) {
            for (int j = 0; j < i; j++) {
                distances[i][j] = Vectors.distance(points[i], points[j]);
                distances[j][i] = distances[i][j];
            }
        }
        stops.add(first);
        stops.add(last);
    }

    /** The points in a short order between two ends. With the same point at both it is a loop, and lists it twice. */
    static double[][] through(double[][] points, int first, int last) {
        Tour tour = new Tour(points, first, last);
        tour.insertAll();
        boolean shortened = true;
        for (int sweep = 0; shortened && sweep < MOST_SWEEPS; sweep++) {
            boolean reversed = tour.reverseStretches();
            shortened = tour.movePoints() || reversed;
        }
        tour.stops.removeAll(List.of(ANYWHERE));
        double[][] route = new double[tour.stops.size()][];
        for (int i = 0; i < route.length; i++) {
            route[i] = points[tour.stops.get(i)];
        }
        return route;
    }

    private void insertAll() {
        double[] remoteness = new double[distances.length];
        Arrays.fill(remoteness, Double.MAX_VALUE);
        for (int end : stops) {
            if (end != ANYWHERE) {
                markVisited(end, remoteness);
            }
        }
        for (int next = Chains.greatest(remoteness); remoteness[next] >= 0; next = Chains.greatest(remoteness)) {
            stops.add(cheapestPlace(next), next);
            markVisited(next, remoteness);
        }
    }

    private void markVisited(int point, double[] remoteness) {
        for (int i = 0; i < remoteness.length; i++) {
            remoteness[i] = Math.min(remoteness[i], distances[point][i]);
        }
        remoteness[point] = -1;
    }

    private int cheapestPlace(int point) {
        int best = 1;
        double least = detour(point, 1);
        for (int place = 2; place < stops.size(); place++) {
            double detour = detour(point, place);
            if (detour < least - Chains.TIE) {
                least = detour;
                best = place;
            }
        }
        return best;
    }

    private double detour(int point, int place) {
        return distance(stops.get(place - 1), point) + distance(point, stops.get(place)) - leg(place - 1, place);
    }

    private boolean reverseStretches() {
        boolean shortened = false;
        for (int from = 1; from < stops.size() - 2; from++) {
            for (int to = from + 1; to < stops.size() - 1; to++) {
                if (leg(from - 1, to) + leg(from, to + 1) < leg(from - 1, from) + leg(to, to + 1) - Chains.TIE) {
                    Collections.reverse(stops.subList(from, to + 1));
                    shortened = true;
                }
            }
        }
        return shortened;
    }

    private boolean movePoints() {
        boolean shortened = false;
        for (int place = 1; place < stops.size() - 1; place++) {
            int point = stops.remove(place);
            int best = cheapestPlace(point);
            boolean better = detour(point, best) < detour(point, place) - Chains.TIE;
            stops.add(better ? best : place, point);
            shortened |= better;
        }
        return shortened;
    }

    private double leg(int fromPlace, int toPlace) {
        return distance(stops.get(fromPlace), stops.get(toPlace));
    }

    private double distance(int from, int to) {
        return from == ANYWHERE || to == ANYWHERE ? 0 : distances[from][to];
    }
}
