package dev.kantor.transport.exact;

import dev.kantor.api.Measure;
import java.util.SplittableRandom;

/** Ways to place points that try a transport method. */
enum PointLayouts {
    NORMAL,
    /** Masses over many orders of magnitude, some of them zero. */
    UNEVEN,
    HEAVY_TAILED,
    /** The centres of equal cubes that fill the unit cube. */
    LATTICE,
    REPEATED,
    ONE_POINT,
    SORTED_CURVE;

    Measure of(int size, int columns, SplittableRandom random) {
        int side = (int) Math.ceil(Math.pow(size, 1.0 / columns) - 1e-9);
        Measure.Builder measure = Measure.builder(columns);
        double[] point = new double[columns];
        for (int j = 0; j < size; j++) {
            for (int k = 0, rest = j; k < columns; k++, rest /= side) {
                point[k] = switch (this) {
                    case NORMAL, UNEVEN -> random.nextGaussian();
                    case HEAVY_TAILED -> Math.tan(Math.PI * random.nextDouble());
                    case LATTICE -> (rest % side + 0.5) / side;
                    case REPEATED -> random.nextInt(4);
                    case ONE_POINT -> 1;
                    case SORTED_CURVE -> Math.pow((j + 0.5) / size, k + 1);
                };
            }
            double uneven = j > 0 && random.nextInt(5) == 0 ? 0 : Math.exp(5 * random.nextGaussian());
            measure.add(point, this == UNEVEN ? uneven : 1);
        }
        return measure.build();
    }
}
