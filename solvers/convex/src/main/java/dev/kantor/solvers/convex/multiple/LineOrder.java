package dev.kantor.solvers.convex.multiple;

import dev.kantor.api.ConvexFunction;
import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;
import dev.kantor.api.SparseCoupling;
import dev.kantor.kernels.Vectors;
import dev.kantor.solvers.convex.coupling.Atoms;
import dev.kantor.solvers.convex.coupling.Dominated;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Convex order on a line, exactly and in the time of a sort.
 *
 * <p>The order holds when no tail of the atoms has a larger moment than the rows' tail of the same mass. The coupling
 * is the left curtain of Beiglböck and Juillet: each atom in turn takes the nearest rows that are left on its two
 * sides, in the proportion that has it as its mean.
 */
final class LineOrder {
    private final double[] direction;
    private final double origin;
    private final Sorted atoms;
    private final Sorted rows;

    private LineOrder(Atoms lower, Measure upper, double[] centre, double[] direction) {
        this.direction = direction;
        origin = Vectors.dot(direction, centre);
        double[] places = new double[lower.size()];
        Arrays.setAll(places, i -> Vectors.dot(direction, lower.offsets()[i]));
        atoms = new Sorted(places, lower.masses());
        double[] rowPlaces = new double[upper.size()];
        Arrays.setAll(rowPlaces, j -> Vectors.dot(direction, upper.point(j)) - origin);
        rows = new Sorted(rowPlaces, upper.masses());
    }

    /** The closed bracket, if the atoms and the rows lie on one line. The atoms are not a single point. */
    static Optional<Bracket> bracket(Atoms lower, Measure upper, double thickness) {
        double[] centre = upper.mean();
        double[] farthest = Arrays.stream(lower.offsets())
                .max(Comparator.comparingDouble(offset -> Vectors.dot(offset, offset)))
                .orElseThrow();
        double[] direction = Vectors.scaled(farthest, 1 / Math.sqrt(Vectors.dot(farthest, farthest)));
        double stray = 0;
        for (int i = 0; i < lower.size(); i++) {
            stray += lower.masses()[i] * distanceFromLine(lower.offsets()[i].clone(), direction);
        }
        for (int j = 0; j < upper.size() && stray <= thickness; j++) {
            double[] offset = upper.point(j);
            Vectors.addTo(offset, -1, centre);
            stray += upper.mass(j) * distanceFromLine(offset, direction);
        }
        return stray <= thickness
                ? Optional.of(new LineOrder(lower, upper, centre, direction).bracket())
                : Optional.empty();
    }

    private static double distanceFromLine(double[] scratch, double[] direction) {
        Vectors.addTo(scratch, -Vectors.dot(scratch, direction), direction);
        return Math.sqrt(Vectors.dot(scratch, scratch));
    }

    private Bracket bracket() {
        Tail low = tightestTail(-1);
        Tail high = tightestTail(1);
        Tail tail = low.multiple() < high.multiple() ? low : high;
        ConvexFunction hinge = ConvexFunction.of(
                new double[][] {new double[direction.length], Vectors.scaled(direction, tail.side())},
                new double[] {0, -tail.side() * (origin + tail.edge())});
        return new Bracket(new Dominated(tail.multiple(), this::curtain), tail.multiple(), hinge);
    }

    /** Each tail is summed from its own end, where its digits are, and holds only atoms on that side of the mean. */
    private Tail tightestTail(int side) {
        Tail tightest = new Tail(side, 0, Double.POSITIVE_INFINITY);
        double atomMoment = 0;
        double rowMoment = 0;
        int rank = 0;
        double left = rows.masses[rows.fromEnd(side, 0)];
        for (int taken = 0; taken < atoms.size() && side * atoms.places[atoms.fromEnd(side, taken)] > 0; taken++) {
            double needed = atoms.masses[atoms.fromEnd(side, taken)];
            atomMoment += needed * atoms.places[atoms.fromEnd(side, taken)];
            while (needed > left && rank + 1 < rows.size()) {
                rowMoment += left * rows.places[rows.fromEnd(side, rank)];
                needed -= left;
                left = rows.masses[rows.fromEnd(side, ++rank)];
            }
            double edge = rows.places[rows.fromEnd(side, rank)];
            rowMoment += needed * edge;
            left -= needed;
            if (rowMoment / atomMoment < tightest.multiple()) {
                tightest = new Tail(side, edge, Math.max(0, rowMoment / atomMoment));
            }
        }
        return tightest;
    }

    private Coupling curtain(double multiple) {
        SparseCoupling.Builder coupling = SparseCoupling.builder(atoms.size(), rows.count);
        double[] left = rows.masses.clone();
        int[] passed = new int[rows.size()];
        int depth = 0;
        int next = 0;
        for (int i = 0; i < atoms.size(); i++) {
            double place = multiple * atoms.places[i];
            while (next < left.length && rows.places[next] < place) {
                passed[depth++] = next++;
            }
            double needed = atoms.masses[i];
            while (needed > 0 && (depth > 0 || next < left.length)) {
                // Rounding can empty one side early; the other then gives the little that is missing.
                int below = depth > 0 ? passed[depth - 1] : next;
                int above = next < left.length ? next : below;
                double span = rows.places[above] - rows.places[below];
                double upward = depth == 0 ? 1 : span > 0 ? (place - rows.places[below]) / span : 0;
                double untilBelowEnds = upward < 1 ? left[below] / (1 - upward) : Double.POSITIVE_INFINITY;
                double untilAboveEnds = upward > 0 ? left[above] / upward : Double.POSITIVE_INFINITY;
                double mass = Math.min(needed, Math.min(untilBelowEnds, untilAboveEnds));
                coupling.add(atoms.indices[i], rows.indices[below], mass * (1 - upward));
                coupling.add(atoms.indices[i], rows.indices[above], mass * upward);
                left[below] = Math.max(0, left[below] - mass * (1 - upward));
                left[above] = Math.max(0, left[above] - mass * upward);
                needed -= mass;
                depth -= mass >= untilBelowEnds ? 1 : 0;
                next += mass >= untilAboveEnds ? 1 : 0;
            }
        }
        return coupling.build();
    }

    /** The multiple that one tail allows, and the place at which the rows' tail ends. */
    private record Tail(int side, double edge, double multiple) {}

    /** The points that have mass, in ascending order. */
    private static final class Sorted {
        private final int count;
        private final int[] indices;
        private final double[] places;
        private final double[] masses;

        Sorted(double[] allPlaces, double[] allMasses) {
            count = allPlaces.length;
            indices = IntStream.range(0, count)
                    .filter(j -> allMasses[j] > 0)
                    .boxed()
                    .sorted(Comparator.comparingDouble(j -> allPlaces[j]))
                    .mapToInt(Integer::intValue)
                    .toArray();
            places = Arrays.stream(indices).mapToDouble(j -> allPlaces[j]).toArray();
            masses = Arrays.stream(indices).mapToDouble(j -> allMasses[j]).toArray();
        }

        int size() {
            return indices.length;
        }

        int fromEnd(int side, int rank) {
            return side < 0 ? rank : size() - 1 - rank;
        }
    }
}
