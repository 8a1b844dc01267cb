package dev.kantor.spark;

import dev.kantor.api.InputException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Where a frame has the fitted numbers: in numeric columns, or in one column of vectors.
 *
 * @param given the frame's columns
 * @param names a name for each number
 */
record InputColumns(List<String> given, List<String> names, boolean isVector) implements Serializable {
    /** The columns of a frame. Where its schema does not say how long the vectors are, its first row does. */
    static InputColumns of(Dataset<?> frame, List<String> given) {
        List<String> names = names(frame.schema(), given).orElseGet(() -> {
            List<Row> first = frame.select(column(given.get(0))).na().drop().takeAsList(1);
            if (first.isEmpty()) {
                throw new InputException("There are no rows with a vector in \"" + given.get(0) + "\".");
            }
            return numbered(given.get(0), ((Vector) first.get(0).get(0)).size());
        });
        return named(frame.schema(), given, names);
    }

    /** The columns for numbers whose names are known. */
    static InputColumns named(StructType schema, List<String> given, List<String> names) {
        int width = names(schema, given).map(List::size).orElse(names.size());
        if (width != names.size()) {
            throw new InputException(
                    String.join(",", given) + " has " + width + " numbers, and the model takes " + names.size() + ".");
        }
        return new InputColumns(given, names, isVector(schema, given));
    }

    /** The names of the numbers, unless they are in vectors of unknown length. It refuses columns of other types. */
    static Optional<List<String>> names(StructType schema, List<String> given) {
        if (!isVector(schema, given)) {
            given.forEach(name -> requireNumeric(schema, name));
            return Optional.of(given);
        }
        AttributeGroup group = AttributeGroup.fromStructField(field(schema, given.get(0)));
        List<String> own = group.attributes().isEmpty()
                ? List.of()
                : Arrays.stream(group.attributes().get())
                        .map(Attribute::name)
                        .filter(name -> name.isDefined())
                        .map(name -> name.get())
                        .distinct()
                        .toList();
        return group.size() < 0
                ? Optional.empty()
                : Optional.of(own.size() == group.size() ? own : numbered(given.get(0), group.size()));
    }

    static void requireNumeric(StructType schema, String name) {
        StructField field = field(schema, name);
        if (!(field.dataType() instanceof NumericType)) {
            throw new InputException(
                    "The column \"" + name + "\" holds " + field.dataType().simpleString()
                            + ", not numbers. Name numeric columns, or a single column of vectors to fit.");
        }
    }

    static StructField field(StructType schema, String name) {
        return Arrays.stream(schema.fields())
                .filter(field -> field.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no column \"" + name + "\". The columns are "
                        + String.join(", ", schema.fieldNames()) + "."));
    }

    /** The column of exactly this name, even if it has a dot. */
    static Column column(String name) {
        return functions.col("`" + name.replace("`", "``") + "`");
    }

    /** A cell of doubles that must be finite. */
    static double number(Row row, int cell, String name) {
        if (row.isNullAt(cell)) {
            throw unusable(name, "a null");
        }
        return finite(row.getDouble(cell), name);
    }

    /** What to select, so that {@link #read} finds the numbers at the start of a row. */
    List<Column> selection() {
        return given.stream()
                .map(name -> isVector ? column(name) : column(name).cast(DataTypes.DoubleType))
                .toList();
    }

    void read(Row row, double[] into, int at) {
        if (!isVector) {
            for (int k = 0; k < names.size(); k++) {
                into[at + k] = number(row, k, names.get(k));
            }
            return;
        }
        if (row.isNullAt(0)) {
            throw unusable(given.get(0), "a null");
        }
        double[] vector = ((Vector) row.get(0)).toArray();
        if (vector.length != names.size()) {
            throw new InputException("The column \"" + given.get(0) + "\" has a vector of " + vector.length
                    + " numbers, where " + names.size() + " are needed.");
        }
        for (int k = 0; k < vector.length; k++) {
            into[at + k] = finite(vector[k], given.get(0));
        }
    }

    private static boolean isVector(StructType schema, List<String> given) {
        return given.size() == 1 && field(schema, given.get(0)).dataType().equals(SQLDataTypes.VectorType());
    }

    private static List<String> numbered(String name, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(k -> name + "_" + k).toList();
    }

    private static double finite(double value, String name) {
        if (!Double.isFinite(value)) {
            throw unusable(name, Double.toString(value));
        }
        return value;
    }

    private static InputException unusable(String name, String what) {
        return new InputException("The column \"" + name + "\" has " + what
                + ", where a finite number is needed. Drop such rows first, as na.drop() does, or fill them.");
    }
}
