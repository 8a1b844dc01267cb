package dev.kantor.tables.parquet;

import dev.kantor.tables.parse.CellReader;
import dev.kantor.tables.parse.CellReader.Kind;
import dev.kantor.tables.parse.Records;
import java.math.BigInteger;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** The Parquet type that a cell of CSV needs. Each can hold the cells of those before it. */
enum CellType {
    NULL,
    INTEGER,
    REAL,
    TEXT;

    /** Any whole number of this many digits fits in 64 bits, and so do most of those with one more. */
    private static final int LONG_DIGITS = 18;

    /** Quoted digits are text, and so are codes that a number would alter: 007, or more digits than 64 bits hold. */
    static CellType of(Records record, int cell, CellReader reader) {
        Kind kind = reader.read(record, cell);
        if (kind == Kind.MISSING) {
            return NULL;
        }
        if (!kind.hasValue() || !reader.isPlain() || record.isQuoted(cell)) {
            return TEXT;
        }
        if (!reader.isWhole()) {
            return REAL;
        }
        int first = record.start(cell) + (record.data()[record.start(cell)] == '-' ? 1 : 0);
        int digits = record.end(cell) - first;
        boolean fits = digits <= LONG_DIGITS
                || (digits == LONG_DIGITS + 1
                        && new BigInteger(record.text(cell).strip()).bitLength() < Long.SIZE);
        return !fits || (digits > 1 && record.data()[first] == '0') ? TEXT : INTEGER;
    }

    CellType widened(CellType other) {
        return compareTo(other) >= 0 ? this : other;
    }

    /** The field of a column whose cells need this type. One with no values is taken for numbers. */
    Type field(String name) {
        return switch (this) {
            case INTEGER -> Types.optional(PrimitiveTypeName.INT64).named(name);
            case NULL, REAL -> Types.optional(PrimitiveTypeName.DOUBLE).named(name);
            case TEXT ->
                Types.optional(PrimitiveTypeName.BINARY)
                        .as(LogicalTypeAnnotation.stringType())
                        .named(name);
        };
    }
}
