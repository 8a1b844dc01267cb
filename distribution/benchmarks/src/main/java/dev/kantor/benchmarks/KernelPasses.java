package dev.kantor.benchmarks;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.CellSums;
import dev.kantor.kernels.Nearest;
import dev.kantor.kernels.Passes;
import dev.kantor.kernels.SoftMinimum;
import dev.kantor.kernels.Tile;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** JMH's benchmarks: one pass over all pairs of a row and an atom, on every core. */
@State(Scope.Benchmark)
public class KernelPasses {
    static final int CHECKED_ROWS = 1000;

    @Param("1000000")
    public int count;

    @Param("2")
    public int columns;

    @Param("100")
    public int centres;

    private final Run run = Run.builder().build();
    private Measure rows = Measure.of(new double[1][1]);
    private double[][] atoms = {};

    @Setup
    public void draw() {
        rows = Rows.normal(count, columns, 1).measure();
        atoms = Rows.normal(centres, columns, 2).measure().points();
    }

    /** Fails the benchmark unless a pass gives its first rows to the atoms that plain loops find nearest. */
    @TearDown
    public void checkLabels() {
        Nearest nearest = new Nearest(rows, run);
        nearest.assign(atoms);
        int[] labels = nearest.labels();
        for (int j = 0; j < Math.min(count, CHECKED_ROWS); j++) {
            double[] row = rows.point(j);
            double own = Vectors.squaredDistance(atoms[labels[j]], row);
            if (Arrays.stream(atoms).anyMatch(atom -> Vectors.squaredDistance(atom, row) < own * (1 - 1e-12))) {
                throw new IllegalStateException("row " + j + " has a nearer atom than its own");
            }
        }
    }

    /** A first pass, in which no row can be skipped. */
    @Benchmark
    public CellSums nearest() {
        return new Nearest(rows, run).assign(atoms);
    }

    @Benchmark
    public double softMinimum() {
        return Passes.overStretches(rows, run, this::sumOfSoftMinima, (sum, other) -> sum[0] += other[0])[0];
    }

    private double[] sumOfSoftMinima(List<Measure.Block> blocks) {
        int capacity = Tile.capacityFor(centres + columns);
        Tile tile = Tile.empty(columns, capacity);
        SoftMinimum soft = new SoftMinimum(centres, capacity);
        double[] origin = new double[columns];
        double[] offsets = new double[centres];
        double sum = 0;
        for (Measure.Block block : blocks) {
            for (int from = 0; from < block.size(); from += capacity) {
                tile.fill(block, from, Math.min(block.size(), from + capacity), origin);
                soft.evaluate(tile, atoms, offsets);
                for (int j = 0; j < tile.size(); j++) {
                    sum += soft.value(j);
                }
            }
        }
        return new double[] {sum};
    }
}
