package dev.kantor.domains.linear;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.SparseCoupling;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Couples a grid with the rows by a k-d tree of conditional quantiles, in O(rows × log cells).
 *
 * <p>A box of the grid is halved across its widest factor, and its rows are cut at the same share of their mass, by
 * their scores on that factor. A row on the cut is split. With one factor this is the optimal coupling, and with more it
 * tends to the optimal one as the scores tend to independence.
 */
final class QuantileTree {
    private final Grid grid;
    private final double[] sizes;
    private final double[][] scores;
    private final int[] rows;
    private final double[] masses;
    private final double[] keys;
    private final int[] firstSlices;
    private final int[] lastSlices;
    private final SplittableRandom pivots;
    private final SparseCoupling.Builder coupling;

    private QuantileTree(Grid grid, double[][] loadings, Measure data, Run run) {
        this.grid = grid;
        sizes = new double[grid.rank()];
        Arrays.setAll(sizes, k -> Math.sqrt(Vectors.dot(loadings[k], loadings[k])));
        firstSlices = new int[grid.rank()];
        lastSlices = new int[grid.rank()];
        Arrays.setAll(lastSlices, k -> grid.slices(k).count() - 1);
        scores = Loadings.scores(data, loadings, run);
        rows = IntStream.range(0, data.size()).toArray();
        masses = data.masses();
        keys = new double[rows.length];
        pivots = run.random("quantile pivots");
        coupling = SparseCoupling.builder(grid.cells(), rows.length);
    }

    static Coupling couple(Grid grid, double[][] loadings, Measure data, Run run) {
        QuantileTree tree = new QuantileTree(grid, loadings, data, run);
        tree.share(0, data.size() - 1);
        return tree.coupling.build();
    }

    /** Shares out the pieces of rows from {@code first} to {@code last} among the cells of the present box. */
    private void share(int first, int last) {
        int factor = widestFactor();
        if (factor < 0) {
            int cell = grid.cell(firstSlices);
            for (int piece = first; piece <= last; piece++) {
                coupling.add(cell, rows[piece], masses[piece]);
            }
            return;
        }
        int low = firstSlices[factor];
        int high = lastSlices[factor];
        int middle = (low + high) / 2;
        for (int piece = first; piece <= last; piece++) {
            keys[piece] = scores[factor][rows[piece]];
        }
        double wanted = massOf(first, last) * sliceMass(factor, low, middle) / sliceMass(factor, low, high);
        int cut = select(first, last, wanted);
        int row = rows[cut];
        double whole = masses[cut];
        double lowerPart = Math.max(0, Math.min(whole, wanted - massOf(first, cut - 1)));

        masses[cut] = lowerPart;
        lastSlices[factor] = middle;
        share(first, cut);
        lastSlices[factor] = high;

        rows[cut] = row;
        masses[cut] = whole - lowerPart;
        firstSlices[factor] = middle + 1;
        share(cut, last);
        firstSlices[factor] = low;
    }

    /** The factor along which the present box is widest, or −1 if the box is one cell. */
    private int widestFactor() {
        int widest = -1;
        double most = -1;
        for (int k = 0; k < sizes.length; k++) {
            Slices slices = grid.slices(k);
            double width = sizes[k] * Math.abs(slices.mean(lastSlices[k]) - slices.mean(firstSlices[k]));
            if (lastSlices[k] > firstSlices[k] && width > most) {
                most = width;
                widest = k;
            }
        }
        return widest;
    }

    /** Quickselect by mass: returns the piece at which the wanted mass is reached, with no larger key before it. */
    private int select(int first, int last, double wanted) {
        int low = first;
        int high = last;
        double missing = wanted;
        while (low < high) {
            int end = partition(low, high);
            double lower = massOf(low, end);
            if (lower >= missing) {
                high = end;
            } else {
                missing -= lower;
                low = end + 1;
            }
        }
        return low;
    }

    /** Hoare's partition. Returns the end of the lower part, which is below {@code high}. */
    private int partition(int low, int high) {
        double pivot = keys[pivots.nextInt(low, high)];
        int up = low;
        int down = high;
        while (true) {
            while (keys[up] < pivot) {
                up++;
            }
            while (keys[down] > pivot) {
                down--;
            }
            if (up >= down) {
                return down;
            }
            swap(up++, down--);
        }
    }

    private void swap(int a, int b) {
        int row = rows[a];
        rows[a] = rows[b];
        rows[b] = row;
        double mass = masses[a];
        masses[a] = masses[b];
        masses[b] = mass;
        double key = keys[a];
        keys[a] = keys[b];
        keys[b] = key;
    }

    private double massOf(int first, int last) {
        double sum = 0;
        for (int piece = first; piece <= last; piece++) {
            sum += masses[piece];
        }
        return sum;
    }

    private double sliceMass(int factor, int low, int high) {
        double sum = Double.MIN_NORMAL;
        for (int slice = low; slice <= high; slice++) {
            sum += grid.slices(factor).mass(slice);
        }
        return sum;
    }
}
