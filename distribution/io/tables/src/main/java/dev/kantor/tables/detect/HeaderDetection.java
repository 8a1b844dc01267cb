package dev.kantor.tables.detect;

import dev.kantor.tables.Quotes;
import dev.kantor.tables.detect.LayoutSample.Row;
import dev.kantor.tables.input.DecodedText;
import dev.kantor.tables.input.ReadSettings;
import dev.kantor.tables.input.TableLimits;
import dev.kantor.tables.parse.CellReader.Kind;
import dev.kantor.tables.parse.Records;
import dev.kantor.tables.parse.TableLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds where a table starts, and the names of its columns.
 *
 * <p>The header is the line with words above the number columns. What stands above it is a title, and everything
 * below it is a row, so that a bad first row is reported like any other.
 */
public final class HeaderDetection {
    private final DecodedText text;
    private final LayoutSample sample;
    private final ReadSettings options;
    private final List<Row> rows;
    private final int[] numberColumns;
    private final boolean startsWithText;
    private final List<String> notes = new ArrayList<>();

    private HeaderDetection(DecodedText text, LayoutSample sample, ReadSettings options) {
        this.text = text;
        this.sample = sample;
        this.options = options;
        numberColumns =
                IntStream.range(0, sample.width()).filter(this::holdsNumbers).toArray();
        startsWithText = sample.width() > 1 && !holdsNumbers(0);
        int preambleEnd = sample.rows().stream()
                .filter(row -> !row.marked())
                .findFirst()
                .filter(row -> row.digits() == 0)
                .map(Row::line)
                .orElse(0);
        // Above a header, "# version,2" is a comment however like a row it splits.
        rows = sample.rows().stream()
                .filter(row -> !row.marked()
                        || (isHashRow(row)
                                && (row.line() >= preambleEnd
                                        || !row.cells().get(0).matches("(?s)#(?:[#\\s].*)?"))))
                .toList();
    }

    public static TableLayout find(DecodedText text, LayoutSample sample, ReadSettings options) {
        return new HeaderDetection(text, sample, options).layout();
    }

    private TableLayout layout() {
        if (rows.isEmpty()) {
            throw text.source()
                    .error(
                            text.skipped() > 0
                                    ? "nothing is left after --skip " + text.skipped() + "."
                                    : "there are no rows in it.");
        }
        TableLimits.requireWidth(text.source(), sample.width());
        int top = top();
        OptionalInt given = options.headerLines();
        int headerLines = given.isPresent() ? given.getAsInt() : isHeader(top) ? 1 : 0;
        Optional<Row> header = headerLines > 0 ? Optional.of(rows.get(top)) : commentAbove(rows.get(top));
        if (headerLines >= rows.size() - top) {
            throw text.source().error(line(rows.get(top)), "there are no rows below this header.");
        }
        Row first = rows.get(top + headerLines);
        noteSkipped(
                header.orElse(first),
                headerLines > 0
                        ? rows.subList(top, top + headerLines)
                        : header.stream().toList(),
                first);
        if (header.isEmpty() && given.isEmpty()) {
            notes.add("Found no header, so the columns are column1, column2 and so on; --header yes says otherwise.");
        }
        List<String> labels = header.map(row -> labels(row, first)).orElse(List.of());

        List<String> names = ColumnNames.distinct(labels, width(labels, top + headerLines), notes);
        return new TableLayout(
                sample.delimiter(),
                names,
                header.map(this::line).orElse(0L),
                first.start(),
                line(first),
                indexColumns(labels, first),
                startsWithText,
                Map.of(),
                notes);
    }

    /** Counts the lines that are neither header nor rows, up to the first row. */
    private void noteSkipped(Row start, List<Row> header, Row first) {
        if (start.line() > 0) {
            notes.add("Skipped " + lines(start.line()) + " above the table, which starts on line " + line(start)
                    + "; --skip sets how many.");
        }
        int between = first.line()
                - start.line()
                - header.stream().mapToInt(row -> row.nextLine() - row.line()).sum();
        if (between > 0) {
            notes.add("Skipped " + lines(between)
                    + " of comment or blank between the header and the first row, which is on line " + line(first)
                    + ".");
        }
    }

    private static String lines(int count) {
        return count + (count == 1 ? " line" : " lines");
    }

    /** pandas writes a column without a name for each level of its index. */
    private int indexColumns(List<String> labels, Row first) {
        long unnamed = labels.stream().takeWhile(ColumnNames::isUnnamed).count();
        return labels.isEmpty() && isFirstRowOfR(first) ? 1 : unnamed < labels.size() ? (int) unnamed : 0;
    }

    /** R quotes its row names, which count from 1, and not its numbers. */
    private boolean isFirstRowOfR(Row row) {
        return sample.line(row).matches("\"1\".[^\"].*");
    }

    /** The first line of the table, be it a header or a row. */
    private int top() {
        boolean oneNameFromR = sample.width() == 2 && rows.size() > 1 && isFirstRowOfR(rows.get(1));
        if (options.skip().isPresent() || oneNameFromR) {
            return 0;
        }
        int numbers = IntStream.range(0, rows.size())
                .filter(at -> isAllNumbers(rows.get(at)))
                .findFirst()
                .orElse(rows.size());
        int top = -1;
        for (int at = 0; at < numbers; at++) {
            Row row = rows.get(at);
            if (isAllLabels(row) && (top < 0 || row.afterGap() || labelCount(row) > labelCount(rows.get(top)))) {
                top = at;
            }
        }
        if (top >= 0) {
            return top;
        }
        for (int at = 0; at < numbers; at++) {
            if (!isTitle(at)) {
                return at;
            }
        }
        return numbers < rows.size() ? numbers : 0;
    }

    /** Whether a line is certainly not part of the table, given that no line names all the number columns. */
    private boolean isTitle(int at) {
        Row row = rows.get(at);
        if (row.kind(0).isNumeric()) {
            return false;
        }
        boolean touchesRows = at + 1 < rows.size() && !rows.get(at + 1).afterGap() && isAllNumbers(rows.get(at + 1));
        return labelCount(row) < Math.min(2, sample.width()) ? row.kind(0) == Kind.TEXT : !fits(row) && !touchesRows;
    }

    private boolean isHeader(int at) {
        Row row = rows.get(at);
        if (!row.isEmpty(0) || !row.countsFrom(1)) {
            if (!row.kinds().contains(Kind.TEXT) || isAllNumbers(row)) {
                requireUnlikeNames(at);
                return false;
            }
        }
        boolean fractions = IntStream.range(0, row.cells().size()).anyMatch(row::isFraction);
        if (fractions) {
            String word = row.cells()
                    .get(IntStream.of(numberColumns)
                            .filter(column -> row.kind(column) == Kind.TEXT)
                            .findFirst()
                            .orElse(row.kinds().indexOf(Kind.TEXT)));
            throw text.source()
                    .error(
                            line(row),
                            Quotes.of(word) + " is not a number, but others on this line are. "
                                    + "If the line names the columns, say --header yes; if not, fix it.");
        }
        if (row.kinds().contains(Kind.NUMBER)) {
            notes.add("Took line " + line(row) + " for the header, though it has numbers; --header no says otherwise.");
        }
        return true;
    }

    private void requireUnlikeNames(int at) {
        if (NumberedHeader.isPossible(rows.subList(at, rows.size()), numberColumns, sample.mark())) {
            throw text.source()
                    .error(
                            line(rows.get(at)),
                            "these numbers may be the columns' names or a row. Say --header yes or --header no.");
        }
    }

    /** NumPy writes the header as a comment. */
    private Optional<Row> commentAbove(Row first) {
        int at = sample.rows().indexOf(first) - 1;
        if (at < 0 || options.headerLines().isPresent() || first.afterGap()) {
            return Optional.empty();
        }
        Row comment = sample.rows().get(at);
        boolean names = comment.marked()
                && comment.cells().get(0).startsWith("#")
                && comment.digits() == 0
                && uncommented(comment).size() == sample.width();
        return names ? Optional.of(comment) : Optional.empty();
    }

    private List<String> uncommented(Row row) {
        List<String> cells = new ArrayList<>(row.cells());
        if (row.marked()) {
            cells.set(0, cells.get(0).replaceFirst("^#+\\s*", ""));
            if (cells.get(0).isEmpty() && sample.delimiter() == Records.SPACES) {
                cells.remove(0);
            }
        }
        return cells;
    }

    private List<String> labels(Row header, Row first) {
        List<String> labels = uncommented(header);
        if (labels.size() == first.filled() - 1 && labels.size() == sample.width() - 1 && startsWithRowNames(first)) {
            labels.add(0, "");
        }
        return sample.delimiter() == Records.SPACES && labels.size() > sample.width()
                ? regrouped(header, labels)
                : labels;
    }

    /** Above aligned columns, words too many are a comment's sign, as in MATLAB, or belong to names with spaces. */
    private List<String> regrouped(Row header, List<String> words) {
        if (words.size() == sample.width() + 1 && words.get(0).matches("[%/;!*]+")) {
            return words.subList(1, words.size());
        }
        List<String> names = List.of(sample.line(header).strip().split("\\s{2,}|\t"));
        return names.size() == sample.width() ? names : words;
    }

    /**
     * R's write.table puts no cell above the row names, which are words or distinct whole numbers. Before a comma,
     * such numbers must be quoted or count the rows, or they could be the whole parts of numbers with decimal commas.
     */
    private boolean startsWithRowNames(Row first) {
        List<String> names = rows.subList(rows.indexOf(first), rows.size()).stream()
                .map(row -> row.cells().get(0))
                .toList();
        if (startsWithText || !names.stream().allMatch(name -> name.matches("\\d{1,18}"))) {
            return startsWithText;
        }
        long start = Long.parseLong(names.get(0));
        return (sample.delimiter() != ',' || sample.isQuoted(first))
                ? Set.copyOf(names).size() == names.size()
                : IntStream.range(0, names.size()).allMatch(at -> Long.parseLong(names.get(at)) == start + at);
    }

    /** The number of columns, less those that a delimiter at the end of each line only seems to add. */
    private int width(List<String> labels, int firstRow) {
        int width = labels.isEmpty() ? sample.width() : labels.size();
        int filled = rows.subList(firstRow, rows.size()).stream()
                .mapToInt(Row::filled)
                .max()
                .orElse(0);
        while (width > filled && (labels.isEmpty() || labels.get(width - 1).isEmpty())) {
            width--;
        }
        return width;
    }

    private boolean holdsNumbers(int column) {
        int lead = 0;
        boolean begun = false;
        for (Row row : sample.rows()) {
            Kind kind = row.kind(column);
            if (row.cells().size() == sample.width()
                    && (begun || kind.isNumeric() || row.digits() > 0)
                    && (column > 0 || !row.marked())) {
                begun = true;
                lead += kind.isNumeric() ? 2 : kind == Kind.TEXT ? -1 : 0;
            }
        }
        return lead > 0;
    }

    private boolean isHashRow(Row row) {
        return row.cells().size() == sample.width()
                && row.digits() > 0
                && TableLayout.isRow(row.cells(), startsWithText, sample.delimiter());
    }

    private boolean fits(Row row) {
        return row.cells().size() >= sample.width() - 1 && row.filled() <= sample.width();
    }

    private boolean isAllNumbers(Row row) {
        return row.cells().size() == sample.width()
                && IntStream.of(numberColumns).noneMatch(column -> row.kind(column) == Kind.TEXT)
                && IntStream.of(numberColumns)
                        .anyMatch(column -> row.kind(column).isNumeric())
                && (!row.isEmpty(0) || !row.countsFrom(1))
                && (!startsWithText || 2 * row.filled() > sample.width());
    }

    /** Whether a line has words, and nothing else, above every number column but an index. */
    private boolean isAllLabels(Row row) {
        int shift = Math.max(0, sample.width() - Math.max(row.cells().size(), 2));
        return fits(row)
                && row.kinds().contains(Kind.TEXT)
                && row.digits() == 0
                && labelCount(row) + (row.isEmpty(0) ? 1 : 0) >= Math.min(2, sample.width())
                && IntStream.of(numberColumns).allMatch(column -> column == 0 || !row.isEmpty(column - shift));
    }

    private static long labelCount(Row row) {
        return row.cells().stream().filter(cell -> !cell.isEmpty()).count();
    }

    private long line(Row row) {
        return text.skipped() + 1L + row.line();
    }
}
