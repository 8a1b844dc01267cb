package dev.kantor.solvers.convex.coupling;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A partition of the rows that have mass. Immutable.
 *
 * <p>The rows dominate the means of their groups, so a martingale coupling with those few means is one with the rows.
 * Nothing is lost in a group that a single atom takes whole; only groups that straddle a boundary need cutting.
 */
public final class RowGroups {
    /** One refinement cuts the groups that make up this share of the loss. */
    private static final double REFINED_SHARE = 0.999;

    private static final int GROUPS_IN_A_TASK = 16;

    private final Measure rows;
    private final List<RowGroup> groups;
    private final Measure means;
    private double @Nullable [][] gram;

    private RowGroups(Measure rows, List<RowGroup> groups) {
        this.rows = rows;
        this.groups = groups;
        Measure.Builder builder = Measure.builder(rows.dimension());
        groups.forEach(group -> builder.add(group.mean, group.mass));
        means = builder.build();
    }

    /** At most {@code count} compact groups: the one of most scatter is halved, again and again. */
    public static RowGroups of(Measure rows, int count, Run run) {
        int[] all =
                IntStream.range(0, rows.size()).filter(j -> rows.mass(j) > 0).toArray();
        if (all.length <= count) {
            return new RowGroups(
                    rows,
                    Arrays.stream(all)
                            .mapToObj(j -> new RowGroup(rows, new int[] {j}))
                            .toList());
        }
        List<RowGroup> settled = new ArrayList<>();
        PriorityQueue<RowGroup> open = new PriorityQueue<>(Comparator.comparingDouble(group -> -group.scatter));
        open.add(new RowGroup(rows, all));
        while (!open.isEmpty() && open.size() + settled.size() < count) {
            run.checkCancelled();
            List<RowGroup> parts = open.remove().halved();
            (parts.size() > 1 ? open : settled).addAll(parts);
        }
        settled.addAll(open);
        return new RowGroups(rows, settled);
    }

    public int size() {
        return groups.size();
    }

    public Measure rows() {
        return rows;
    }

    /** The mean and the mass of each group. */
    public Measure means() {
        return means;
    }

    /** The inner products of the groups' means, computed at the first call. Do not modify them. */
    public synchronized double[][] gram() {
        if (gram == null) {
            double[][] points = means.points();
            gram = new double[points.length][points.length];
            for (int g = 0; g < points.length; g++) {
                for (int h = 0; h <= g; h++) {
                    gram[g][h] = Vectors.dot(points[g], points[h]);
                    gram[h][g] = gram[g][h];
                }
            }
        }
        return gram;
    }

    /** The group of each row. A row without mass is counted to the first. */
    public int[] labels() {
        int[] labels = new int[rows.size()];
        for (int g = 0; g < groups.size(); g++) {
            for (int row : groups.get(g).members) {
                labels[row] = g;
            }
        }
        return labels;
    }

    /** Finds, in one pass over the rows, the groups that straddle a boundary between two pieces. */
    public JensenGaps survey(MaxAffineFunction pieces, Run run) {
        Straddle[] straddles = new Straddle[groups.size()];
        run.forEach((straddles.length + GROUPS_IN_A_TASK - 1) / GROUPS_IN_A_TASK, task -> {
            for (int g = task * GROUPS_IN_A_TASK; g < Math.min(straddles.length, (task + 1) * GROUPS_IN_A_TASK); g++) {
                straddles[g] = groups.get(g).straddle(pieces);
            }
        });
        return new JensenGaps(pieces, List.of(straddles));
    }

    /** A convex function's mean under the rows, and what each group loses of it by Jensen's inequality. */
    public final class JensenGaps {
        private final MaxAffineFunction pieces;
        private final List<Straddle> straddles;

        private JensenGaps(MaxAffineFunction pieces, List<Straddle> straddles) {
            this.pieces = pieces;
            this.straddles = straddles;
        }

        /** The function's mean under the rows. */
        public double mean() {
            return straddles.stream().mapToDouble(Straddle::atMean).sum() + loss();
        }

        /** How much less its mean is under the groups' means. */
        public double loss() {
            return straddles.stream().mapToDouble(Straddle::loss).sum();
        }

        /** The groups with at most {@code cuts} of them, those that lose most, cut along that boundary. */
        public RowGroups refined(int cuts) {
            List<Straddle> ranked = new ArrayList<>(straddles);
            ranked.sort(Comparator.comparingDouble(straddle -> -straddle.loss()));
            List<RowGroup> refined = new ArrayList<>();
            double wanted = REFINED_SHARE * loss();
            for (int rank = 0; rank < ranked.size(); rank++) {
                Straddle straddle = ranked.get(rank);
                if (rank < cuts && wanted > 0) {
                    refined.addAll(straddle.group()
                            .cut(point -> pieces.at(straddle.other(), point) > pieces.at(straddle.owner(), point)));
                } else {
                    refined.add(straddle.group());
                }
                wanted -= straddle.loss();
            }
            return new RowGroups(rows, refined);
        }
    }

    /** The piece that is greatest at a group's mean, and the one that gains most on it among the group's rows. */
    private record Straddle(RowGroup group, int owner, int other, double atMean, double loss) {}

    private static final class RowGroup {
        private final Measure rows;
        private final int[] members;
        private final double[] mean;
        private final double mass;
        private final double scatter;
        private final int farthest;

        RowGroup(Measure rows, int[] members) {
            this.rows = rows;
            this.members = members;
            double[] point = new double[rows.dimension()];
            double[] sum = new double[point.length];
            double total = 0;
            for (int row : members) {
                total += rows.mass(row);
                Vectors.addTo(sum, rows.mass(row), read(row, point));
            }
            mass = total;
            mean = members.length == 1 ? point.clone() : Vectors.scaled(sum, 1 / total);
            double squares = 0;
            double greatest = -1;
            int far = members[0];
            for (int row : members) {
                double square = Vectors.squaredDistance(read(row, point), mean);
                squares += rows.mass(row) * square;
                if (square > greatest) {
                    greatest = square;
                    far = row;
                }
            }
            scatter = squares;
            farthest = far;
        }

        /** Cuts through the mean, across the direction of the farthest row: a rule that rotates with the data. */
        List<RowGroup> halved() {
            double[] direction = rows.point(farthest);
            Vectors.addTo(direction, -1, mean);
            double middle = Vectors.dot(direction, mean);
            return cut(point -> Vectors.dot(direction, point) > middle);
        }

        /** The rows on each side, or this group alone if they are all on one. */
        List<RowGroup> cut(Predicate<double[]> side) {
            double[] point = new double[mean.length];
            int[] inside = new int[members.length];
            int[] outside = new int[members.length];
            int in = 0;
            int out = 0;
            for (int row : members) {
                if (side.test(read(row, point))) {
                    inside[in++] = row;
                } else {
                    outside[out++] = row;
                }
            }
            return in == 0 || out == 0
                    ? List.of(this)
                    : List.of(
                            new RowGroup(rows, Arrays.copyOf(inside, in)),
                            new RowGroup(rows, Arrays.copyOf(outside, out)));
        }

        Straddle straddle(MaxAffineFunction pieces) {
            double[] values = new double[pieces.size()];
            int owner = pieces.evaluate(mean, values);
            double atMean = mass * values[owner];
            double[] point = new double[mean.length];
            double[] gains = new double[values.length];
            double loss = 0;
            int other = owner;
            for (int row : members) {
                int best = pieces.evaluate(read(row, point), values);
                double gain = rows.mass(row) * (values[best] - values[owner]);
                gains[best] += gain;
                loss += gain;
                other = gains[best] > gains[other] ? best : other;
            }
            return new Straddle(this, owner, other, atMean, loss);
        }

        private double[] read(int row, double[] point) {
            for (int k = 0; k < point.length; k++) {
                point[k] = rows.coordinate(row, k);
            }
            return point;
        }
    }
}
