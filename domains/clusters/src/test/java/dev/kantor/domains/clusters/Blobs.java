package dev.kantor.domains.clusters;

import dev.kantor.api.Measure;
import dev.kantor.testkit.Fixtures;
import java.util.SplittableRandom;

/** Standard Gaussian clouds on a lattice, twelve deviations apart, in standard units. */
final class Blobs {
    private Blobs() {}

    static Measure of(int dimension, int... sizes) {
        SplittableRandom random = new SplittableRandom(sizes.length);
        int side = (int) Math.ceil(Math.pow(sizes.length, 1.0 / dimension));
        Measure.Builder rows = Measure.builder(dimension);
        for (int blob = 0; blob < sizes.length; blob++) {
            for (int j = 0; j < sizes[blob]; j++) {
                double[] row = new double[dimension];
                for (int k = 0, digits = blob; k < dimension; k++, digits /= side) {
                    row[k] = 12 * (digits % side) + random.nextGaussian();
                }
                rows.add(row, 1);
            }
        }
        return Fixtures.standard(rows.build());
    }
}
