package dev.kantor.tables.npy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kantor.tables.Quotes;
import dev.kantor.tables.input.InputName;
import dev.kantor.tables.typed.ColumnValues;
import dev.kantor.tables.typed.HalfPrecision;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The type of an array's elements, or of one field of its records.
 *
 * @param kind NumPy's letter: f for floats, i and u for integers, b for booleans, S for bytes and U for text
 * @param size the bytes of one value
 */
record NpyType(ByteOrder order, char kind, int size) {
    /** The type that a description such as {@code <f8} names. */
    static NpyType of(String description, InputName source) {
        if (!description.matches("[<>|=](f[248]|[iu][1248]|b1|[SU][1-9]\\d{0,4})")) {
            throw source.error("its values have the NumPy type " + Quotes.of(description)
                    + ", which is not read. Convert them with astype(float).");
        }
        char kind = description.charAt(1);
        int count = Integer.parseInt(description.substring(2));
        return new NpyType(
                description.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                kind,
                kind == 'U' ? 4 * count : count);
    }

    boolean isText() {
        return kind == 'S' || kind == 'U';
    }

    /** The values that start at {@code first} and lie {@code stride} bytes apart. */
    ColumnValues decode(byte[] data, int first, int stride, int rows) {
        ByteBuffer bytes = ByteBuffer.wrap(data).order(order);
        if (kind == 'f') {
            double[] reals = new double[rows];
            Arrays.setAll(reals, row -> real(bytes, first + row * stride));
            return ColumnValues.ofReals(reals, size < Double.BYTES);
        }
        if (isText()) {
            Charset encoding =
                    kind == 'S' ? UTF_8 : Charset.forName(order.equals(ByteOrder.BIG_ENDIAN) ? "UTF-32BE" : "UTF-32LE");
            String[] texts = new String[rows];
            Arrays.setAll(texts, row -> new String(data, first + row * stride, size, encoding).replace("\0", ""));
            return ColumnValues.ofTexts(texts, false);
        }
        long mask = kind == 'u' ? -1L >>> (Long.SIZE - Byte.SIZE * size) : -1L;
        long[] integers = new long[rows];
        Arrays.setAll(integers, row -> integer(bytes, first + row * stride) & mask);
        return kind == 'b'
                ? ColumnValues.ofCodes(integers, new BitSet(), value -> Boolean.toString(value != 0))
                : ColumnValues.ofIntegers(integers, new BitSet(), kind == 'u');
    }

    private double real(ByteBuffer bytes, int at) {
        return switch (size) {
            case 2 -> HalfPrecision.value(bytes.getShort(at));
            case 4 -> bytes.getFloat(at);
            default -> bytes.getDouble(at);
        };
    }

    private long integer(ByteBuffer bytes, int at) {
        return switch (size) {
            case 1 -> bytes.get(at);
            case 2 -> bytes.getShort(at);
            case 4 -> bytes.getInt(at);
            default -> bytes.getLong(at);
        };
    }
}
