package dev.kantor.tables.xlsx;

import dev.kantor.tables.detect.ColumnNames;
import dev.kantor.tables.CsvBuffer;
import dev.kantor.tables.parse.DecimalMark;
import dev.kantor.tables.input.InputName;
import dev.kantor.tables.Quotes;
import dev.kantor.tables.input.ReadSettings;
import dev.kantor.tables.parse.Records;
import dev.kantor.tables.input.StoredBytes;
import dev.kantor.api.InputException;
import dev.kantor.api.Run;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.IntSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Turns one sheet of an .xlsx workbook into CSV, a line for each row, to be read like any other table. */
public final class SheetConversion {
    private static final int ROWS_SEARCHED = 200;

    /** The parts of a number format that are literal text, colours or conditions. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");

    private static final Pattern DATE_FIELDS = Pattern.compile("(?i)[ymdhs]");

    private final InputName source;
    private final DecimalMark mark;
    private final List<String> notes;
    private final Run run;

    public SheetConversion(InputName source, DecimalMark mark, List<String> notes, Run run) {
        this.source = source;
        this.mark = mark;
        this.notes = notes;
        this.run = run;
    }

    public void writeSheet(StoredBytes content, Optional<String> name, OutputStream out) {
        try (ReadableWorkbook workbook = new ReadableWorkbook(content.read(), new ReadingOptions(true, true))) {
            List<Sheet> sheets = workbook.getSheets().toList();
            OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
            write(name.isPresent() ? named(sheets, name.get()) : firstWithNumbers(sheets), buffered);
            buffered.flush();
        } catch (InputException | CancellationException passed) {
            throw passed;
        } catch (IOException | RuntimeException damaged) {
            throw new InputException(
                    source.name()
                            + ": this is a zip archive, but not a sound .xlsx workbook. Unpack it, or save the table again as .xlsx or CSV.",
                    damaged);
        }
    }

    private Sheet named(List<Sheet> sheets, String name) {
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        OptionalInt found = ColumnNames.findOrCount(names, name);
        if (found.isEmpty()) {
            throw source.error("there is no sheet " + Quotes.of(name) + "." + ReadSettings.suggestion(name, names)
                    + " The sheets are " + Quotes.list(names) + ".");
        }
        return sheets.get(found.getAsInt());
    }

    private Sheet firstWithNumbers(List<Sheet> sheets) throws IOException {
        List<Sheet> visible = sheets.stream()
                .filter(sheet -> sheet.getVisibility() != SheetVisibility.HIDDEN
                        && sheet.getVisibility() != SheetVisibility.VERY_HIDDEN)
                .toList();
        Sheet chosen = visible.get(0);
        if (visible.size() > 1) {
            for (Sheet sheet : visible) {
                if (hasNumbers(sheet)) {
                    chosen = sheet;
                    break;
                }
            }
            notes.add("Read the sheet " + Quotes.of(chosen.getName()) + " of "
                    + Quotes.list(visible.stream().map(Sheet::getName).toList()) + "; --sheet picks another.");
        }
        return chosen;
    }

    private static boolean hasNumbers(Sheet sheet) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            return rows.limit(ROWS_SEARCHED)
                            .filter(row -> row.stream().anyMatch(SheetConversion::isNumber))
                            .limit(2)
                            .count()
                    == 2;
        }
    }

    private void write(Sheet sheet, OutputStream out) throws IOException {
        Extent extent = Extent.of(sheet);
        CsvBuffer csv = new CsvBuffer();
        int line = 1;
        try (Stream<Row> stream = sheet.openStream()) {
            for (Iterator<Row> rows = stream.iterator(); rows.hasNext(); line++) {
                run.checkCancelled();
                Row row = rows.next();
                for (; line < row.getRowNum(); line++) {
                    csv.endRow();
                }
                for (int column = extent.first(); column < Math.max(extent.end(), row.getCellCount()); column++) {
                    String text = column < row.getCellCount() ? text(row.getCell(column)) : "";
                    csv.verbatim(
                            column == extent.first() && text.startsWith("# ")
                                    ? text.replaceAll("\\R", " ")
                                    : quoted(text));
                }
                csv.endRow().drainTo(out);
            }
        }
    }

    /** A row stays on one line, so that messages and options count lines as the spreadsheet counts rows. */
    private static String quoted(String text) {
        String oneLine = text.replace("\r\n", "\n").replace('\r', '\n').replace('\n', Records.SOFT_BREAK);
        return text.isEmpty() ? "" : '"' + oneLine.replace("\"", "\"\"") + '"';
    }

    private String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (isNumber(cell)) {
            return isDate(cell) ? date(cell) : cell.getRawValue().replace('.', mark.sign);
        }
        return cell.getType() == CellType.ERROR && cell.getRawValue() != null ? cell.getRawValue() : cell.getText();
    }

    private static boolean isNumber(@Nullable Cell cell) {
        return cell != null && cell.getValue() instanceof Number && cell.getRawValue() != null;
    }

    private static boolean isDate(Cell cell) {
        Integer id = cell.getDataFormatId();
        String format = cell.getDataFormatString();
        // ECMA-376 fixes the numbers of the built-in date and time formats.
        return (id != null
                        && ((id >= 14 && id <= 22)
                                || (id >= 27 && id <= 36)
                                || (id >= 45 && id <= 47)
                                || (id >= 50 && id <= 58)))
                || (format != null
                        && DATE_FIELDS
                                .matcher(LITERALS.matcher(format).replaceAll(""))
                                .find());
    }

    private static String date(Cell cell) {
        LocalDateTime time = cell.asDate();
        if (Math.abs(cell.asNumber().doubleValue()) < 1) {
            return time.toLocalTime().toString();
        }
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }

    /** The columns that the first rows use: a table need not start in column A, and rows store no empty cells. */
    private record Extent(int first, int end) {
        static Extent of(Sheet sheet) throws IOException {
            try (Stream<Row> rows = sheet.openStream()) {
                IntSummaryStatistics used = rows.limit(ROWS_SEARCHED)
                        .flatMap(Row::stream)
                        .filter(cell -> cell != null && !cell.getText().isEmpty())
                        .mapToInt(Cell::getColumnIndex)
                        .summaryStatistics();
                return used.getCount() == 0 ? new Extent(0, 0) : new Extent(used.getMin(), used.getMax() + 1);
            }
        }
    }
}
