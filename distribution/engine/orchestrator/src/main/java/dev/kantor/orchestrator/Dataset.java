package dev.kantor.orchestrator;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows to fit, in their own units and order, with what is known of where they came from. Immutable. */
public final class Dataset {
    private final Measure rows;
    private final List<String> columns;
    private final @Nullable String weightColumn;
    private final @Nullable String digest;
    private final double @Nullable [] order;

    private Dataset(
            Measure rows,
            List<String> columns,
            @Nullable String weightColumn,
            @Nullable String digest,
            double @Nullable [] order) {
        this.rows = rows;
        this.columns = List.copyOf(columns);
        this.weightColumn = weightColumn;
        this.digest = digest;
        this.order = order;
    }

    /** Rows of equal weight, with columns named x1, x2 and so on. */
    public static Dataset of(double[][] rows) {
        double[] weights = new double[rows.length];
        Arrays.fill(weights, 1);
        return of(rows, weights);
    }

    /** Weighted rows: a weight of 2 equals the row written twice. */
    public static Dataset of(double[][] rows, double[] weights) {
        try {
            return of(Measure.of(rows, weights));
        } catch (IllegalArgumentException unusable) {
            throw new InputException(String.valueOf(unusable.getMessage()), unusable);
        }
    }

    public static Dataset of(Measure rows) {
        return of(
                rows,
                IntStream.rangeClosed(1, rows.dimension())
                        .mapToObj(k -> "x" + k)
                        .toList());
    }

    public static Dataset of(Measure rows, List<String> columns) {
        if (columns.size() != rows.dimension()) {
            throw new InputException("There are " + columns.size() + " names for " + rows.dimension() + " columns.");
        }
        return new Dataset(rows, columns, null, null, null);
    }

    /** Records which column the masses came from. */
    public Dataset withWeightColumn(String name) {
        return new Dataset(rows, columns, name, digest, order);
    }

    /** Records the digest of the file that was read. */
    public Dataset withDigest(String value) {
        return new Dataset(rows, columns, weightColumn, value, order);
    }

    /** Gives each row a value, such as a time, that should rise along a curve. NaN stands for one not known. */
    public Dataset withOrder(double[] values) {
        if (values.length != rows.size()) {
            throw new InputException(
                    "There are " + values.length + " values to orient by, for " + rows.size() + " rows.");
        }
        return new Dataset(rows, columns, weightColumn, digest, values.clone());
    }

    /** The kept rows as a table of their own. */
    Dataset keeping(KeptRows kept) {
        return new Dataset(kept.measure(), columns, weightColumn, digest, order == null ? null : kept.select(order));
    }

    public Measure rows() {
        return rows;
    }

    public List<String> columns() {
        return columns;
    }

    public Optional<String> weightColumn() {
        return Optional.ofNullable(weightColumn);
    }

    public Optional<String> digest() {
        return Optional.ofNullable(digest);
    }

    public Optional<double[]> order() {
        return Optional.ofNullable(order).map(double[]::clone);
    }
}
