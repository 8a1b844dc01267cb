package dev.kantor.kernels;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Scan} that first tries each row in single precision, as a blocked matrix product. Only rows whose two least
 * scores are within that product's rounding go on to the scan, so the atoms are the same. This is scratch space for one
 * thread.
 *
 * <p>The score {@code |x|² − 2 <x, y>} is a dot product of {@code d + 1} terms, which is off by at most about
 * {@code (d + 3) 2⁻²⁴ (|x|² + 2 |x| |y|)} (Higham, <i>Accuracy and Stability of Numerical Algorithms</i>, section 3.1).
 */
final class ScreenedScan {
    // Beyond these norms, squares would overflow or underflow in single precision.
    private static final double LONGEST = 1e15;
    private static final double SHORTEST = 1e-10;
    private static final int FEW = 8;

    /** Hears a row's nearest atom, and a lower bound on how much farther every other atom is. */
    @FunctionalInterface
    interface ScreenListener {
        void hear(int row, int atom, double lead);
    }

    /** The atoms as {@link ScreenLoops#scores} reads them. All the threads of a pass share one. */
    static final class Slopes {
        private final double[][] atoms;
        private final ScreenLoops loops;
        private final int padded;
        private final float[] packed;
        private final double radius;

        Slopes(double[][] atoms, ScreenLoops loops) {
            this.atoms = atoms;
            this.loops = loops;
            int dimension = atoms[0].length;
            padded = (atoms.length + ScreenLoops.GROUP - 1) / ScreenLoops.GROUP * ScreenLoops.GROUP;
            packed = new float[padded * (dimension + 1)];
            double greatest = 0;
            for (int i = 0; i < padded; i++) {
                int at = (i - i % ScreenLoops.GROUP) * (dimension + 1) + i % ScreenLoops.GROUP;
                packed[at + dimension * ScreenLoops.GROUP] = Float.POSITIVE_INFINITY;
                if (i < atoms.length) {
                    greatest = Math.max(greatest, pack(atoms[i], at));
                }
            }
            radius = Math.max(SHORTEST, Math.sqrt(greatest));
        }

        private double pack(double[] atom, int at) {
            for (int k = 0; k < atom.length; k++) {
                packed[at + k * ScreenLoops.GROUP] = (float) (-2 * atom[k]);
            }
            double square = Vectors.dot(atom, atom, 0, atom.length);
            packed[at + atom.length * ScreenLoops.GROUP] = (float) square;
            return square;
        }
    }

    private final ScreenLoops loops;
    private final double[][] atoms;
    private final ScreenListener listener;
    private final int dimension;
    private final double radius;
    private final float[] slopes;
    private final float[] scores;
    private final float[] strip;
    private final float[] squares = new float[ScreenLoops.STRIP];
    private final float[] least = new float[ScreenLoops.STRIP];
    private final float[] second = new float[ScreenLoops.STRIP];
    private final float[] winners = new float[ScreenLoops.STRIP];
    // The rows that the screen could not settle.
    private final int[] unsettled = new int[ScreenLoops.STRIP / 2];
    private final Tile unsettledRows;
    private @Nullable Scan scan;

    ScreenedScan(Slopes shared, ScreenListener listener) {
        this.listener = listener;
        loops = shared.loops;
        atoms = shared.atoms;
        slopes = shared.packed;
        radius = shared.radius;
        dimension = atoms[0].length;
        scores = new float[shared.padded * loops.width()];
        strip = new float[(dimension + 1) * ScreenLoops.STRIDE];
        Arrays.fill(strip, dimension * ScreenLoops.STRIDE, strip.length, 1);
        unsettledRows = Tile.empty(dimension, unsettled.length);
    }

    /**
     * Takes the first {@code count} of the {@code chosen} rows of a tile, which are in rising order. The listener hears
     * row j as {@code start + j}.
     */
    void add(Tile rows, int[] chosen, int count, int start) {
        for (int from = 0; from < count; from += ScreenLoops.STRIP) {
            int size = Math.min(ScreenLoops.STRIP, count - from);
            fill(rows, chosen, from, size);
            screen(size);
            for (int j = 0; j < size; j++) {
                if (!settle(j, start + chosen[from + j])) {
                    defer(rows, chosen[from + j], start);
                }
            }
        }
    }

    /** Reports the rows that are still unheard. */
    void finish() {
        if (unsettledRows.size() > 0) {
            scan = scan == null ? new Scan(atoms, unsettled.length) : scan;
            if (unsettledRows.size() <= FEW) {
                scan.overFew(unsettledRows);
            } else {
                scan.over(unsettledRows);
            }
            for (int j = 0; j < unsettledRows.size(); j++) {
                listener.hear(unsettled[j], scan.atom(j), scan.lead(j));
            }
            unsettledRows.clear();
        }
    }

    private void fill(Tile rows, int[] chosen, int from, int size) {
        boolean consecutive = chosen[from + size - 1] - chosen[from] == size - 1;
        for (int k = 0; k < dimension; k++) {
            if (consecutive) {
                loops.round(rows.column(k), chosen[from], size, strip, k * ScreenLoops.STRIDE);
            } else {
                gather(rows.column(k), chosen, from, size, k * ScreenLoops.STRIDE);
            }
        }
    }

    private void gather(double[] column, int[] chosen, int from, int size, int at) {
        for (int j = 0; j < size; j++) {
            strip[at + j] = (float) column[chosen[from + j]];
        }
    }

    private void screen(int size) {
        for (int from = 0; from < size; from += loops.width()) {
            loops.squares(strip, from, dimension, squares);
            for (int first = 0; first < atoms.length; first += ScreenLoops.GROUP) {
                loops.scores(strip, from, dimension + 1, slopes, first, scores);
            }
            loops.twoLeast(scores, from, least, second, winners);
        }
    }

    // The row's own square is rounded up, which can only widen the error and shorten the lead.
    private boolean settle(int j, int row) {
        double rounding = (dimension + 4) * 0x1.1p-24;
        double square = squares[j] * (1 + rounding) + SHORTEST * SHORTEST;
        double norm = Math.sqrt(square);
        double error = rounding * radius * (radius + 2 * norm) + (dimension + 4) * 0x1p-52 * square;
        boolean clear = radius + norm < LONGEST && (double) second[j] - least[j] > 2 * error;
        if (clear) {
            double lead = Math.sqrt(square + second[j] - error) - Math.sqrt(square + least[j] + error);
            listener.hear(row, (int) winners[j], lead);
        }
        return clear;
    }

    private void defer(Tile rows, int row, int start) {
        double[] point = new double[dimension];
        rows.read(row, point);
        unsettled[unsettledRows.size()] = start + row;
        unsettledRows.add(point);
        if (unsettledRows.size() == unsettled.length) {
            finish();
        }
    }
}
