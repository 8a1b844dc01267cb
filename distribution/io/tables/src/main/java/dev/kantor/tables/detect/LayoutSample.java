package dev.kantor.tables.detect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kantor.tables.input.DecodedText;
import dev.kantor.tables.input.ReadSettings;
import dev.kantor.tables.input.TableLimits;
import dev.kantor.tables.parse.CellReader;
import dev.kantor.tables.parse.CellReader.Kind;
import dev.kantor.tables.parse.DecimalMark;
import dev.kantor.tables.parse.Records;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The first records of a text, split by one delimiter: what its layout is judged from. */
public final class LayoutSample {
    private static final int RECORDS = 100;
    private static final int CELLS = 100_000;
    private static final int FEWEST_RECORDS = 8;

    /** After this many records, those that start with # are more likely labelled rows than comments. */
    private static final int LONGEST_PREAMBLE = 20_000;

    /** In order of preference where two split the text equally well. */
    private static final byte[] DELIMITERS = {'\t', ';', ',', '|', Records.SPACES, Records.NO_DELIMITER};

    /**
     * One record that is not blank.
     *
     * @param line the number of lines before it
     * @param nextLine the number of lines before the next record
     * @param start where it starts in the text
     * @param filled the number of cells up to the last that holds anything
     * @param digits how many digits its numbers have
     * @param marked whether it starts like a comment
     * @param afterGap whether a blank line stands before it
     */
    public record Row(
            int line,
            int nextLine,
            int start,
            List<String> cells,
            List<Kind> kinds,
            int filled,
            int digits,
            boolean marked,
            boolean afterGap) {
        Kind kind(int column) {
            return column < kinds.size() ? kinds.get(column) : Kind.MISSING;
        }

        boolean isEmpty(int column) {
            return column >= cells.size() || cells.get(column).isEmpty();
        }

        boolean isFraction(int column) {
            return kind(column).isNumeric() && kind(column) != Kind.NUMBER && kind(column) != Kind.INFINITE;
        }

        /** Whether the cells from this column on are 0, 1, 2 and so on. */
        boolean countsFrom(int first) {
            return filled > first
                    && IntStream.range(first, filled)
                            .allMatch(column -> cells.get(column).equals(Integer.toString(column - first)));
        }
    }

    private final byte delimiter;
    private final List<Row> rows = new ArrayList<>();
    private final int width;
    private final byte[] head;
    private final DecimalMark mark;

    private LayoutSample(byte[] head, byte delimiter, ReadSettings options) {
        this.delimiter = delimiter;
        this.head = head;
        mark = options.decimalMark().orElse(delimiter == ';' ? DecimalMark.COMMA : DecimalMark.POINT);
        CellReader reader = new CellReader(mark, options.missingWords());
        Records records = new Records(head, head.length, delimiter);
        int count = 0;
        int cells = 0;
        boolean gap = false;
        while (count < RECORDS && (cells < CELLS || count < FEWEST_RECORDS) && records.next()) {
            boolean blank = records.filledSize() == 0;
            if (!blank) {
                rows.add(row(records, reader, options.decimalMark().isEmpty(), gap));
                count += records.isMarked() && rows.size() < LONGEST_PREAMBLE ? 0 : 1;
                cells += records.size();
            }
            gap = blank;
        }
        width = usualWidth();
    }

    /** The sample under the delimiter that finds the most digits in whole, regular rows. */
    public static LayoutSample of(DecodedText text, ReadSettings options) throws IOException {
        byte[] head = head(text);
        if (options.delimiter().isPresent()) {
            return new LayoutSample(head, options.delimiter().get(), options);
        }
        LayoutSample best = null;
        for (byte delimiter : DELIMITERS) {
            if (contains(head, delimiter) && (delimiter != Records.NO_DELIMITER || best == null || best.isDoubtful())) {
                LayoutSample sample = new LayoutSample(head, delimiter, options);
                boolean splits = sample.width > 1 || delimiter == Records.NO_DELIMITER;
                best = splits && (best == null || sample.beats(best)) ? sample : best;
            }
        }
        return best == null ? new LayoutSample(head, Records.NO_DELIMITER, options) : best;
    }

    public byte delimiter() {
        return delimiter;
    }

    /** The records, comments included. */
    public List<Row> rows() {
        return rows;
    }

    /** The number of cells that most rows of numbers have. */
    public int width() {
        return width;
    }

    /** The whole lines that the sample was taken from. */
    public byte[] bytes() {
        return head;
    }

    /** The first line of a record, as it was written. */
    public String line(Row row) {
        int end = row.start();
        while (end < head.length && head[end] != '\n' && head[end] != '\r') {
            end++;
        }
        return new String(head, row.start(), end - row.start(), UTF_8);
    }

    /** Whether a record's first cell is in quotes. */
    public boolean isQuoted(Row row) {
        return head[row.start()] == '"';
    }

    /** The decimal mark that was given, or that usually goes with the delimiter. */
    public DecimalMark mark() {
        return mark;
    }

    private static Row row(Records record, CellReader reader, boolean eitherMark, boolean afterGap) {
        // One cell past the limit is enough to refuse the table.
        int size = Math.min(record.size(), TableLimits.COLUMNS + 1);
        List<String> cells = new ArrayList<>();
        List<Kind> kinds = new ArrayList<>();
        int digits = 0;
        for (int cell = 0; cell < size; cell++) {
            Kind kind = reader.read(record, cell);
            cells.add(record.text(cell).strip());
            kinds.add(kind);
            digits += kind.hasValue() || (eitherMark && kind == Kind.OTHER_MARK) ? digits(cells.get(cell)) : 0;
        }
        return new Row(
                record.line(),
                record.linesPassed(),
                record.recordStart(),
                cells,
                kinds,
                Math.min(size, record.filledSize()),
                digits,
                record.isMarked(),
                afterGap);
    }

    private static int digits(String number) {
        int digits = 0;
        for (int at = 0; at < number.length(); at++) {
            digits += Character.isDigit(number.charAt(at)) ? 1 : 0;
        }
        return digits;
    }

    /** Each row votes with its numbers, so that a long preamble of text does not outvote the table. */
    private int usualWidth() {
        Map<Integer, Integer> votes = new TreeMap<>();
        for (Row row : rows) {
            int weight = row.marked() ? 1 : 2;
            votes.merge(row.cells().size(), row.digits() > 0 ? weight * weight * RECORDS : weight, Integer::sum);
        }
        int usual = 0;
        int most = 0;
        for (Map.Entry<Integer, Integer> vote : votes.entrySet()) {
            if (vote.getValue() >= most) {
                most = vote.getValue();
                usual = vote.getKey();
            }
        }
        return usual;
    }

    /** Spaces find digits in cells such as "2 kg", which is no reason to break up a table that has a delimiter. */
    private boolean beats(LayoutSample other) {
        boolean breaksUp = delimiter == Records.SPACES
                && (!startsRegularly() || splitsLabelsOf(other))
                && other.rows.stream().allMatch(row -> row.cells().size() == other.width);
        return !breaksUp && (score() > other.score() || (other.score() == 0 && labelDigits() > other.labelDigits()));
    }

    /** Between tabs, "well 7" is one label, and not a word beside a column of numbers. */
    private boolean splitsLabelsOf(LayoutSample other) {
        return other.delimiter == '\t'
                && other.score() > 0
                && rows.stream().anyMatch(row -> row.digits() > 0 && row.kinds().contains(Kind.TEXT));
    }

    /** What decides where every row has a label that starts with #, and so none has a score. */
    private long labelDigits() {
        return rows.stream()
                .filter(row -> row.marked() && row.cells().size() == width && delimiter != Records.SPACES)
                .mapToLong(Row::digits)
                .sum();
    }

    /** Whether reading each line as one cell might do better. */
    private boolean isDoubtful() {
        return score() == 0 || !startsRegularly();
    }

    private long score() {
        long digits = 0;
        for (Row row : rows) {
            digits += row.cells().size() == width && !row.marked() ? row.digits() : 0;
        }
        return startsRegularly() ? 2 * digits : digits;
    }

    /** Whether the lines just above the first row of numbers split as the rows do. */
    private boolean startsRegularly() {
        Row above = null;
        for (Row row : rows) {
            if (row.marked()) {
                continue;
            }
            if (row.cells().size() == width && row.digits() > 0) {
                int size =
                        above == null || row.afterGap() ? width : above.cells().size();
                return size == width || (size == width - 1 && (size > 1 || startsWithRowName(row)));
            }
            above = row;
        }
        return false;
    }

    /** Under a single name, 1,5 is a number with a decimal comma; R would have quoted its first row name. */
    private boolean startsWithRowName(Row row) {
        return row.kind(0) == Kind.TEXT || (row.cells().get(0).equals("1") && (delimiter != ',' || isQuoted(row)));
    }

    private static boolean contains(byte[] head, byte delimiter) {
        for (byte next : head) {
            if (next == delimiter
                    || delimiter == Records.NO_DELIMITER
                    || (delimiter == Records.SPACES && next == '\t')) {
                return true;
            }
        }
        return false;
    }

    /** Whole lines from the start, enough for a sample. */
    private static byte[] head(DecodedText text) throws IOException {
        try (InputStream in = text.open(text.content().read())) {
            byte[] head = new byte[0];
            while (true) {
                int filled = head.length;
                head = Arrays.copyOf(head, Math.max(1 << 13, 2 * filled));
                filled += in.readNBytes(head, filled, head.length - filled);
                if (filled < head.length) {
                    return Arrays.copyOf(head, filled);
                }
                int length = wholeLines(text, head);
                if (length > 0) {
                    return Arrays.copyOf(head, length);
                }
            }
        }
    }

    /** The length of the whole lines in {@code head}, or zero if they are too few. */
    private static int wholeLines(DecodedText text, byte[] head) {
        int lines = 0;
        int start = 0;
        for (int at = 0; at < head.length - 1; at++) {
            if (head[at] == '\n' || (head[at] == '\r' && head[at + 1] != '\n')) {
                lines += at - start > 1 && head[start] != '#' ? 1 : 0;
                start = at + 1;
            }
        }
        if (head.length < 2 * TableLimits.LINE_BYTES) {
            return lines >= RECORDS ? start : 0;
        }
        if (start == 0) {
            throw text.source()
                    .error(
                            text.skipped() + 1L,
                            String.format(
                                    Locale.ROOT,
                                    "it is longer than the limit of %d MB. Give each row a line of its own.",
                                    TableLimits.LINE_BYTES >> 20));
        }
        return start;
    }
}
