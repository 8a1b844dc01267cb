package dev.kantor.orchestrator.graph;

import dev.kantor.api.Guide;
import dev.kantor.api.Measure;
import dev.kantor.orchestrator.geometry.Points;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Chooses the root of each piece of a graph. The first rule that applies decides:
 *
 * <ol>
 *   <li>the first atom, if it is held in place;
 *   <li>the atom nearest the guide's start;
 *   <li>the end that is farthest, along the edges, from the atom nearest the guide's end;
 *   <li>the end whose rows come earliest in the guide's order;
 *   <li>the end that is lowest in the first column in which the ends spread at least half as widely as in any other.
 *       On a path this is the rule for curves.
 * </ol>
 *
 * <p>The same rules put the pieces in order.
 */
final class RootChoice {
    /** An end is judged by this share of its piece's rows, as the few at the very tip are noisy. */
    private static final double SHARE_AT_AN_END = 0.05;

    private final double[][] atoms;
    private final Adjacency adjacency;
    private final Guide guide;
    // Of the ordered rows that are nearest each atom: their mass, and the sum of mass times rank.
    private final double[] masses;
    private final double[] ranks;

    RootChoice(double[][] atoms, Adjacency adjacency, Guide guide) {
        this.atoms = atoms;
        this.adjacency = adjacency;
        this.guide = guide;
        masses = new double[atoms.length];
        ranks = new double[atoms.length];
        guide.orderedRows().ifPresent(this::addRanks);
    }

    int[] roots(boolean anchored) {
        List<Integer> roots = adjacency.pieces().stream()
                .map(piece -> anchored && piece.contains(0) ? 0 : root(piece))
                .toList();
        IntToDoubleFunction lateness = lateness(roots);
        return roots.stream()
                .sorted(Comparator.comparingDouble(
                        root -> anchored && root == 0 ? Double.NEGATIVE_INFINITY : lateness.applyAsDouble(root)))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private int root(List<Integer> piece) {
        List<Integer> ends = piece.stream().filter(adjacency::isEnd).toList();
        List<Integer> candidates = ends.isEmpty() || guide.start().isPresent() ? piece : ends;
        if (guide.start().isEmpty() && guide.end().isPresent()) {
            double[] distances =
                    adjacency.distancesFrom(nearest(piece, guide.end().get()));
            return least(candidates, atom -> -distances[atom]);
        }
        return least(candidates, lateness(candidates));
    }

    /** A score that is least for the best root among these. */
    private IntToDoubleFunction lateness(List<Integer> candidates) {
        if (guide.start().isPresent()) {
            double[] start = guide.start().get();
            return atom -> Points.distance(atoms[atom], start);
        }
        if (guide.end().isPresent()) {
            double[] end = guide.end().get();
            return atom -> -Points.distance(atoms[atom], end);
        }
        if (guide.orderedRows().isPresent()) {
            return this::meanRankAround;
        }
        int column = leadingColumn(candidates);
        return atom -> atoms[atom][column];
    }

    private int leadingColumn(List<Integer> candidates) {
        double[] ranges = new double[atoms[0].length];
        double widest = 0;
        for (int k = 0; k < ranges.length; k++) {
            int column = k;
            DoubleSummaryStatistics values =
                    candidates.stream().mapToDouble(atom -> atoms[atom][column]).summaryStatistics();
            ranges[k] = values.getMax() - values.getMin();
            widest = Math.max(widest, ranges[k]);
        }
        double enough = widest / 2;
        return IntStream.range(0, ranges.length)
                .filter(k -> ranges[k] >= enough)
                .findFirst()
                .orElse(0);
    }

    private void addRanks(Measure ordered) {
        List<Integer> all = IntStream.range(0, atoms.length).boxed().toList();
        double before = 0;
        for (int j = 0; j < ordered.size(); j++) {
            int atom = nearest(all, ordered.point(j));
            double mass = ordered.mass(j);
            masses[atom] += mass;
            ranks[atom] += mass * (before + mass / 2);
            before += mass;
        }
    }

    private double meanRankAround(int end) {
        double[] distances = adjacency.distancesFrom(end);
        List<Integer> outwards = IntStream.range(0, atoms.length)
                .filter(atom -> Double.isFinite(distances[atom]) && masses[atom] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(atom -> distances[atom]))
                .toList();
        double wanted = SHARE_AT_AN_END
                * outwards.stream().mapToDouble(atom -> masses[atom]).sum();
        double mass = 0;
        double rank = 0;
        for (int i = 0; i < outwards.size() && mass < wanted; i++) {
            mass += masses[outwards.get(i)];
            rank += ranks[outwards.get(i)];
        }
        return mass > 0 ? rank / mass : 1;
    }

    private int nearest(List<Integer> candidates, double[] point) {
        return least(candidates, atom -> Points.distance(atoms[atom], point));
    }

    private static int least(List<Integer> candidates, IntToDoubleFunction score) {
        int best = candidates.get(0);
        double lowest = Double.POSITIVE_INFINITY;
        for (int atom : candidates) {
            double value = score.applyAsDouble(atom);
            if (value < lowest) {
                lowest = value;
                best = atom;
            }
        }
        return best;
    }
}
