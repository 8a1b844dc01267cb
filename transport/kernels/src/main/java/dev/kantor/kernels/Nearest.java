package dev.kantor.kernels;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.SparseCoupling;
import java.util.Arrays;

/** Gives each row to its nearest atom, again and again as the atoms move. It serves one search, on one thread. */
public final class Nearest {
    private final Measure rows;
    private final Run run;
    private final int[] labels;
    private int atomCount;

    public Nearest(Measure rows, Run run) {
        this.rows = rows;
        this.run = run;
        this.labels = new int[rows.size()];
    }

    /** Labels every row and sums the cells. The number of atoms may change from one call to the next. */
    public CellSums assign(double[][] atoms) {
        atomCount = atoms.length;
        run.forEach(rows.blocks().size(), block -> label(rows.blocks().get(block), atoms));
        return CellSums.of(coupling(), rows, run);
    }

    /** The atom of each row in the last assignment. */
    public int[] labels() {
        return labels.clone();
    }

    /** The last assignment. */
    public Coupling coupling() {
        return SparseCoupling.ofLabels(atomCount, labels, rows);
    }

    private void label(Measure.Block block, double[][] atoms) {
        double[] least = new double[block.size()];
        double[] distances = new double[block.size()];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int i = 0; i < atoms.length; i++) {
            Distances.squared(block, atoms[i], distances);
            for (int j = 0; j < least.length; j++) {
                if (distances[j] < least[j]) {
                    least[j] = distances[j];
                    labels[block.start() + j] = i;
                }
            }
        }
    }
}
