package dev.kantor.kernels;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each row to its nearest atom, again and again as the atoms move. It serves one search, and one caller at a time.
 *
 * <p>A row's atom leads all others by some distance, and keeps the row until the atoms' moves add up to that lead
 * (Hamerly, <i>Making k-means even faster</i>, 2010). Until then the row is skipped, and only rows that change atom
 * touch the sums. It takes eight bytes a row, or twelve with approximate passes. The same calls give the same bits at any number of threads.
 *
 * <p>A large pass over wide rows goes through a {@link ScreenedScan} where Java offers the Vector API. The labels are
 * the same, and the sums may differ in their last bits.
 */
public final class Nearest {
    // With fewer columns or products in a pass, compiling the Vector API's loops takes longer than they save.
    private static final int LEAST_SCREENED_COLUMNS = 8;
    private static final double LEAST_SCREENED_PRODUCTS = 2e8;

    // From so many columns on, the screen tries every atom sooner than a walk tries a few. Narrower rows are screened
    // only where most walks fail, as they do between crowded atoms.
    private static final int WIDE = 32;
    private static final int TRIAL_WALKS = 64;
    // A whole block is screened sooner than a greater share of it is picked out.
    private static final double MOST_PICKED = 0.75;
    // In an approximate pass a lead lasts this many times √d as long: the bound also takes every rival for the fastest.
    private static final double LIKELY_LEAD = 2;

    private final Measure rows;
    private final Run run;
    private final double leastScreenedProducts;
    private final int[] labels;

    // A row is due when its atom's drift reaches its expiry: the drift when it was last seen, plus its lead then.
    private final float[] expiries;
    // The same for an approximate pass. It is empty until the first.
    private float[] likelyExpiries = new float[0];
    private final double leadFactor;
    private double[] drifts = new double[0];
    private double[][] atoms = new double[0][];
    private @Nullable IncrementalCellSums ledger;

    public Nearest(Measure rows, Run run) {
        this(rows, run, LEAST_SCREENED_PRODUCTS);
    }

    Nearest(Measure rows, Run run, double leastScreenedProducts) {
        this.leastScreenedProducts = leastScreenedProducts;
        this.rows = rows;
        this.run = run;
        this.labels = new int[rows.size()];
        this.expiries = new float[rows.size()];
        this.leadFactor = LIKELY_LEAD * Math.sqrt(rows.dimension());
    }

    /** Labels every row and sums the cells. The number of atoms may change from one call to the next. */
    public CellSums assign(double[][] places) {
        return assign(places, expiries);
    }

    /**
     * As {@link #assign}, but a large pass also skips the rows that are merely unlikely to change atom. No row goes to a
     * farther atom than its last, and the next {@code assign} is exact again.
     *
     * <p>In {@code d} columns, a move changes the distance to a typical row by {@code 1/√d} of its length, where
     * Hamerly's bound allows for all of it and so skips hardly any wide row. Which rows are skipped depends on rounding,
     * and so on whether Java offers the Vector API, but not on the threads.
     */
    public CellSums assignApproximately(double[][] places) {
        if (!isLarge()) {
            return assign(places);
        }
        if (likelyExpiries.length == 0) {
            likelyExpiries = expiries.clone();
        }
        return assign(places, likelyExpiries);
    }

    private CellSums assign(double[][] places, float[] dueAt) {
        IncrementalCellSums sums = places.length == atoms.length ? ledger : null;
        ledger = null;
        if (sums == null) {
            atoms = Vectors.copy(places);
            drifts = new double[places.length];
            sums = labelAll();
        } else {
            moveTo(places);
            sums.add(revise(dueAt));
        }
        if (sums.isWorn()) {
            sums = Passes.reduce(
                    rows, run, this::emptyLedger, (sum, block) -> sum.add(block, labels), IncrementalCellSums::add);
        }
        ledger = sums;
        return sums.cells();
    }

    /** The atom of each row in the last assignment. */
    public int[] labels() {
        return labels.clone();
    }

    /** The last assignment. Later ones do not change it. */
    public Coupling coupling() {
        return new Labelling(atoms.length, labels, rows);
    }

    private IncrementalCellSums labelAll() {
        ScreenedScan.Slopes slopes = screen(rows.dimension() >= WIDE);
        return pass(slopes == null ? this::scanAll : blocks -> screenAll(blocks, slopes));
    }

    private IncrementalCellSums revise(float[] dueAt) {
        ScreenedScan.Slopes wide = screen(rows.dimension() >= WIDE);
        if (wide != null) {
            return pass(blocks -> screenDue(blocks, dueAt, wide));
        }
        Neighbours neighbours = new Neighbours(atoms, run);
        ScreenedScan.Slopes crowded = screen(isLarge() && mostWalksFail(neighbours));
        return pass(blocks ->
                crowded == null ? new Revision(neighbours).of(blocks, dueAt) : screenDue(blocks, dueAt, crowded));
    }

    private ScreenedScan.@Nullable Slopes screen(boolean suited) {
        return suited && isLarge()
                ? VectorModule.screen()
                        .map(loops -> new ScreenedScan.Slopes(atoms, loops))
                        .orElse(null)
                : null;
    }

    private boolean isLarge() {
        return isLarge(rows, atoms.length, leastScreenedProducts);
    }

    /** Whether a pass over the rows is worth screening. */
    static boolean isLarge(Measure rows, int atoms) {
        return isLarge(rows, atoms, LEAST_SCREENED_PRODUCTS);
    }

    private static boolean isLarge(Measure rows, int atoms, double leastProducts) {
        return rows.dimension() >= LEAST_SCREENED_COLUMNS
                && (double) rows.size() * rows.dimension() * atoms >= leastProducts;
    }

    private boolean mostWalksFail(Neighbours neighbours) {
        Neighbours.Found found = new Neighbours.Found();
        long settled = IntStream.range(0, TRIAL_WALKS)
                .map(trial -> (int) ((long) trial * rows.size() / TRIAL_WALKS))
                .filter(row -> neighbours.find(rows.point(row), labels[row], found))
                .count();
        return 2 * settled < TRIAL_WALKS;
    }

    private IncrementalCellSums pass(Function<List<Measure.Block>, IncrementalCellSums> overStretch) {
        return Passes.overStretches(rows, run, overStretch, IncrementalCellSums::add);
    }

    // A lead shrinks by no more than the move of the row's own atom and the longest move of another.
    private void moveTo(double[][] places) {
        double[] moves = new double[places.length];
        double longest = 0;
        double next = 0;
        for (int i = 0; i < moves.length; i++) {
            moves[i] = Vectors.distance(atoms[i], places[i]);
            next = Math.max(next, Math.min(longest, moves[i]));
            longest = Math.max(longest, moves[i]);
        }
        for (int i = 0; i < moves.length; i++) {
            drifts[i] = Math.nextUp(drifts[i] + moves[i] + (moves[i] == longest ? next : longest));
        }
        atoms = Vectors.copy(places);
    }

    private IncrementalCellSums emptyLedger() {
        return new IncrementalCellSums(atoms.length, rows.dimension());
    }

    private void label(int row, int atom, double lead) {
        labels[row] = atom;
        expiries[row] = Math.nextDown((float) (drifts[atom] + lead));
        if (likelyExpiries.length > 0) {
            likelyExpiries[row] = Math.nextDown((float) (drifts[atom] + leadFactor * lead));
        }
    }

    private IncrementalCellSums scanAll(List<Measure.Block> blocks) {
        IncrementalCellSums sums = emptyLedger();
        Scan scan = new Scan(atoms, blocks.get(0).size());
        for (Measure.Block block : blocks) {
            scan.over(Tile.of(block, rows.dimension()));
            for (int j = 0; j < block.size(); j++) {
                label(block.start() + j, scan.atom(j), scan.lead(j));
            }
            sums.add(block, labels);
        }
        return sums;
    }

    private IncrementalCellSums screenAll(List<Measure.Block> blocks, ScreenedScan.Slopes slopes) {
        IncrementalCellSums sums = emptyLedger();
        ScreenedScan scan = new ScreenedScan(slopes, this::label);
        int[] all = IntStream.range(0, blocks.get(0).size()).toArray();
        for (Measure.Block block : blocks) {
            scan.add(Tile.of(block, rows.dimension()), all, block.size(), block.start());
            scan.finish();
            sums.add(block, labels);
        }
        return sums;
    }

    private IncrementalCellSums screenDue(List<Measure.Block> blocks, float[] dueAt, ScreenedScan.Slopes slopes) {
        IncrementalCellSums changes = emptyLedger();
        ScreenedScan scan = new ScreenedScan(slopes, (row, atom, lead) -> relabel(row, atom, lead, changes));
        int[] due = new int[blocks.get(0).size()];
        for (Measure.Block block : blocks) {
            int count = listDue(block, dueAt, due);
            if (count > MOST_PICKED * block.size()) {
                Arrays.setAll(due, j -> j);
                count = block.size();
            }
            scan.add(Tile.of(block, rows.dimension()), due, count, block.start());
        }
        scan.finish();
        return changes;
    }

    // The sign bit counts the row, where a branch would often be guessed wrong.
    private int listDue(Measure.Block block, float[] dueAt, int[] due) {
        int start = block.start();
        int count = 0;
        for (int j = 0; j < block.size(); j++) {
            due[count] = j;
            count += (int) (Double.doubleToRawLongBits(dueAt[start + j] - drifts[labels[start + j]]) >>> 63);
        }
        return count;
    }

    private void relabel(int row, int atom, double lead, IncrementalCellSums changes) {
        if (atom != labels[row]) {
            changes.move(rows.point(row), rows.mass(row), labels[row], atom);
        }
        label(row, atom, lead);
    }

    /** The rows of one stretch that are due: each walks to its atom, or else waits for a scan of all the atoms. */
    private final class Revision {
        private final Neighbours neighbours;
        private final IncrementalCellSums changes = emptyLedger();
        private final Neighbours.Found found = new Neighbours.Found();
        private final double[] point = new double[rows.dimension()];
        private final int[] waiting = new int[Math.min(rows.size(), Tile.capacityFor(point.length))];
        private final Tile tile = Tile.empty(point.length, waiting.length);
        private final Scan scan = new Scan(atoms, waiting.length);

        Revision(Neighbours neighbours) {
            this.neighbours = neighbours;
        }

        IncrementalCellSums of(List<Measure.Block> blocks, float[] dueAt) {
            int[] due = new int[blocks.get(0).size()];
            for (Measure.Block block : blocks) {
                int count = listDue(block, dueAt, due);
                for (int at = 0; at < count; at++) {
                    revise(block, due[at]);
                }
            }
            scanWaiting();
            return changes;
        }

        private void revise(Measure.Block block, int j) {
            for (int k = 0; k < point.length; k++) {
                point[k] = block.column(k)[j];
            }
            int row = block.start() + j;
            if (neighbours.find(point, labels[row], found)) {
                relabel(row, found.atom, found.lead, changes);
                return;
            }
            waiting[tile.size()] = row;
            tile.add(point);
            if (tile.size() == waiting.length) {
                scanWaiting();
            }
        }

        private void scanWaiting() {
            scan.over(tile);
            for (int j = 0; j < tile.size(); j++) {
                relabel(waiting[j], scan.atom(j), scan.lead(j), changes);
            }
            tile.clear();
        }
    }
}
