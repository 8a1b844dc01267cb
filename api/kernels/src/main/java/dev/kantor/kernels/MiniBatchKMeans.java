package dev.kantor.kernels;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Mini-batch k-means (Sculley, <i>Web-scale k-means clustering</i>, 2010) in which each centre is a running mean that
 * forgets its older rows, quickly at first and then ever more slowly.
 *
 * <p>Lloyd's iteration crawls on wide rows: a row has pulled its own centre towards itself, and that alone keeps it
 * there. Here a centre has forgotten a row by the time it meets it again, and the noise of the batches anneals the
 * centres.
 */
final class MiniBatchKMeans {
    private static final int PASSES = 8;
    // A batch gives each centre this many rows for each column, within the limits below.
    private static final double ROWS_FOR_A_COLUMN = 0.4;
    private static final int LEAST_ROWS_FOR_A_CENTRE = 32;
    private static final int LEAST_BATCHES = 8;
    // The centres remember so many batches at first, and this share of a pass at the end.
    private static final double FIRST_MEMORY = 1.3;
    private static final double LAST_MEMORY = 0.375;
    // Rows are drawn in runs of this many, which are read far faster than single rows. It divides a block.
    private static final int RUN = 32;
    private static final int RUNS_OF_A_PART = 48;
    private static final int MOST_PARTS = 16;

    private final Measure rows;
    private final Run run;
    private final double[][] centres;
    private final double[] remembered;
    private final int batches;
    // The table is cut into strata, each of which has one run for every batch. These give the run of the first batch.
    private final int[] offsets;
    private final ThreadStrata[] parts;
    private final @Nullable ScreenLoops loops;

    MiniBatchKMeans(Measure rows, double[][] start, Run run, SplittableRandom random) {
        this.rows = rows;
        this.run = run;
        centres = Vectors.copy(start);
        remembered = new double[start.length];
        double batch = start.length * Math.max(LEAST_ROWS_FOR_A_CENTRE, ROWS_FOR_A_COLUMN * rows.dimension());
        batches = (int) Math.max(LEAST_BATCHES, Math.round(rows.size() / batch));
        offsets =
                random.ints(1 + (rows.size() - 1) / (RUN * batches), 0, batches).toArray();
        parts = new ThreadStrata[Math.min(MOST_PARTS, 2 + offsets.length / (2 * RUNS_OF_A_PART) * 2)];
        Arrays.setAll(
                parts,
                part -> new ThreadStrata(
                        part * offsets.length / parts.length, (part + 1) * offsets.length / parts.length));
        loops = Nearest.isLarge(rows, start.length) ? VectorModule.screen().orElse(null) : null;
    }

    double[][] anneal() {
        int steps = PASSES * batches;
        for (int step = 0; step < steps && run.mayContinue(); step++) {
            double memory = FIRST_MEMORY * Math.pow(LAST_MEMORY * batches / FIRST_MEMORY, step / (steps - 1.0));
            learn(cellsOf(step % batches), 1 - 1 / memory);
        }
        return centres;
    }

    private CellSums cellsOf(int batch) {
        ScreenedScan.Slopes slopes = loops == null ? null : new ScreenedScan.Slopes(centres, loops);
        IncrementalCellSums[] sums = new IncrementalCellSums[parts.length];
        run.forEach(parts.length, part -> sums[part] = parts[part].sum(batch, slopes));
        for (int part = 1; part < parts.length; part++) {
            sums[0].add(sums[part]);
        }
        return sums[0].cells();
    }

    private void learn(CellSums cells, double kept) {
        double[] masses = cells.masses();
        double[][] means = cells.means(centres);
        for (int i = 0; i < centres.length; i++) {
            remembered[i] = kept * remembered[i] + masses[i];
            if (masses[i] > 0) {
                Vectors.addTo(means[i], -1, centres[i]);
                Vectors.addTo(centres[i], masses[i] / remembered[i], means[i]);
            }
        }
    }

    /** The strata that one thread takes, with its scratch space. */
    private final class ThreadStrata {
        private final int from;
        private final int to;
        private final int capacity = Tile.capacityFor(rows.dimension());
        private final Tile tile = Tile.empty(rows.dimension(), capacity);
        private final double[] masses = new double[capacity];
        private final int[] labels = new int[capacity];
        private final int[] all = IntStream.range(0, capacity).toArray();

        ThreadStrata(int from, int to) {
            this.from = from;
            this.to = to;
        }

        IncrementalCellSums sum(int batch, ScreenedScan.@Nullable Slopes slopes) {
            IncrementalCellSums sums = new IncrementalCellSums(centres.length, rows.dimension());
            Runnable labelling = slopes == null ? scanning() : screening(slopes);
            for (int first = from; first < to; first += capacity / RUN) {
                tile.clear();
                for (int stratum = first; stratum < Math.min(to, first + capacity / RUN); stratum++) {
                    read(RUN * (stratum * batches + (offsets[stratum] + batch) % batches));
                }
                labelling.run();
                sums.add(tile, masses, labels, 0);
            }
            return sums;
        }

        private void read(int row) {
            if (row < rows.size()) {
                Measure.Block block = rows.blocks().get(row / Measure.BLOCK);
                int count = Math.min(RUN, rows.size() - row);
                System.arraycopy(block.masses(), row - block.start(), masses, tile.size(), count);
                tile.add(block, row - block.start(), count);
            }
        }

        private Runnable scanning() {
            Scan scan = new Scan(centres, capacity);
            return () -> {
                scan.over(tile);
                Arrays.setAll(labels, scan::atom);
            };
        }

        private Runnable screening(ScreenedScan.Slopes slopes) {
            ScreenedScan scan = new ScreenedScan(slopes, (row, atom, lead) -> labels[row] = atom);
            return () -> {
                scan.add(tile, all, tile.size(), 0);
                scan.finish();
            };
        }
    }
}
