package dev.kantor.solvers.convex.coupling;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;
import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A lower measure made ready for a test: its distinct points of positive mass, as offsets from their mean. */
public final class Atoms {
    private final Measure source;
    private final int[][] copies;
    private final double[] masses;
    private final double[][] offsets;

    public Atoms(Measure source) {
        this.source = source;
        Map<List<Double>, List<Integer>> byPlace = new LinkedHashMap<>();
        for (int i = 0; i < source.size(); i++) {
            if (source.mass(i) > 0) {
                byPlace.computeIfAbsent(Arrays.stream(source.point(i)).boxed().toList(), place -> new ArrayList<>())
                        .add(i);
            }
        }
        copies = byPlace.values().stream()
                .map(same -> same.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        masses = Arrays.stream(copies)
                .mapToDouble(
                        same -> Arrays.stream(same).mapToDouble(source::mass).sum())
                .toArray();
        offsets =
                centred(Arrays.stream(copies).map(same -> source.point(same[0])).toArray(double[][]::new), masses);
    }

    /** Copies of the points, moved to mean zero. */
    public static double[][] centred(double[][] points, double[] weights) {
        double[] mean = Vectors.mean(points, weights);
        double[][] centred = Vectors.copy(points);
        for (double[] point : centred) {
            Vectors.addTo(point, -1, mean);
        }
        return centred;
    }

    public int size() {
        return masses.length;
    }

    public double[] masses() {
        return masses;
    }

    public double[][] offsets() {
        return offsets;
    }

    /** The mean distance to the mean. */
    public double spread() {
        double spread = 0;
        for (int i = 0; i < masses.length; i++) {
            spread += masses[i] * Math.sqrt(Vectors.dot(offsets[i], offsets[i]));
        }
        return spread;
    }

    /** A coupling of these atoms as one of the source measure: the copies of a point share its rows. */
    public Coupling ofSource(Coupling coupling) {
        return new ComputedCoupling(
                source.size(),
                coupling.rows(),
                (from, to, visitor) -> coupling.forEach(from, to, (atom, row, mass) -> {
                    for (int copy : copies[atom]) {
                        visitor.visit(copy, row, mass * (source.mass(copy) / masses[atom]));
                    }
                }));
    }
}
