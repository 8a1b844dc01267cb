package dev.kantor.tables.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A cursor over the records of delimited UTF-8 text. Cells are ranges of the bytes, so a number needs no string.
 *
 * <p>Quotes follow RFC 4180, leniently: a quote closes a cell only before a delimiter or a line end. A cell that
 * spans lines must be quoted strictly, or one stray quote could swallow rows unseen.
 */
public final class Records {
    /** As a delimiter: any run of spaces and tabs. */
    public static final byte SPACES = ' ';

    /** As a delimiter: each line is one cell. */
    public static final byte NO_DELIMITER = '\n';

    /** In quotes, a line break that does not count as a line of the file, as FileMaker writes it. */
    public static final char SOFT_BREAK = 0x0b;

    private final byte[] data;
    private final int limit;
    private final byte delimiter;
    private final byte alternative;
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private boolean[] quoted = new boolean[16];
    private int size;
    private int position;
    private int recordStart;
    private int line;
    private int linesPassed;
    private boolean ended;
    private boolean broken;

    public Records(byte[] data, int limit, byte delimiter) {
        this.data = data;
        this.limit = limit;
        this.delimiter = delimiter;
        this.alternative = delimiter == SPACES ? (byte) '\t' : delimiter;
    }

    /** Moves to the next record, if there is one. */
    public boolean next() {
        if (position >= limit) {
            return false;
        }
        recordStart = position;
        line = linesPassed;
        size = 0;
        broken = false;
        boolean quotes = data[position] != '#' || position + 1 == limit || data[position + 1] != ' ';
        int at = readCell(delimiter == SPACES ? skipPadding(position) : position, quotes);
        while (at < limit && !isLineEnd(data[at])) {
            at = delimiter == SPACES ? skipPadding(at) : at + 1;
            if (delimiter != SPACES || (at < limit && !isLineEnd(data[at]))) {
                at = readCell(at, quotes);
            }
        }
        endLine(at);
        return true;
    }

    private int readCell(int from, boolean quotes) {
        int at = skipPadding(from);
        if (quotes && at < limit && data[at] == '"') {
            return readQuoted(at + 1);
        }
        while (at < limit && !endsCell(data[at])) {
            at++;
        }
        add(from, at, false);
        return at;
    }

    private int readQuoted(int from) {
        int linesBefore = linesPassed;
        boolean stray = false;
        for (int at = from; at < limit; at++) {
            if (data[at] != '"') {
                linesPassed += data[at] == '\r' || (data[at] == '\n' && data[at - 1] != '\r') ? 1 : 0;
            } else if (isDoubled(at, stray)) {
                at++;
            } else {
                int after = delimiter == SPACES ? at + 1 : skipPadding(at + 1);
                if (after == limit || endsCell(data[after])) {
                    broken |= stray && linesPassed > linesBefore;
                    add(from, at, true);
                    return after;
                }
                stray = true;
            }
        }
        broken = true;
        add(from, limit, true);
        return limit;
    }

    /** After a stray quote the writer is known not to double them: R writes {@code "a \"b\""}. */
    private boolean isDoubled(int at, boolean stray) {
        return !stray && at + 1 < limit && data[at + 1] == '"';
    }

    private void endLine(int at) {
        // A CR at the very end may be half of a CR LF.
        ended = at < limit && (data[at] == '\n' || at + 1 < limit);
        position = Math.min(limit, at + (at + 1 < limit && data[at] == '\r' && data[at + 1] == '\n' ? 2 : 1));
        linesPassed++;
    }

    private int skipPadding(int from) {
        int at = from;
        while (at < limit && (data[at] == ' ' || (data[at] == '\t' && delimiter != '\t'))) {
            at++;
        }
        return at;
    }

    private boolean endsCell(byte next) {
        return next == delimiter || next == alternative || isLineEnd(next);
    }

    private static boolean isLineEnd(byte next) {
        return next == '\n' || next == '\r';
    }

    private void add(int start, int end, boolean inQuotes) {
        if (size == starts.length) {
            starts = Arrays.copyOf(starts, 2 * size);
            ends = Arrays.copyOf(ends, 2 * size);
            quoted = Arrays.copyOf(quoted, 2 * size);
        }
        starts[size] = start;
        ends[size] = end;
        quoted[size++] = inQuotes;
    }

    public byte[] data() {
        return data;
    }

    /** The number of cells. */
    public int size() {
        return size;
    }

    /** The number of cells up to the last that holds anything. */
    public int filledSize() {
        int filled = size;
        while (filled > 0 && isEmpty(filled - 1)) {
            filled--;
        }
        return filled;
    }

    /** Whether a cell has only spaces and control characters, such as the Ctrl-Z that ends old files. */
    public boolean isEmpty(int cell) {
        for (int at = starts[cell]; at < ends[cell]; at++) {
            if ((data[at] & 0xff) > ' ') {
                return false;
            }
        }
        return true;
    }

    public int start(int cell) {
        return starts[cell];
    }

    public int end(int cell) {
        return ends[cell];
    }

    public boolean isQuoted(int cell) {
        return quoted[cell];
    }

    /** A cell's text; empty for a cell past the end of a short record. */
    public String text(int cell) {
        if (cell >= size) {
            return "";
        }
        String text = new String(data, starts[cell], ends[cell] - starts[cell], UTF_8);
        return quoted[cell] ? text.replace("\"\"", "\"").replace(SOFT_BREAK, '\n') : text;
    }

    /** Every cell, without the spaces around it. */
    public List<String> texts() {
        List<String> texts = new ArrayList<>();
        for (int cell = 0; cell < size; cell++) {
            texts.add(text(cell).strip());
        }
        return texts;
    }

    /** Whether the record starts with {@code #}, or is a Markdown code fence. */
    public boolean isMarked() {
        int at = skipPadding(recordStart);
        return at < limit && (data[at] == '#' || (data[at] == '`' && text(0).startsWith("```")));
    }

    /** Where this record starts in the bytes. */
    public int recordStart() {
        return recordStart;
    }

    /** Where the next record starts in the bytes. */
    int position() {
        return position;
    }

    /** The number of lines before this record. */
    public int line() {
        return line;
    }

    /** The number of lines before the next record. */
    public int linesPassed() {
        return linesPassed;
    }

    /** Whether more bytes could not change this record. */
    boolean isEnded() {
        return ended;
    }

    /** Whether a quote in this record is not properly closed. */
    public boolean isBroken() {
        return broken;
    }
}
