package dev.kantor.tables.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kantor.tables.Carried;
import dev.kantor.tables.input.Encodings;
import dev.kantor.tables.typed.ColumnValues;
import dev.kantor.tables.typed.HalfPrecision;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** Decodes one column of a row group, a run of rows at a time, as its logical type says. */
final class ColumnDecoder {
    /** The Julian day of 1 January 1970. */
    private static final long EPOCH_DAY = 2_440_588;

    private final ColumnReader reader;
    private final PrimitiveTypeName stored;
    private final @Nullable LogicalTypeAnnotation logical;

    /** The definition level of a value that is not null. */
    private final int present;

    private ColumnDecoder(ColumnDescriptor column, PageReader pages) {
        reader = new ColumnReaderImpl(column, pages, new PrimitiveConverter() {}, null);
        stored = column.getPrimitiveType().getPrimitiveTypeName();
        logical = column.getPrimitiveType().getLogicalTypeAnnotation();
        present = column.getMaxDefinitionLevel();
    }

    /** What gives the column's next values, for any number of rows. */
    static IntFunction<ColumnValues> of(ColumnDescriptor column, PageReader pages) {
        if (column.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.DOUBLE) {
            DoublePages doubles = new DoublePages(column, pages);
            return rows -> ColumnValues.ofReals(doubles.next(rows), false);
        }
        return new ColumnDecoder(column, pages)::next;
    }

    /** Why a column of this type is not fitted unless it is chosen; empty for numbers. */
    static Optional<Carried.Reason> unfitReason(PrimitiveType type) {
        LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
        if (logical instanceof DecimalLogicalTypeAnnotation || logical instanceof Float16LogicalTypeAnnotation) {
            return Optional.empty();
        }
        return switch (type.getPrimitiveTypeName()) {
            case DOUBLE, FLOAT -> Optional.empty();
            case INT32, INT64 -> timeFormat(logical).map(format -> Carried.Reason.DATES);
            case INT96 -> Optional.of(Carried.Reason.DATES);
            case BOOLEAN, BINARY, FIXED_LEN_BYTE_ARRAY -> Optional.of(Carried.Reason.TEXT);
        };
    }

    private ColumnValues next(int rows) {
        if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
            return ColumnValues.ofTexts(
                    texts(rows, () -> new BigDecimal(unscaled(), decimal.getScale()).toPlainString()), true);
        }
        if (logical instanceof Float16LogicalTypeAnnotation) {
            return ColumnValues.ofReals(
                    reals(rows, () -> HalfPrecision.value(littleEndian().getShort())), true);
        }
        return switch (stored) {
            case DOUBLE -> throw new IllegalStateException("doubles are decoded by the page");
            case FLOAT -> ColumnValues.ofReals(reals(rows, reader::getFloat), true);
            case INT32, INT64 -> integers(rows);
            case BOOLEAN -> ColumnValues.ofTexts(texts(rows, () -> Boolean.toString(reader.getBoolean())), false);
            case INT96 -> ColumnValues.ofTexts(texts(rows, this::legacyTimestamp), false);
            case BINARY, FIXED_LEN_BYTE_ARRAY -> ColumnValues.ofTexts(texts(rows, this::text), false);
        };
    }

    private double[] reals(int rows, DoubleSupplier value) {
        double[] values = new double[rows];
        for (int row = 0; row < rows; row++) {
            values[row] = reader.getCurrentDefinitionLevel() == present ? value.getAsDouble() : Double.NaN;
            reader.consume();
        }
        return values;
    }

    private String[] texts(int rows, Supplier<String> value) {
        String[] values = new String[rows];
        for (int row = 0; row < rows; row++) {
            values[row] = reader.getCurrentDefinitionLevel() == present ? value.get() : "";
            reader.consume();
        }
        return values;
    }

    private ColumnValues integers(int rows) {
        boolean unsigned = logical instanceof IntLogicalTypeAnnotation integer && !integer.isSigned();
        long mask = unsigned && stored == PrimitiveTypeName.INT32 ? 0xffff_ffffL : -1L;
        long[] values = new long[rows];
        BitSet missing = new BitSet();
        for (int row = 0; row < rows; row++) {
            if (reader.getCurrentDefinitionLevel() == present) {
                values[row] = integer() & mask;
            } else {
                missing.set(row);
            }
            reader.consume();
        }
        return timeFormat(logical)
                .map(format -> ColumnValues.ofCodes(values, missing, format))
                .orElseGet(() -> ColumnValues.ofIntegers(values, missing, unsigned));
    }

    private long integer() {
        return stored == PrimitiveTypeName.INT32 ? reader.getInteger() : reader.getLong();
    }

    private BigInteger unscaled() {
        return stored == PrimitiveTypeName.INT32 || stored == PrimitiveTypeName.INT64
                ? BigInteger.valueOf(integer())
                : new BigInteger(reader.getBinary().getBytes());
    }

    /** Bytes that are not text are written in hexadecimal. */
    private String text() {
        byte[] bytes = reader.getBinary().getBytes();
        if (logical instanceof UUIDLogicalTypeAnnotation) {
            ByteBuffer halves = ByteBuffer.wrap(bytes);
            return new UUID(halves.getLong(), halves.getLong()).toString();
        }
        return Encodings.isUtf8(bytes)
                ? new String(bytes, UTF_8)
                : HexFormat.of().formatHex(bytes);
    }

    /** As Spark and Hive write it: the nanoseconds of the day, then the Julian day. */
    private String legacyTimestamp() {
        ByteBuffer bytes = littleEndian();
        long nanoseconds = bytes.getLong();
        return Instant.ofEpochSecond((bytes.getInt() - EPOCH_DAY) * 86_400, nanoseconds)
                .toString();
    }

    private ByteBuffer littleEndian() {
        return ByteBuffer.wrap(reader.getBinary().getBytes()).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** How the whole numbers of a date, a time or a timestamp are written in ISO 8601; empty for other types. */
    private static Optional<LongFunction<String>> timeFormat(@Nullable LogicalTypeAnnotation logical) {
        if (logical instanceof DateLogicalTypeAnnotation) {
            return Optional.of(days -> LocalDate.ofEpochDay(days).toString());
        }
        if (logical instanceof TimeLogicalTypeAnnotation time) {
            return Optional.of(count ->
                    LocalTime.MIDNIGHT.plus(count, unit(time.getUnit())).toString());
        }
        if (logical instanceof TimestampLogicalTypeAnnotation stamp) {
            return Optional.of(count -> {
                String utc = Instant.EPOCH.plus(count, unit(stamp.getUnit())).toString();
                return stamp.isAdjustedToUTC() ? utc : utc.replace("Z", "");
            });
        }
        return Optional.empty();
    }

    private static ChronoUnit unit(LogicalTypeAnnotation.TimeUnit unit) {
        return switch (unit) {
            case MILLIS -> ChronoUnit.MILLIS;
            case MICROS -> ChronoUnit.MICROS;
            case NANOS -> ChronoUnit.NANOS;
        };
    }
}
