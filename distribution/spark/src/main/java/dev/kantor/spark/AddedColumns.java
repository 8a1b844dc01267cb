package dev.kantor.spark;

import dev.kantor.orchestrator.Denoised;
import dev.kantor.tables.write.CsvRewriter;
import java.io.Serializable;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The columns of {@code denoised.csv}, for a frame: the denoised numbers, and then some facts. */
record AddedColumns(List<String> names) implements Serializable {
    private static final List<String> MEASURED = List.of("residual", "position");
    private static final List<String> COUNTED = List.of("atom", "branch", "piece", "outlier");

    /** Every column that a model of these numbers might add, and that the schema lacks. */
    static AddedColumns possible(List<String> fitted, StructType schema) {
        Set<String> taken = ignoringCase(List.of(schema.fieldNames()));
        return new AddedColumns(
                Stream.of(fitted.stream().map(name -> "denoised_" + name), MEASURED.stream(), COUNTED.stream())
                        .flatMap(names -> names)
                        .filter(name -> !taken.contains(name))
                        .toList());
    }

    StructType schema() {
        return addedTo(new StructType());
    }

    /** The schema with these columns at its end. One of its own that has the name of one gets the prefix {@code input_}. */
    StructType addedTo(StructType schema) {
        Set<String> added = ignoringCase(names);
        Set<String> taken = ignoringCase(List.of(schema.fieldNames()));
        taken.addAll(names);
        StructType result = new StructType();
        for (StructField field : schema.fields()) {
            String name = field.name();
            for (int copy = 1; added.contains(field.name()) && !taken.add(name); copy++) {
                name = CsvRewriter.renamed(field.name(), copy);
            }
            result = result.add(new StructField(name, field.dataType(), field.nullable(), field.metadata()));
        }
        for (String name : names) {
            result = result.add(name, COUNTED.contains(name) ? DataTypes.IntegerType : DataTypes.DoubleType);
        }
        return result;
    }

    Row cells(Denoised placed) {
        double[] point = placed.point();
        return RowFactory.create(IntStream.range(0, names.size())
                .mapToObj(k -> k < point.length ? (Object) point[k] : fact(names.get(k), placed))
                .toArray());
    }

    private static Object fact(String name, Denoised placed) {
        return switch (name) {
            case "residual" -> placed.residual();
            case "position" -> placed.position().orElseThrow();
            case "atom" -> fromOne(placed.atom());
            case "branch" -> fromOne(placed.branch());
            case "piece" -> fromOne(placed.piece());
            case "outlier" -> placed.isOutlier() ? 1 : 0;
            default -> throw new IllegalArgumentException("denoised.csv has no column " + name);
        };
    }

    private static int fromOne(OptionalInt index) {
        return index.orElseThrow() + 1;
    }

    /** Spark takes names that differ only in case for the same. */
    private static Set<String> ignoringCase(List<String> names) {
        Set<String> set = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        set.addAll(names);
        return set;
    }
}
