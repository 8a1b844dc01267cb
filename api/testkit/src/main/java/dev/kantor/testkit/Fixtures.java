package dev.kantor.testkit;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.SparseCoupling;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Small seeded measures, and a run to use them in. */
public final class Fixtures {
    private Fixtures() {}

    /** A run with a fixed seed, one thread and the {@link ReferenceTransport}. */
    public static Run run() {
        return Run.builder()
                .seed(7)
                .threads(1)
                .backend(new ReferenceTransport())
                .build();
    }

    /** The measure moved to mean zero and scaled to total variance one. It must not be a single point. */
    public static Measure standard(Measure measure) {
        return measure.mapped(measure.mean(), 1 / Math.sqrt(measure.variance()));
    }

    /** Noisy rows along a rising arc, in order and with equal masses, in standard units. */
    public static Measure arc(int rows, int dimension, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] points = new double[rows][dimension];
        for (int j = 0; j < rows; j++) {
            for (int k = 0; k < dimension; k++) {
                points[j][k] = Math.pow((j + 0.5) / rows, k + 1) + 0.03 * random.nextGaussian();
            }
        }
        return standard(Measure.of(points));
    }

    /** Standard normal points with uneven masses. They are not in standard units. */
    public static Measure cloud(int points, int dimension, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Measure.Builder cloud = Measure.builder(dimension);
        double[] point = new double[dimension];
        for (int j = 0; j < points; j++) {
            Arrays.setAll(point, k -> random.nextGaussian());
            cloud.add(point, Math.exp(random.nextGaussian()));
        }
        return cloud.build();
    }

    /** Data that breaks careless code, by name, in standard units. */
    public static Map<String, Measure> awkward() {
        Map<String, Measure> data = new LinkedHashMap<>();
        data.put("two rows", Measure.of(new double[][] {{0, 0}, {1, 2}}));
        data.put("one column", cloud(20, 1, 1));
        data.put("a constant column", rows(20, j -> new double[] {Math.sqrt(j), 5}));
        data.put("collinear columns", rows(20, j -> new double[] {j, 2.0 * j, -j}));
        data.put("more columns than rows", cloud(4, 6, 2));
        data.put("a far outlier", rows(20, j -> new double[] {j == 0 ? -1e4 : j, Math.sin(j)}));
        data.put("very uneven masses", Measure.of(arc(5, 2, 3).points(), new double[] {1, 1e-6, 1, 1e3, 1e-3}));
        data.replaceAll((name, measure) -> standard(measure));
        return data;
    }

    /** The means of {@code cells} runs of consecutive rows, which the rows dominate in convex order. */
    public static Measure cellMeans(Measure rows, int cells) {
        double[][] means = new double[cells][rows.dimension()];
        double[] masses = new double[cells];
        Coupling coupling = cells(rows, cells);
        coupling.forEach((cell, row, mass) -> masses[cell] += mass);
        coupling.forEach((cell, row, mass) -> {
            for (int k = 0; k < rows.dimension(); k++) {
                means[cell][k] += mass / masses[cell] * rows.coordinate(row, k);
            }
        });
        return Measure.of(means, masses);
    }

    /** The martingale coupling of the {@link #cellMeans} with their rows. */
    public static Coupling cells(Measure rows, int cells) {
        int[] labels = new int[rows.size()];
        Arrays.setAll(labels, j -> (int) ((long) j * cells / rows.size()));
        return SparseCoupling.ofLabels(cells, labels, rows);
    }

    private static Measure rows(int count, IntFunction<double[]> row) {
        return Measure.of(IntStream.range(0, count).mapToObj(row).toArray(double[][]::new));
    }
}
