package dev.kantor.domains.clusters;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.Passes;
import dev.kantor.kernels.Scan;
import dev.kantor.kernels.Tile;
import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The rows in the cells of a power diagram: each at the atom of least squared distance less potential.
 *
 * <p>A row's margin is how much dearer its second atom is. While no two potentials move apart by more than a band, rows
 * of a greater margin stay where they are. So only the rest are handed to the {@link PowerCell}s, where they can move.
 */
final class PowerCells {
    private static final int SAMPLED_MARGINS = 512;

    private final Measure rows;
    private final int[] labels;
    private final double[] margins;
    private final double[] firstMasses;
    private final PowerCell[] cells;

    // A row that can move has the label ~n, where n is its place here.
    private final List<PowerCell.MovableRow> movable = new ArrayList<>();
    private double[] quantiles = new double[0];
    private int rank;
    private double band = Double.NEGATIVE_INFINITY;

    PowerCells(double[][] atoms, double[] potentials, Measure rows, Run run) {
        this.rows = rows;
        labels = new int[rows.size()];
        margins = new double[rows.size()];
        double highest = Arrays.stream(potentials).max().orElseThrow();
        double[] offsets = Arrays.stream(potentials).map(each -> highest - each).toArray();
        firstMasses = Passes.overStretches(
                rows, run, blocks -> label(blocks, atoms, offsets), (sum, more) -> Vectors.addTo(sum, 1, more));
        cells = PowerCell.around(atoms, potentials);
    }

    /** The mass of each cell before any row has moved. */
    double[] firstMasses() {
        return firstMasses;
    }

    PowerCell cell(int atom) {
        return cells[atom];
    }

    double band() {
        return band;
    }

    /** Lets about twice as many rows move; false if all could already. */
    boolean widen() {
        if (band == Double.POSITIVE_INFINITY) {
            return false;
        }
        if (quantiles.length == 0) {
            quantiles = new double[SAMPLED_MARGINS];
            Arrays.setAll(quantiles, draw -> margins[(int) ((long) draw * margins.length / SAMPLED_MARGINS)]);
            Arrays.sort(quantiles);
        }
        rank = 2 * rank + 1;
        band = rank < quantiles.length ? Math.max(0, quantiles[rank]) : Double.POSITIVE_INFINITY;
        for (PowerCell cell : cells) {
            cell.widen(band);
        }
        for (int j = 0; j < labels.length; j++) {
            if (margins[j] <= band && labels[j] >= 0 && rows.mass(j) > 0) {
                movable.add(cells[labels[j]].admit(rows.point(j), rows.mass(j)));
                labels[j] = ~(movable.size() - 1);
            }
        }
        return true;
    }

    /** Where the rows lie. It keeps only labels and the few split rows, and none of the cells. */
    Coupling coupling() {
        int[] settled = labels.clone();
        List<PowerCell.MovableRow> split = new ArrayList<>();
        for (int j = 0; j < settled.length; j++) {
            if (labels[j] < 0) {
                PowerCell.MovableRow row = movable.get(~labels[j]);
                settled[j] = row.onlyAtom().orElse(~split.size());
                if (settled[j] < 0) {
                    split.add(row);
                }
            }
        }
        return new Shares(cells.length, settled, split, rows);
    }

    private double[] label(List<Measure.Block> blocks, double[][] atoms, double[] offsets) {
        double[] masses = new double[atoms.length];
        Scan scan = new Scan(atoms, offsets, blocks.get(0).size());
        for (Measure.Block block : blocks) {
            scan.over(Tile.of(block, rows.dimension()));
            for (int j = 0; j < block.size(); j++) {
                labels[block.start() + j] = scan.atom(j);
                margins[block.start() + j] = scan.margin(j);
                masses[scan.atom(j)] += block.masses()[j];
            }
        }
        return masses;
    }

    private static final class Shares implements Coupling {
        private final int atoms;
        private final int[] labels;
        private final List<PowerCell.MovableRow> split;
        private final Measure rows;

        Shares(int atoms, int[] labels, List<PowerCell.MovableRow> split, Measure rows) {
            this.atoms = atoms;
            this.labels = labels;
            this.split = split;
            this.rows = rows;
        }

        @Override
        public int atoms() {
            return atoms;
        }

        @Override
        public int rows() {
            return labels.length;
        }

        @Override
        public void forEach(int from, int to, Visitor visitor) {
            for (int row = from; row < to; row++) {
                if (labels[row] >= 0) {
                    visitor.visit(labels[row], row, rows.mass(row));
                } else {
                    split.get(~labels[row]).visit(row, visitor);
                }
            }
        }
    }
}
