package dev.kantor.orchestrator.stream;

import static dev.kantor.orchestrator.geometry.Points.dot;

import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.stream.CellPartition.Cut;
import dev.kantor.orchestrator.stream.CellPartition.Leaf;
import dev.kantor.orchestrator.stream.CellPartition.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Chooses a {@link CellPartition} from a pilot fit and its sample, by halving the sample until a cell has few rows.
 *
 * <p>A cell goes to an atom whole, so cuts should lie where the final answer's borders may. Those parallel to a border
 * between the pilot's atoms slice a curve along its length, and are closest at the border. They alternate with cuts
 * across, which convex order and fixed masses need because they take rows from beyond the border.
 */
final class CellCutting {
    /** A cell has from so many sampled rows to twice as many. */
    private static final int LEAST_ROWS = 8;

    private static final int POWER_ITERATIONS = 3;
    /** The weight of directions in which the centres do not differ, against one for all those in which they do. */
    private static final double OTHER_DIRECTIONS = 1e-3;

    private final double[] divisors;
    private final AtomBorders borders;
    // The atoms are in the fitted units, and the rows are offsets. Both are from the pilot's mean.
    private final double[][] atoms;
    private final double[][] rows;
    private final long[] pairOfRow;
    // The mean of each atom's rows, in the fitted units.
    private final double[][] centres;
    private int cells;

    CellCutting(Model pilot, Measure sample) {
        double[] mean = pilot.mean();
        divisors = pilot.divisors();
        atoms = Arrays.stream(pilot.atoms())
                .map(atom -> divided(difference(atom, mean)))
                .toArray(double[][]::new);
        rows = IntStream.range(0, sample.size())
                .mapToObj(j -> difference(sample.point(j), mean))
                .toArray(double[][]::new);
        borders = new AtomBorders(atoms, pilot.potentials().orElse(new double[atoms.length]), divisors);
        pairOfRow = Arrays.stream(rows).mapToLong(borders::pairOf).toArray();
        centres = IntStream.range(0, rows.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        j -> pairOfRow[j] / atoms.length,
                        TreeMap::new,
                        Collectors.mapping(j -> rows[j], Collectors.toList())))
                .values()
                .stream()
                .map(own -> divided(mean(own)))
                .toArray(double[][]::new);
    }

    CellPartition cells() {
        long[] pairs = Arrays.stream(pairOfRow)
                .boxed()
                .collect(Collectors.groupingBy(pair -> pair, Collectors.counting()))
                .entrySet()
                .stream()
                .filter(pair -> pair.getValue() >= LEAST_ROWS)
                .mapToLong(pair -> pair.getKey())
                .sorted()
                .toArray();
        Node[] trees = new Node[pairs.length + atoms.length];
        List<List<double[]>> members = new ArrayList<>();
        Arrays.stream(trees).forEach(tree -> members.add(new ArrayList<>()));
        for (int j = 0; j < rows.length; j++) {
            members.get(CellPartition.treeOf(pairOfRow[j], pairs, atoms.length)).add(rows[j]);
        }
        for (int tree = 0; tree < trees.length; tree++) {
            double[] outwards = tree < pairs.length
                    ? divided(difference(
                            atoms[(int) (pairs[tree] % atoms.length)], atoms[(int) (pairs[tree] / atoms.length)]))
                    : new double[divisors.length];
            trees[tree] = tree(members.get(tree), outwards, true, true);
        }
        return new CellPartition(borders, pairs, trees, cells, divisors.length);
    }

    /**
     * @param outwards the normal of the border, or zero if these rows share none
     * @param atBorder whether no cut parts these rows from the border
     * @param parallel whether the next cut should be parallel to it
     */
    private Node tree(List<double[]> members, double[] outwards, boolean atBorder, boolean parallel) {
        if (members.size() < 2 * LEAST_ROWS) {
            return new Leaf(cells++);
        }
        Optional<Halves> slices = parallel ? Halves.of(members, outwards) : Optional.empty();
        if (slices.isPresent()) {
            Halves halves = slices.get();
            return halves.cut(
                    tree(halves.below, outwards, false, false), tree(halves.above, outwards, atBorder, atBorder));
        }
        return Halves.of(members, across(members))
                .map(halves -> halves.cut(
                        tree(halves.below, outwards, atBorder, true), tree(halves.above, outwards, atBorder, true)))
                .orElseGet(() -> new Leaf(cells++));
    }

    /**
     * The direction in which these rows' inner products with the centres vary most, as a normal for offsets. So it ignores
     * columns of mere noise. Unlike the atoms, the centres also show where a martingale has a drift to cancel.
     */
    private double[] across(List<double[]> members) {
        double[] mean = mean(members);
        double[][] centred =
                members.stream().map(row -> divided(difference(row, mean))).toArray(double[][]::new);
        double[] direction = Arrays.stream(centred)
                .max(Comparator.comparingDouble(row -> dot(row, row)))
                .orElseThrow();
        for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
            double[] amongRows = secondMomentTimes(centred, direction);
            direction = secondMomentTimes(centres, amongRows);
            addTo(direction, OTHER_DIRECTIONS, amongRows);
            direction = unit(direction);
        }
        return divided(direction);
    }

    /** The points' matrix of second moments, scaled to a trace of one, times the unit vector along {@code vector}. */
    private static double[] secondMomentTimes(double[][] points, double[] vector) {
        double[] along = unit(vector);
        double trace =
                Arrays.stream(points).mapToDouble(point -> dot(point, point)).sum();
        double[] product = new double[vector.length];
        for (int j = 0; j < points.length && trace > 0; j++) {
            addTo(product, dot(points[j], along) / trace, points[j]);
        }
        return product;
    }

    private static double[] mean(List<double[]> points) {
        double[] mean = new double[points.get(0).length];
        points.forEach(point -> addTo(mean, 1.0 / points.size(), point));
        return mean;
    }

    private static double[] unit(double[] vector) {
        double length = Math.sqrt(dot(vector, vector));
        return length > 0 ? Arrays.stream(vector).map(value -> value / length).toArray() : vector;
    }

    private double[] divided(double[] vector) {
        double[] quotient = new double[vector.length];
        Arrays.setAll(quotient, k -> vector[k] / divisors[k]);
        return quotient;
    }

    private static double[] difference(double[] a, double[] b) {
        double[] difference = a.clone();
        addTo(difference, -1, b);
        return difference;
    }

    private static void addTo(double[] sum, double factor, double[] vector) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += factor * vector[k];
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Halves(double[] normal, double threshold, List<double[]> below, List<double[]> above) {
        /** The rows on either side of the gap that is nearest to their median; empty if they all lie level. */
        static Optional<Halves> of(List<double[]> members, double[] normal) {
            double[] heights = members.stream()
                    .mapToDouble(row -> dot(normal, row))
                    .sorted()
                    .toArray();
            int best = 0;
            for (int j = 1; j < heights.length; j++) {
                boolean nearer = Math.abs(2 * j - heights.length) < Math.abs(2 * best - heights.length);
                best = heights[j - 1] < heights[j] && nearer ? j : best;
            }
            if (best == 0) {
                return Optional.empty();
            }
            double middle = (heights[best - 1] + heights[best]) / 2;
            double threshold = middle < heights[best] ? middle : heights[best - 1];
            List<double[]> below = new ArrayList<>();
            List<double[]> above = new ArrayList<>();
            members.forEach(row -> (dot(normal, row) <= threshold ? below : above).add(row));
            return Optional.of(new Halves(normal, threshold, below, above));
        }

        Node cut(Node ofBelow, Node ofAbove) {
            return new Cut(normal, threshold, ofBelow, ofAbove);
        }
    }
}
