package dev.kantor.orchestrator.fill;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A table some of whose cells are missing, and the whole tables that can be made of it. It is internal. */
public final class IncompleteRows {
    private final Measure rows;
    private final List<String> columns;
    private final List<BitSet> missing;
    private final BitSet incomplete = new BitSet();

    /** {@code missing} holds, for each column, the rows whose number there is not to be read. */
    public IncompleteRows(Measure rows, List<String> columns, List<BitSet> missing) {
        this.rows = rows;
        this.columns = columns;
        this.missing = missing;
        missing.forEach(incomplete::or);
    }

    /** How many cells are missing. */
    public long cells() {
        return missing.stream().mapToLong(BitSet::cardinality).sum();
    }

    /** How many rows have a missing cell. */
    public int incomplete() {
        return incomplete.cardinality();
    }

    /** The table filled by a {@link HotDeck}. */
    public Measure guessed(boolean standardise, Run run) {
        return filled(new HotDeck(this, standardise, run)::filled, run);
    }

    /** The table with each incomplete row, which has NaN for a missing cell, replaced by what {@code filler} gives. */
    public Measure filled(UnaryOperator<double[]> filler, Run run) {
        double largest = Arrays.stream(rows.masses()).max().orElseThrow();
        Measure.Builder whole = Measure.builder(rows.dimension());
        for (Measure.Block block : rows.blocks()) {
            double[][] points = new double[block.size()][];
            run.forEach(points.length, at -> {
                int j = block.start() + at;
                points[at] = incomplete.get(j) ? filler.apply(row(j)) : rows.point(j);
            });
            for (int at = 0; at < points.length; at++) {
                whole.add(points[at], block.masses()[at] / largest);
            }
        }
        return whole.build().withTotalWeight(rows.totalWeight());
    }

    /** The mean squared distance between two fillings of the table, in scaled units. */
    public double change(Measure before, Measure after, double[] scale) {
        return IntStream.range(0, scale.length)
                .mapToDouble(k -> missing.get(k).stream()
                        .mapToDouble(j -> rows.mass(j)
                                * Math.pow((after.coordinate(j, k) - before.coordinate(j, k)) / scale[k], 2))
                        .sum())
                .sum();
    }

    int size() {
        return rows.size();
    }

    List<String> columns() {
        return columns;
    }

    boolean hasWeight(int row) {
        return rows.mass(row) > 0;
    }

    double[] row(int row) {
        double[] point = rows.point(row);
        Arrays.setAll(point, k -> missing.get(k).get(row) ? Double.NaN : point[k]);
        return point;
    }

    /** A column's numbers. There is at least one. */
    double[] known(int column) {
        double[] known = IntStream.range(0, rows.size())
                .filter(j -> hasWeight(j) && !missing.get(column).get(j))
                .mapToDouble(j -> rows.coordinate(j, column))
                .toArray();
        if (known.length == 0) {
            throw new InputException(
                    "Column \"" + columns.get(column) + "\" has no number to fill from. Leave it out with --columns.");
        }
        return known;
    }
}
