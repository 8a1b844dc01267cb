package dev.kantor.kernels.search;

import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.kernels.KMeans;
import dev.kantor.kernels.Nearest;
import dev.kantor.kernels.Samples;
import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Finds places for spare atoms of free mass, where they bring the rows closest. */
final class Reseeding {
    private static final int LEAST_SAMPLE = 8192;

    private final Shape shape;
    private final Measure rows;
    private final Run run;
    private final int capacity;
    private @Nullable Measure sample;

    Reseeding(Shape shape, Measure rows, Run run) {
        this.shape = shape;
        this.rows = rows;
        this.run = run;
        capacity = Math.min(shape.atoms(), rows.size());
    }

    boolean hasRoom(double[][] sites) {
        return sites.length < capacity;
    }

    /** The sites and some more. A curve takes them on its segments if that helps, as it then grows no longer. */
    double[][] filled(double[][] sites, int attempt) {
        double[][] more = onSegments(sites, capacity, null);
        return more.length > sites.length ? more : atRows(sites, capacity, run.random("reseeding " + attempt));
    }

    /** For a curve of stable atoms: moves each inner site that has no mass to halfway between its neighbours. */
    static double[][] betweenNeighbours(double[][] sites, double[] masses) {
        double[][] moved = sites.clone();
        for (int i = 1; i < sites.length - 1; i++) {
            if (masses[i] == 0) {
                moved[i] = Chains.between(moved[i - 1], sites[i + 1], 0.5);
            }
        }
        return moved;
    }

    /** Adds the midpoints that gain most, up to {@code most} sites. {@code jitter} scales each gain at random. */
    double[][] onSegments(double[][] sites, int most, @Nullable SplittableRandom jitter) {
        if (shape.geometry() == Geometry.POINTS || sites.length < 2) {
            return sites;
        }
        double[][] midpoints = new double[shape.geometry() == Geometry.LOOP ? sites.length : sites.length - 1][];
        Arrays.setAll(midpoints, i -> Chains.between(sites[i], sites[(i + 1) % sites.length], 0.5));
        double[] gains = gains(sites, midpoints);
        for (int i = 0; jitter != null && i < gains.length; i++) {
            gains[i] *= jitter.nextDouble();
        }
        boolean[] chosen = new boolean[sites.length];
        for (int count = sites.length; count < most; count++) {
            int best = Chains.greatest(gains);
            if (gains[best] <= Chains.TIE * Chains.TIE) {
                break;
            }
            chosen[best] = true;
            gains[best] = 0;
        }
        List<double[]> more = new ArrayList<>();
        for (int i = 0; i < sites.length; i++) {
            more.add(sites[i]);
            if (chosen[i]) {
                more.add(midpoints[i]);
            }
        }
        return more.toArray(new double[0][]);
    }

    private double[] gains(double[][] sites, double[][] midpoints) {
        Measure sampled = sample();
        Nearest nearest = new Nearest(sampled, run);
        nearest.assign(sites);
        int[] labels = nearest.labels();
        double[] gains = new double[midpoints.length];
        for (int j = 0; j < labels.length; j++) {
            double[] row = sampled.point(j);
            double now = Vectors.squaredDistance(row, sites[labels[j]]);
            for (int side = 0; side < 2; side++) {
                int segment = Math.floorMod(labels[j] - side, sites.length);
                if (segment < midpoints.length) {
                    gains[segment] +=
                            sampled.mass(j) * Math.max(0, now - Vectors.squaredDistance(row, midpoints[segment]));
                }
            }
        }
        return gains;
    }

    /** Adds rows that lie far from the sites, each where it lengthens a curve least. */
    double[][] atRows(double[][] sites, int most, SplittableRandom random) {
        double[][] seeds = KMeans.seeds(sample(), sites, most, random);
        if (shape.geometry() == Geometry.POINTS) {
            return seeds;
        }
        double[][] more = sites;
        for (int i = sites.length; i < seeds.length; i++) {
            more = Chains.visiting(more, seeds[i], shape.geometry() == Geometry.LOOP);
        }
        return more;
    }

    private Measure sample() {
        if (sample == null) {
            sample = Samples.of(rows, Math.max(LEAST_SAMPLE, 8 * capacity), run.random("reseeding"));
        }
        return sample;
    }
}
