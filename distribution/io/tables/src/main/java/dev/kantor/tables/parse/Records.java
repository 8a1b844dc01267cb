package dev.kantor.tables.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kantor.tables.parse.CellReader.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A cursor over the records of delimited UTF-8 text. Cells are ranges of the bytes, so a number needs no string.
 *
 * <p>Quotes follow RFC 4180, leniently: a quote closes a cell only before a delimiter or a line end. A cell that
 * spans lines must be quoted strictly, or one stray quote could swallow rows unseen. Two other habits are recognised
 * where a record breaks the RFC: R's backslash before a quote, and writers that never quote, whose labels may yet
 * open with a quote.
 */
public final class Records implements RowCursor {
    /** How a quote is written inside a quoted cell. */
    private enum Quoting {
        DOUBLED,
        BACKSLASH,
        /** No cell is quoted. */
        NONE
    }

    /** As a delimiter: any run of spaces and tabs. */
    public static final byte SPACES = ' ';

    /** As a delimiter: each line is one cell. */
    public static final byte NO_DELIMITER = '\n';

    /** In quotes, a line break that does not count as a line of the file, as FileMaker writes it. */
    public static final char SOFT_BREAK = 0x0b;

    /** A quote that is not closed within this many bytes is taken never to be. */
    private static final int LOOKAHEAD = 1 << 20;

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
    private Quoting quoting = Quoting.DOUBLED;
    private boolean strayQuote;
    private boolean backslashQuote;
    private boolean needsMoreBytes;

    public Records(byte[] data, int limit, byte delimiter) {
        this.data = data;
        this.limit = limit;
        this.delimiter = delimiter;
        this.alternative = delimiter == SPACES ? (byte) '\t' : delimiter;
    }

    @Override
    public boolean next() {
        if (position >= limit) {
            return false;
        }
        recordStart = position;
        line = linesPassed;
        backslashQuote = false;
        needsMoreBytes = false;
        int end = readRecord(Quoting.DOUBLED);
        if (backslashQuote && !isStrictlyQuoted()) {
            end = readRecord(Quoting.BACKSLASH);
            end = isStrictlyQuoted() ? end : readRecord(Quoting.DOUBLED);
        }
        endLine(broken && mayBeProse() ? readRecord(Quoting.NONE) : end);
        return true;
    }

    private int readRecord(Quoting rule) {
        quoting = rule;
        linesPassed = line;
        size = 0;
        broken = false;
        strayQuote = false;
        int at = readCell(delimiter == SPACES ? skipPadding(recordStart) : recordStart);
        while (at < limit && !isLineEnd(data[at])) {
            at = delimiter == SPACES ? skipPadding(at) : at + 1;
            if (delimiter != SPACES || (at < limit && !isLineEnd(data[at]))) {
                at = readCell(at);
            }
        }
        return at;
    }

    private int readCell(int from) {
        int at = skipPadding(from);
        if (at < limit && data[at] == '"' && quoting != Quoting.NONE) {
            int linesBefore = linesPassed;
            int end = readQuoted(at + 1);
            if (end >= 0) {
                return end;
            }
            linesPassed = linesBefore;
            strayQuote = true;
        }
        while (at < limit && !endsCell(data[at])) {
            at++;
        }
        add(from, at, false);
        return at;
    }

    /** The end of the cell; or −1 if its opening quote is only the first character of its text. */
    private int readQuoted(int from) {
        int linesBefore = linesPassed;
        boolean stray = false;
        boolean quotesAWord = false;
        for (int at = from; at < limit; at++) {
            if (data[at] == '"') {
                boolean escaped = data[at - 1] == '\\';
                backslashQuote |= escaped;
                if (escaped && quoting == Quoting.BACKSLASH) {
                    continue;
                }
                if (isDoubled(at, stray)) {
                    at++;
                    continue;
                }
                int after = delimiter == SPACES ? at + 1 : skipPadding(at + 1);
                if (after == limit || endsCell(data[after])) {
                    broken |= stray && linesPassed > linesBefore;
                    add(from, at, true);
                    return after;
                }
                // Tab-separated text is often written with no quoting at all.
                if (delimiter == '\t') {
                    return -1;
                }
                quotesAWord |= !stray && isOneCell(from, at);
                stray = true;
                strayQuote = true;
            } else if (isLineEnd(data[at])) {
                if (quotesAWord || mayBeProse()) {
                    broken |= !quotesAWord;
                    return -1;
                }
                linesPassed += data[at] == '\r' || data[at - 1] != '\r' ? 1 : 0;
            }
        }
        needsMoreBytes |= limit - from < LOOKAHEAD;
        if (quotesAWord || delimiter == '\t') {
            return -1;
        }
        broken = true;
        add(from, limit, true);
        return limit;
    }

    /** After a stray quote the writer is known not to double them. */
    private boolean isDoubled(int at, boolean stray) {
        return quoting == Quoting.DOUBLED && !stray && at + 1 < limit && data[at + 1] == '"';
    }

    private boolean isOneCell(int from, int to) {
        return IntStream.range(from, to).noneMatch(at -> endsCell(data[at]));
    }

    /** Whether every quote of the record opens a cell, closes one, or is escaped. */
    private boolean isStrictlyQuoted() {
        return !broken
                && !strayQuote
                && IntStream.range(0, size)
                        .filter(cell -> !quoted[cell])
                        .flatMap(cell -> IntStream.range(starts[cell], ends[cell]))
                        .noneMatch(at -> data[at] == '"');
    }

    /** Whether the record starts with "# ", as a comment does. Its quotes need not pair, and end with its line. */
    public boolean mayBeProse() {
        return data[recordStart] == '#' && recordStart + 1 < limit && data[recordStart + 1] == ' ';
    }

    private void endLine(int at) {
        // A CR at the very end may be half of a CR LF.
        ended = !needsMoreBytes && at < limit && (data[at] == '\n' || at + 1 < limit);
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

    @Override
    public int size() {
        return size;
    }

    @Override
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

    @Override
    public String text(int cell) {
        if (cell >= size) {
            return "";
        }
        String text = new String(data, starts[cell], ends[cell] - starts[cell], UTF_8);
        String escapedQuote = quoting == Quoting.BACKSLASH ? "\\\"" : "\"\"";
        return quoted[cell] ? text.replace(escapedQuote, "\"").replace(SOFT_BREAK, '\n') : text;
    }

    @Override
    public Kind read(int cell, CellReader reader) {
        return reader.read(this, cell);
    }

    @Override
    public List<String> textsAt(int start) {
        Records record = new Records(data, limit, delimiter);
        record.position = start;
        return record.next() ? record.texts() : List.of();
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

    @Override
    public int recordStart() {
        return recordStart;
    }

    /** Where the next record starts in the bytes. */
    public int position() {
        return position;
    }

    @Override
    public int line() {
        return line;
    }

    @Override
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
