package dev.kantor.domains.clusters;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.KMeans;
import dev.kantor.kernels.Nearest;
import dev.kantor.kernels.Samples;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Samples that keep small far clusters: half of each is drawn by mass, and half by the distance from rough centres. */
final class Sampler {
    private static final int LEAST_ROUGH_SAMPLE = 2048;

    // Distances between wide rows are so alike that more centres would hardly change the sample, and they cost a pass.
    private static final int MOST_ROUGH_NUMBERS = 4096;
    private static final int ENOUGH_ROUGH_CENTRES = 32;

    private final Measure rows;
    private final int atoms;
    private final Run run;
    private float[] distances = new float[0];
    private double cost;

    Sampler(Measure rows, int atoms, Run run) {
        this.rows = rows;
        this.atoms = Math.min(atoms, Math.max(ENOUGH_ROUGH_CENTRES, MOST_ROUGH_NUMBERS / rows.dimension()));
        this.run = run;
    }

    Measure draw(int size) {
        if (distances.length == 0) {
            measureDistances();
        }
        return Samples.favouring(rows, row -> cost + distances[row], size, run.random("sample of " + size));
    }

    private void measureDistances() {
        SplittableRandom random = run.random("rough centres");
        Measure plain = Samples.of(rows, Math.max(LEAST_ROUGH_SAMPLE, 4 * atoms), random);
        double[][] rough = KMeans.seeds(plain, new double[0][], atoms, run, random);
        Nearest nearest = new Nearest(rows, run);
        nearest.assign(rough);
        int[] labels = nearest.labels();
        double[][] roughColumns = new double[rows.dimension()][];
        Arrays.setAll(
                roughColumns,
                k -> Arrays.stream(rough).mapToDouble(centre -> centre[k]).toArray());
        distances = new float[rows.size()];
        double[] costs = new double[rows.blocks().size()];
        run.forEach(costs.length, index -> costs[index] = measure(rows.blocks().get(index), roughColumns, labels));
        cost = Arrays.stream(costs).sum() + Float.MIN_NORMAL;
    }

    private double measure(Measure.Block block, double[][] roughColumns, int[] labels) {
        double[] squares = new double[block.size()];
        for (int k = 0; k < roughColumns.length; k++) {
            addSquares(block.column(k), roughColumns[k], labels, block.start(), squares);
        }
        for (int j = 0; j < squares.length; j++) {
            distances[block.start() + j] = (float) Math.min(squares[j], Float.MAX_VALUE);
        }
        return Vectors.dot(block.masses(), squares, 0, squares.length);
    }

    private static void addSquares(double[] values, double[] centres, int[] labels, int start, double[] squares) {
        for (int j = 0; j < squares.length; j++) {
            double offset = values[j] - centres[labels[start + j]];
            squares[j] += offset * offset;
        }
    }
}
