package dev.kantor.transport.sinkhorn;

import dev.kantor.api.Measure;
import dev.kantor.kernels.SoftMinimum;
import dev.kantor.kernels.Tile;

/** A cursor that shares a range of rows among the atoms, one tile at a time. It serves one thread. */
final class Sweep {
    private static final int MOST_SHARES = 1 << 21;

    final Tile tile;
    final SoftMinimum soft;

    /** The masses of the tile's rows. */
    final double[] masses;

    private final CentredMeasures sides;
    private final double[][] slopes;
    private final double[] offsets;
    private final int end;
    private int start;

    Sweep(CentredMeasures sides, double[][] slopes, double[] offsets, int from, int to) {
        int roomy = Math.min(Tile.capacityFor(slopes.length), 1 + MOST_SHARES / slopes.length);
        int capacity = Math.min(roomy, to - from);
        this.tile = Tile.empty(sides.rowMean.length, capacity);
        this.soft = new SoftMinimum(slopes.length, capacity);
        this.masses = new double[capacity];
        this.sides = sides;
        this.slopes = slopes;
        this.offsets = offsets;
        this.start = from;
        this.end = to;
    }

    /** The index of the tile's first row. */
    int start() {
        return start;
    }

    /** Moves to the next tile, if there is one. */
    boolean advance() {
        start += tile.size();
        if (start == end) {
            tile.clear();
            return false;
        }
        Measure.Block block = sides.rows.blocks().get(start / Measure.BLOCK);
        int from = start - block.start();
        int size = Math.min(masses.length, Math.min(block.size() - from, end - start));
        tile.fill(block, from, from + size, sides.rowMean);
        System.arraycopy(block.masses(), from, masses, 0, size);
        soft.evaluate(tile, slopes, offsets);
        return true;
    }
}
