package dev.kantor.kernels.graph;

import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The stretches of a branch that the rows leave empty. A stretch is judged by the rows that are missing from it at the
 * density of its sparser side, so a sparse part of a graph is no gap.
 */
final class Gaps {
    /** The rows on each side of a stretch from which its expected density is taken. */
    private static final int FLANK = 25;
    /** A stretch may hold this many stray rows and still be empty. */
    private static final int STRAYS = 3;
    /** How many missing rows a stray one makes up for. */
    private static final double STRAY_WEIGHT = 2.5;
    /** Noise would fill a gap of fewer deviations than this, so a narrower one is chance. */
    private static final double LEAST_WIDTH = 1.5;
    /** A gap parts two pieces if it lacks this many rows, and is this many deviations and this share of the graph. */
    private static final double PARTING_ROWS = 20;

    private static final double PARTING_WIDTH = 8;
    private static final double PARTING_SHARE = 0.08;

    /** A stretch between two arc lengths, and the rows that it lacks. Chance gives up to the logarithm of their number. */
    record Gap(double missing, double from, double to) {}

    private final double[] arcs;
    private final double period;
    private final int flank;
    private final int first;
    private final int last;

    private Gaps(NoiseModel noise, int branch) {
        RowProjections projections = noise.projections;
        arcs = Arrays.stream(projections.order[branch])
                .filter(noise.supporting())
                .mapToDouble(row -> projections.arcs[row])
                .toArray();
        period = projections.graph.length(branch);
        flank = Math.min(FLANK, arcs.length / 6);
        first = flank;
        last = flank < 2 ? 0 : projections.graph.isLoop() ? arcs.length + flank : arcs.length - flank - STRAYS - 1;
    }

    /** The stretches that lack any rows. Some overlap. */
    static List<Gap> of(NoiseModel noise) {
        List<Gap> found = new ArrayList<>();
        double width = LEAST_WIDTH * noise.deviation();
        for (int branch = 0; branch < noise.spans.length; branch++) {
            Gaps gaps = new Gaps(noise, branch);
            for (int row = gaps.first; row < gaps.last; row++) {
                for (int strays = 0; strays <= STRAYS; strays++) {
                    double missing = gaps.missing(row, strays, width);
                    if (missing > 1) {
                        found.add(new Gap(missing, gaps.arc(row), gaps.arc(row + strays + 1)));
                    }
                }
            }
        }
        return found;
    }

    static Gap widest(NoiseModel noise) {
        return of(noise).stream().reduce(new Gap(0, 0, 0), (a, b) -> b.missing > a.missing + 1e-6 ? b : a);
    }

    /** How far a loop turns across a gap: zero if it goes straight on, and one if it turns right back. */
    static double reversal(NoiseModel noise, Gap gap) {
        double[] into = heading(noise, gap.from() - 6 * noise.deviation());
        double[] onwards = heading(noise, gap.to() + 2 * noise.deviation());
        double sizes = Math.sqrt(Vectors.dot(into, into) * Vectors.dot(onwards, onwards));
        return sizes > 0 ? (1 - Vectors.dot(into, onwards) / sizes) / 2 : 0;
    }

    /** The step that a loop takes in four deviations from an arc length. */
    private static double[] heading(NoiseModel noise, double arc) {
        Graph loop = noise.projections.graph;
        double period = loop.length() + Double.MIN_NORMAL;
        double[] step = loop.at(0, ((arc + 4 * noise.deviation()) % period + period) % period);
        Vectors.addTo(step, -1, loop.at(0, (arc % period + period) % period));
        return step;
    }

    /** Into how many pieces the wide gaps cut a connected graph. */
    static int pieces(NoiseModel noise) {
        Graph graph = noise.projections.graph;
        if (graph.isLoop() || graph.pieces() > 1) {
            return 1;
        }
        double width = Math.max(PARTING_WIDTH * noise.deviation(), PARTING_SHARE * noise.length());
        int pieces = 1;
        for (int branch = 0; branch < graph.branches.length; branch++) {
            Gaps gaps = new Gaps(noise, branch);
            for (int row = gaps.first; row < gaps.last; row++) {
                pieces += gaps.missing(row, 0, width) > PARTING_ROWS ? 1 : 0;
            }
        }
        return pieces;
    }

    private double missing(int row, int strays, double leastWidth) {
        int next = row + strays + 1;
        double width = arc(next) - arc(row);
        if (width <= leastWidth) {
            return 0;
        }
        double sparser = Math.max(arc(row) - arc(row - flank), arc(next + flank) - arc(next));
        // Minus the log of the chance of such a gap, which allows for the error of the density.
        return flank * Math.log1p(width / (sparser + 1e-3 * width)) - STRAY_WEIGHT * strays;
    }

    private double arc(int index) {
        int laps = index / arcs.length;
        return arcs[index % arcs.length] + period * laps;
    }
}
