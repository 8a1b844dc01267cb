package dev.kantor.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kantor.tables.parse.FormulaGuard;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;

/**
 * Rows of CSV in memory: UTF-8, commas, decimal points and line feeds. Threads each fill their own.
 *
 * <p>Text that a spreadsheet would run as a formula gets an apostrophe before it.
 */
public final class CsvBuffer {
    private byte[] bytes;
    private int size;
    private boolean inRow;

    public CsvBuffer() {
        this(1 << 10);
    }

    /** A buffer with room for this many bytes at first. */
    public CsvBuffer(int capacity) {
        bytes = new byte[capacity];
    }

    public CsvBuffer number(double value) {
        return verbatim(Decimals.of(value));
    }

    public CsvBuffer numbers(double[] values) {
        for (double value : values) {
            number(value);
        }
        return this;
    }

    public CsvBuffer integer(long value) {
        return verbatim(Long.toString(value));
    }

    public CsvBuffer empty() {
        return verbatim("");
    }

    public CsvBuffer text(String text) {
        String safe = FormulaGuard.guarded(text);
        return verbatim(needsQuotes(safe) ? inQuotes(safe) : safe);
    }

    /** Adds text in quotes, which marks it as text even where it looks like a number. */
    public CsvBuffer quotedText(String text) {
        return verbatim(inQuotes(FormulaGuard.guarded(text)));
    }

    private static String inQuotes(String text) {
        return '"' + text.replace("\"", "\"\"") + '"';
    }

    /** Adds the cells of another buffer, which holds one row that is not ended, and stays as it is. */
    public CsvBuffer cells(CsvBuffer cells) {
        return verbatim(cells.bytes, 0, cells.size);
    }

    /** Adds a whole row of text. */
    public CsvBuffer header(List<String> names) {
        names.forEach(this::text);
        return endRow();
    }

    public CsvBuffer endRow() {
        reserve(1);
        bytes[size++] = '\n';
        inRow = false;
        return this;
    }

    /** Writes out what the buffer holds, and empties it. */
    public void drainTo(OutputStream out) throws IOException {
        out.write(bytes, 0, size);
        size = 0;
    }

    /** Adds a cell that is known to need no quotes and no guard. */
    public CsvBuffer verbatim(String cell) {
        byte[] encoded = cell.getBytes(UTF_8);
        return verbatim(encoded, 0, encoded.length);
    }

    public CsvBuffer verbatim(byte[] encoded, int from, int to) {
        startCell(to - from);
        System.arraycopy(encoded, from, bytes, size, to - from);
        size += to - from;
        return this;
    }

    /** Adds the digits of a plain number, with a decimal point and no padding. */
    public void digits(byte[] data, int from, int to) {
        startCell(to - from);
        for (int at = from; at < to; at++) {
            if (data[at] != ' ') {
                bytes[size++] = data[at] == ',' ? (byte) '.' : data[at];
            }
        }
    }

    /** Some spreadsheets split at semicolons and tabs as well, and some readers skip a line that starts with #. */
    private static boolean needsQuotes(String text) {
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (next == ',' || next == '"' || next == ';' || next < ' ') {
                return true;
            }
        }
        return text.startsWith("#");
    }

    private void startCell(int length) {
        reserve(length + 1);
        if (inRow) {
            bytes[size++] = ',';
        }
        inRow = true;
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (size + more));
        }
    }
}
