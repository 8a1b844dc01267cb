package dev.kantor.domains.clusters;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.KMeans;
import dev.kantor.kernels.Samples;
import dev.kantor.kernels.Scan;
import dev.kantor.kernels.Tile;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Samples that keep small far clusters: half of each is drawn by mass, and half by the distance from rough centres. */
final class Sampler {
    private static final int LEAST_ROUGH_SAMPLE = 2048;

    private final Measure rows;
    private final int atoms;
    private final Run run;
    private float[] distances = new float[0];
    private double cost;

    Sampler(Measure rows, int atoms, Run run) {
        this.rows = rows;
        this.atoms = atoms;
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
        double[][] rough = KMeans.seeds(plain, new double[0][], atoms, random);
        distances = new float[rows.size()];
        double[] costs = new double[rows.blocks().size()];
        run.forEach(costs.length, index -> costs[index] = measure(rows.blocks().get(index), rough));
        cost = Arrays.stream(costs).sum() + Float.MIN_NORMAL;
    }

    private double measure(Measure.Block block, double[][] rough) {
        Scan scan = new Scan(rough, block.size());
        scan.over(Tile.of(block, rows.dimension()));
        double sum = 0;
        for (int j = 0; j < block.size(); j++) {
            distances[block.start() + j] = (float) Math.min(scan.cost(j), Float.MAX_VALUE);
            sum += block.masses()[j] * scan.cost(j);
        }
        return sum;
    }
}
