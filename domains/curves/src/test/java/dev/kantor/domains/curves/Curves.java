package dev.kantor.domains.curves;

import dev.kantor.api.Arguments;
import dev.kantor.api.Domain;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.kernels.Vectors;
import dev.kantor.testkit.Fixtures;
import dev.kantor.testkit.ReferenceRelation;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Targets to project, and ways to judge the result. */
final class Curves {
    private Curves() {}

    static Shape shape(Domain domain, Arguments arguments) {
        return domain.shape(Task.of(Fixtures.arc(60, 2, 1), new ReferenceRelation(), arguments), Fixtures.run());
    }

    static Arguments bounded(int atoms, double bound) {
        return Arguments.NONE.with("atoms", atoms).with("bound", bound);
    }

    /** Points along a smooth curve that bends in every column, with noise. */
    static double[][] wave(int atoms, int columns, double noise, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] points = new double[atoms][columns];
        for (int i = 0; i < atoms; i++) {
            for (int k = 0; k < columns; k++) {
                points[i][k] = Math.cos(Math.PI * (1 + k % 4) * i / atoms) / (1 + k) + noise * random.nextGaussian();
            }
        }
        return points;
    }

    static double[] equalWeights(int atoms) {
        double[] weights = new double[atoms];
        Arrays.fill(weights, 1.0 / atoms);
        return weights;
    }

    static double[][] project(Shape shape, double[][] targets) {
        return shape.project(targets, equalWeights(targets.length), targets);
    }

    static boolean contains(Shape shape, double[][] atoms) {
        return shape.contains(Estimate.of(Measure.of(atoms)));
    }

    static double meanSquaredDistance(double[][] first, double[][] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += Vectors.squaredDistance(first[i], second[i]);
        }
        return sum / first.length;
    }

    /** The least objective that a random walk among members reaches from {@code start}. It never projects. */
    static double bestByRandomSearch(Shape shape, double[][] targets, double[][] start) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] best = start;
        for (int trial = 0; trial < 4000; trial++) {
            double[][] next = Vectors.copy(best);
            double[] shift = new double[start[0].length];
            double size = Math.pow(10, -random.nextDouble(1, 4));
            Arrays.setAll(shift, k -> size * random.nextGaussian());
            int from = random.nextInt(start.length);
            int to = random.nextInt(from, start.length);
            for (int i = from; i <= to; i++) {
                Vectors.addTo(next[i], 1, shift);
            }
            if (objective(shape, targets, next) < objective(shape, targets, best) && contains(shape, next)) {
                best = next;
            }
        }
        return objective(shape, targets, best);
    }

    static double objective(Shape shape, double[][] targets, double[][] atoms) {
        return meanSquaredDistance(targets, atoms) + shape.penalty(atoms);
    }
}
