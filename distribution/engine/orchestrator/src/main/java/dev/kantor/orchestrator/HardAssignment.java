package dev.kantor.orchestrator;

import dev.kantor.api.Coupling;
import dev.kantor.api.Estimate;
import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.api.Shape;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One cluster for each row, where fixed or bounded masses made the coupling split some.
 *
 * <p>Each row starts in the cluster that has most of it. Split rows then move along shortest chains of clusters, only
 * ever to a cluster that has a part of them, until every count is its target rounded up or down. The coupling is a
 * fractional flow with those bounds, so a whole one exists. Rows of unequal weight stay where they start.
 */
final class HardAssignment {
    static final String NOTE_START = "To meet the masses exactly, ";

    private static final double LEAST_SHARE = 1e-6;

    private record ClusterShare(int row, int cluster, double share) {}

    private final int[] labels;
    private final int[] counts;
    private final Map<Integer, List<ClusterShare>> splitRows = new HashMap<>();
    // For each cluster, by destination, the rows that could leave it: the largest share first.
    private final List<Map<Integer, PriorityQueue<ClusterShare>>> exits = new ArrayList<>();
    private final boolean equalWeights;

    private HardAssignment(Coupling coupling, Measure rows, double[] masses) {
        labels = new int[rows.size()];
        counts = new int[masses.length];
        equalWeights = IntStream.range(0, rows.size()).allMatch(j -> rows.mass(j) == rows.mass(0));
        Arrays.stream(masses).forEach(mass -> exits.add(new TreeMap<>()));
        Arrays.fill(labels, -1);
        List<ClusterShare> parts = new ArrayList<>();
        coupling.forEach((cluster, row, mass) -> {
            if (!parts.isEmpty() && parts.get(0).row() != row) {
                place(parts);
            }
            if (mass > LEAST_SHARE * rows.mass(row) && rows.mass(row) > 0) {
                parts.add(new ClusterShare(row, cluster, mass / rows.mass(row)));
            }
        });
        if (!parts.isEmpty()) {
            place(parts);
        }
        if (equalWeights) {
            balance(Arrays.stream(masses).map(mass -> mass * rows.size()).toArray());
        }
    }

    /** Labels, if the shape is clusters of fixed or bounded masses. */
    static Optional<HardAssignment> of(Shape shape, Estimate estimate, Coupling coupling, Measure rows) {
        boolean clusters = shape.geometry() == Geometry.POINTS
                && estimate.factors().isEmpty()
                && estimate.edges().isEmpty();
        // Masses within bounds of whole rows are still within them when they are rounded to whole rows.
        return shape.fixedMasses()
                .or(() -> shape.massBounds().map(bounds -> estimate.atoms().masses()))
                .filter(masses -> clusters)
                .map(masses -> new HardAssignment(coupling, rows, masses));
    }

    /** The cluster of each row, or −1 for a row without weight. */
    int[] labels() {
        return labels;
    }

    Optional<String> note() {
        if (splitRows.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(NOTE_START + Numbers.count(splitRows.size(), "row")
                + (splitRows.size() == 1 ? " is" : " are")
                + " split between clusters. The labels give each row whole to one"
                + (equalWeights
                        ? ", so that every count is within one of its mass."
                        : ": the one that has most of it."));
    }

    private void place(List<ClusterShare> parts) {
        ClusterShare largest = Collections.max(parts, Comparator.comparingDouble(ClusterShare::share));
        if (parts.stream().anyMatch(part -> part.cluster() != largest.cluster())) {
            splitRows.put(largest.row(), List.copyOf(parts));
        }
        enter(largest.row(), largest.cluster());
        parts.clear();
    }

    private void enter(int row, int cluster) {
        labels[row] = cluster;
        counts[cluster]++;
        for (ClusterShare part : splitRows.getOrDefault(row, List.of())) {
            if (part.cluster() != cluster) {
                exits.get(cluster)
                        .computeIfAbsent(
                                part.cluster(),
                                to -> new PriorityQueue<>(Comparator.comparingDouble(ClusterShare::share)
                                        .reversed()))
                        .add(part);
            }
        }
    }

    private void balance(double[] targets) {
        int[] floors = Arrays.stream(targets)
                .mapToInt(target -> (int) Math.floor(target + LEAST_SHARE))
                .toArray();
        int[] ceilings = Arrays.stream(targets)
                .mapToInt(target -> (int) Math.ceil(target - LEAST_SHARE))
                .toArray();
        for (int[] limits : List.of(ceilings, floors)) {
            boolean moved = true;
            while (moved) {
                moved = moveOneRow(limits);
            }
        }
    }

    /** Searches breadth first from the clusters above their limit for one below it, and shifts rows along the chain. */
    private boolean moveOneRow(int[] limits) {
        Map<Integer, ClusterShare> arrivals = new HashMap<>();
        boolean[] seen = new boolean[counts.length];
        Deque<Integer> queue = new ArrayDeque<>();
        IntStream.range(0, counts.length).filter(i -> counts[i] > limits[i]).forEach(i -> {
            seen[i] = true;
            queue.add(i);
        });
        while (!queue.isEmpty()) {
            int cluster = queue.remove();
            if (counts[cluster] < limits[cluster]) {
                for (ClusterShare step = arrivals.get(cluster); step != null; ) {
                    int left = labels[step.row()];
                    counts[left]--;
                    enter(step.row(), step.cluster());
                    step = arrivals.get(left);
                }
                return true;
            }
            exits.get(cluster).forEach((to, candidates) -> {
                while (!candidates.isEmpty() && labels[candidates.element().row()] != cluster) {
                    candidates.remove();
                }
                if (!seen[to] && !candidates.isEmpty()) {
                    seen[to] = true;
                    arrivals.put(to, candidates.element());
                    queue.add(to);
                }
            });
        }
        return false;
    }
}
