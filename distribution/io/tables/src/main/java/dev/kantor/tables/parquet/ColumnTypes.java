package dev.kantor.tables.parquet;

import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Describes a footer's flat column to the decoders. A logical type is kept only if it changes how a value is read. */
final class ColumnTypes {
    private ColumnTypes() {}

    static ColumnDescriptor described(SchemaElement field) {
        PrimitiveTypeName stored = field.getType() == Type.BYTE_ARRAY
                ? PrimitiveTypeName.BINARY
                : PrimitiveTypeName.valueOf(field.getType().name());
        boolean required = field.getRepetition_type() == FieldRepetitionType.REQUIRED;
        return new ColumnDescriptor(
                new String[] {field.getName()},
                Types.primitive(stored, required ? Repetition.REQUIRED : Repetition.OPTIONAL)
                        .length(field.getType_length())
                        .as(field.isSetLogicalType() ? logical(field.getLogicalType()) : converted(field))
                        .named(field.getName()),
                0,
                required ? 0 : 1);
    }

    private static @Nullable LogicalTypeAnnotation logical(LogicalType type) {
        // A type that is newer than the library has no field.
        if (type.getSetField() == null) {
            return null;
        }
        return switch (type.getSetField()) {
            case DECIMAL ->
                LogicalTypeAnnotation.decimalType(
                        type.getDECIMAL().getScale(), type.getDECIMAL().getPrecision());
            case DATE -> LogicalTypeAnnotation.dateType();
            case TIME ->
                LogicalTypeAnnotation.timeType(
                        type.getTIME().isIsAdjustedToUTC(), unit(type.getTIME().getUnit()));
            case TIMESTAMP ->
                LogicalTypeAnnotation.timestampType(
                        type.getTIMESTAMP().isIsAdjustedToUTC(),
                        unit(type.getTIMESTAMP().getUnit()));
            case INTEGER ->
                LogicalTypeAnnotation.intType(
                        type.getINTEGER().getBitWidth(), type.getINTEGER().isIsSigned());
            case UUID -> LogicalTypeAnnotation.uuidType();
            case FLOAT16 -> LogicalTypeAnnotation.float16Type();
            default -> null;
        };
    }

    /** Older writers state only a converted type. */
    private static @Nullable LogicalTypeAnnotation converted(SchemaElement field) {
        if (!field.isSetConverted_type()) {
            return null;
        }
        return switch (field.getConverted_type()) {
            case DECIMAL -> LogicalTypeAnnotation.decimalType(field.getScale(), field.getPrecision());
            case DATE -> LogicalTypeAnnotation.dateType();
            case TIME_MILLIS -> LogicalTypeAnnotation.timeType(true, TimeUnit.MILLIS);
            case TIME_MICROS -> LogicalTypeAnnotation.timeType(true, TimeUnit.MICROS);
            case TIMESTAMP_MILLIS -> LogicalTypeAnnotation.timestampType(true, TimeUnit.MILLIS);
            case TIMESTAMP_MICROS -> LogicalTypeAnnotation.timestampType(true, TimeUnit.MICROS);
            case UINT_32 -> LogicalTypeAnnotation.intType(Integer.SIZE, false);
            case UINT_64 -> LogicalTypeAnnotation.intType(Long.SIZE, false);
            default -> null;
        };
    }

    private static TimeUnit unit(org.apache.parquet.format.TimeUnit unit) {
        return TimeUnit.valueOf(unit.getSetField().name());
    }
}
