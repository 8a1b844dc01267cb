package dev.kantor.spark;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.stream.RowBatch;
import dev.kantor.orchestrator.stream.RowPass;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Runs a pass over the rows of one partition, on an executor. */
record RowReader(
        InputColumns inputs,
        @Nullable String weights,
        @Nullable String order) implements Serializable {
    private static final int NUMBERS_IN_A_BATCH = 1 << 13;
    /** A row's number is its partition's, then its place there in so many bits. */
    private static final int PLACE_BITS = 33;

    /** Numbers, dates and times can orient a curve. */
    static void requireOrdered(StructType schema, String name) {
        DataType type = InputColumns.field(schema, name).dataType();
        if (!(type instanceof NumericType)
                && !List.of(DataTypes.DateType, DataTypes.TimestampType, DataTypes.TimestampNTZType)
                        .contains(type)) {
            throw new InputException("The column \"" + name + "\" holds " + type.simpleString()
                    + ". A curve is oriented by numbers, dates or times.");
        }
    }

    /** The columns of the rows that {@link #reduce} takes. */
    Column[] selection(StructType schema) {
        List<Column> columns = new ArrayList<>(inputs.selection());
        if (weights != null) {
            columns.add(InputColumns.column(weights).cast(DataTypes.DoubleType));
        }
        if (order != null) {
            Column values = InputColumns.column(order);
            boolean numeric = InputColumns.field(schema, order).dataType() instanceof NumericType;
            columns.add((numeric ? values : values.cast(DataTypes.TimestampType)).cast(DataTypes.DoubleType));
        }
        return columns.toArray(Column[]::new);
    }

    <S extends Serializable> S reduce(RowPass<S> pass, int partition, Iterator<Row> rows) {
        int columns = inputs.names().size();
        int stride = RowBatch.stride(columns);
        int most = Math.max(1, NUMBERS_IN_A_BATCH / stride);
        double[] numbers = new double[most * stride];
        S result = pass.empty();
        long first = (long) partition << PLACE_BITS;
        while (rows.hasNext()) {
            int size = 0;
            while (size < most && rows.hasNext()) {
                read(rows.next(), numbers, size++ * stride);
            }
            pass.read(new RowBatch(first, size, columns, numbers)).accept(result);
            first += size;
        }
        return result;
    }

    private void read(Row row, double[] into, int at) {
        inputs.read(row, into, at);
        double weight =
                weights == null ? 1 : InputColumns.number(row, inputs.given().size(), weights);
        if (weight < 0) {
            throw new InputException(
                    "The column \"" + weights + "\" has the weight " + weight + ". A weight is zero or more.");
        }
        int end = at + inputs.names().size();
        into[end] = weight;
        into[end + 1] = order == null ? Double.NaN : InputColumns.number(row, row.size() - 1, order);
    }
}
