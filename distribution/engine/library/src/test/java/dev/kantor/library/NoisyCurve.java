package dev.kantor.library;

import dev.kantor.orchestrator.Fit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** Seeded rows around a known curve, in the order of its parameter, and how well a fit recovers them. */
final class NoisyCurve {
    final double[][] clean;
    final double[][] rows;

    /** The parameter runs from zero to one. Each column has its own deviation. */
    NoisyCurve(DoubleFunction<double[]> curve, int count, double... noise) {
        Random random = new Random(7);
        clean = random.doubles(count).sorted().mapToObj(curve).toArray(double[][]::new);
        rows = Fits.mapped(clean, point -> IntStream.range(0, point.length)
                .mapToDouble(k -> point[k] + noise[k] * random.nextGaussian())
                .toArray());
    }

    /** The rows, followed by others. */
    double[][] with(double[][] more) {
        double[][] all = Arrays.copyOf(rows, rows.length + more.length);
        System.arraycopy(more, 0, all, rows.length, more.length);
        return all;
    }

    /** The size of Spearman's correlation between the fit's positions and the true order. */
    double order(Fit fit) {
        double[] positions = IntStream.range(0, rows.length)
                .mapToDouble(j -> fit.denoise(j).position().orElseThrow())
                .toArray();
        int[] ranked = IntStream.range(0, rows.length)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> positions[j]))
                .mapToInt(j -> j)
                .toArray();
        double squares = IntStream.range(0, rows.length)
                .mapToDouble(rank -> Math.pow(ranked[rank] - rank, 2))
                .sum();
        return Math.abs(1 - 6 * squares / (Math.pow(rows.length, 3) - rows.length));
    }

    /** The error of the denoised rows, as a share of that of the raw ones. */
    double error(Fit fit) {
        return Math.sqrt(squares(Fits.denoised(fit, rows.length)) / squares(rows));
    }

    private double squares(double[][] points) {
        double sum = 0;
        for (int j = 0; j < clean.length; j++) {
            for (int k = 0; k < clean[j].length; k++) {
                sum += Math.pow(points[j][k] - clean[j][k], 2);
            }
        }
        return sum;
    }
}
