package dev.kantor.kernels.graph;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.KMeans;
import dev.kantor.kernels.Nearest;
import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Ever more k-means centres, by Linde–Buzo–Gray splitting: the widest cells are cut across
 * their principal axes, and Lloyd's steps follow. Nothing is drawn at random, so no seed decides which routes are tried.
 */
final class DivisiveKMeans {
    private static final int POWER_STEPS = 8;
    private static final double TIE = 1e-9;
    /** At most one cell in this many is split at a time, as a split changes its neighbours too. */
    private static final int SPLIT_ONE_IN = 2;

    private DivisiveKMeans() {}

    /** A cell's principal axis, as long as the rows' deviation along it, and their weighted squares along it. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Spread(double[] axis, double squares) {}

    /** The centres for each of these ascending counts, as far as the rows have so many distinct points and time allows. */
    static List<double[][]> centres(Measure rows, int[] counts, Run run) {
        List<double[][]> found = new ArrayList<>();
        double[][] points = rows.points();
        double[][] centres = {rows.mean()};
        for (int count : counts) {
            while (centres.length < count) {
                int before = centres.length;
                centres = KMeans.improved(rows, split(rows, points, centres, count, run), run)
                        .points();
                if (centres.length <= before) {
                    return found.isEmpty() ? List.<double[][]>of(centres) : found;
                }
            }
            found.add(centres);
            if (!run.mayContinue()) {
                break;
            }
        }
        return found;
    }

    private static double[][] split(Measure rows, double[][] points, double[][] centres, int count, Run run) {
        Nearest nearest = new Nearest(rows, run);
        nearest.assign(centres);
        Spread[] spreads = spreads(points, rows.masses(), nearest.labels(), centres);
        List<double[]> more = new ArrayList<>(List.of(Vectors.copy(centres)));
        IntStream.range(0, centres.length)
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> (float) -spreads[cell].squares))
                .limit(Math.max(1, Math.min(count - centres.length, centres.length / SPLIT_ONE_IN)))
                .forEachOrdered(cell -> {
                    double[] twin = centres[cell].clone();
                    Vectors.addTo(twin, 0.5, spreads[cell].axis);
                    Vectors.addTo(more.get(cell), -0.5, spreads[cell].axis);
                    more.add(twin);
                });
        return more.toArray(double[][]::new);
    }

    /** The power method in every cell at once, from the offset of its farthest row. */
    private static Spread[] spreads(double[][] points, double[] masses, int[] cells, double[][] centres) {
        double[][] offsets = Vectors.copy(points);
        double[][] axes = new double[centres.length][centres[0].length];
        double[] totals = new double[centres.length];
        for (int row = 0; row < offsets.length; row++) {
            int cell = cells[row];
            Vectors.addTo(offsets[row], -1, centres[cell]);
            totals[cell] += masses[row];
            if (isFarther(offsets[row], axes[cell])) {
                axes[cell] = offsets[row];
            }
        }
        for (int step = 0; step < POWER_STEPS; step++) {
            double[][] units = Arrays.stream(axes).map(axis -> sized(axis, 1)).toArray(double[][]::new);
            axes = new double[centres.length][centres[0].length];
            for (int row = 0; row < offsets.length; row++) {
                Vectors.addTo(
                        axes[cells[row]], masses[row] * Vectors.dot(offsets[row], units[cells[row]]), offsets[row]);
            }
        }
        Spread[] spreads = new Spread[centres.length];
        for (int cell = 0; cell < spreads.length; cell++) {
            double squares = Math.sqrt(Vectors.dot(axes[cell], axes[cell]));
            spreads[cell] = new Spread(sized(axes[cell], Math.sqrt(squares / (totals[cell] + 1e-300))), squares);
        }
        return spreads;
    }

    /** Offsets of one length, as in a cell of two rows, go by their coordinates and not by the order of the rows. */
    private static boolean isFarther(double[] offset, double[] other) {
        double square = Vectors.dot(offset, offset);
        double lead = (square - Vectors.dot(other, other)) / (square + Double.MIN_NORMAL);
        for (int k = 0; k < offset.length && Math.abs(lead) <= TIE; k++) {
            lead = (offset[k] - other[k]) / (Math.sqrt(square) + Double.MIN_NORMAL);
        }
        return lead > TIE;
    }

    private static double[] sized(double[] vector, double length) {
        double own = Math.sqrt(Vectors.dot(vector, vector));
        return Vectors.scaled(vector, own > 0 ? length / own : 0);
    }
}
