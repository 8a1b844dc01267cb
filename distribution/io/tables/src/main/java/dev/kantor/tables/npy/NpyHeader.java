package dev.kantor.tables.npy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kantor.api.InputException;
import dev.kantor.tables.input.InputName;
import dev.kantor.tables.input.StoredBytes;
import dev.kantor.tables.input.TableLimits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The header of an .npy file. It is a Python dictionary, which is matched as text and never evaluated.
 *
 * @param labels the names of a structured array's fields; none for a plain array
 * @param types one for each column
 * @param byColumn whether the values are stored column after column, in Fortran's order
 * @param dataStart where the values start in the file
 */
record NpyHeader(long rows, List<String> labels, List<NpyType> types, boolean byColumn, long dataStart) {
    private static final int VERSION_AT = 6;
    private static final int LENGTH_AT = 8;
    private static final Pattern DESCRIPTION = Pattern.compile("'descr': *(?:'([^']*)'|\\[(.*)])");
    private static final Pattern FIELD = Pattern.compile("\\((?:'([^']*)'|\"([^\"]*)\"), *'([^']*)'\\),? *");
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\(((?:\\d{1,18}L?(?:, *|(?=\\)))){0,64})\\)");
    private static final Pattern ORDER = Pattern.compile("'fortran_order': *(True|False)");

    static NpyHeader read(StoredBytes content, InputName source) throws IOException {
        ByteBuffer start = ByteBuffer.wrap(Arrays.copyOf(content.read().readNBytes(12), 12))
                .order(ByteOrder.LITTLE_ENDIAN);
        int version = start.get(VERSION_AT);
        int length = version == 1 ? Short.toUnsignedInt(start.getShort(LENGTH_AT)) : start.getInt(LENGTH_AT);
        long textAt = (long) LENGTH_AT + (version == 1 ? Short.BYTES : Integer.BYTES);
        if (version < 1 || version > 3 || length < 0 || length > TableLimits.LINE_BYTES) {
            throw damaged(source);
        }
        String text = new String(content.readFrom(textAt).readNBytes(length), version == 3 ? UTF_8 : ISO_8859_1);
        return parse(text, textAt + length, source);
    }

    static InputException damaged(InputName source) {
        return source.error("this is a NumPy array that is damaged or cut short. Save it again.");
    }

    /** The bytes of one row. */
    long rowBytes() {
        return types.stream().mapToLong(NpyType::size).sum();
    }

    private static NpyHeader parse(String text, long dataStart, InputName source) {
        Matcher description = DESCRIPTION.matcher(text);
        Matcher shape = SHAPE.matcher(text);
        Matcher order = ORDER.matcher(text);
        if (!description.find() || !shape.find() || !order.find()) {
            throw damaged(source);
        }
        if (description.group().contains("'|O")) {
            throw source.error(
                    "this is a pickled array of Python objects, and loading one can run code. Save numbers with astype(float), or the table as CSV or Parquet.");
        }
        long[] sizes = Pattern.compile("\\d+")
                .matcher(shape.group(1))
                .results()
                .mapToLong(size -> Long.parseLong(size.group()))
                .toArray();
        String fields = description.group(2);
        if (sizes.length == 0 || sizes.length > (fields == null ? 2 : 1)) {
            throw source.error("its array has the shape (" + shape.group(1)
                    + "), which is not a table's. Reshape it to rows and columns.");
        }
        if (fields != null) {
            return ofRecords(sizes[0], fields, dataStart, source);
        }
        long width = sizes.length == 1 ? 1 : sizes[1];
        TableLimits.requireWidth(source, width);
        List<NpyType> types = Collections.nCopies((int) width, NpyType.of(description.group(1), source));
        return new NpyHeader(sizes[0], List.of(), types, order.group(1).equals("True"), dataStart);
    }

    private static NpyHeader ofRecords(long rows, String fields, long dataStart, InputName source) {
        List<String> labels = new ArrayList<>();
        List<NpyType> types = new ArrayList<>();
        Matcher field = FIELD.matcher(fields);
        for (int at = 0; at < fields.length(); at = field.end()) {
            if (!field.region(at, fields.length()).lookingAt()) {
                throw source.error("field " + (labels.size() + 1)
                        + " of its records is nested. Give each value a field of its own.");
            }
            labels.add(field.group(field.start(1) >= 0 ? 1 : 2));
            types.add(NpyType.of(field.group(3), source));
        }
        return new NpyHeader(rows, labels, types, false, dataStart);
    }
}
