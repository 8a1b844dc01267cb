package dev.kantor.tables.xlsx;

import dev.kantor.api.InputException;
import dev.kantor.api.Run;
import dev.kantor.tables.Quotes;
import dev.kantor.tables.detect.ColumnNames;
import dev.kantor.tables.input.InputName;
import dev.kantor.tables.input.ReadSettings;
import dev.kantor.tables.input.StoredBytes;
import dev.kantor.tables.parse.DecimalMark;
import dev.kantor.tables.xlsx.WorkbookArchive.SheetPart;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.zip.ZipException;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Turns one sheet of an .xlsx workbook into CSV, to be read like any other table. It holds one row at a time. */
public final class SheetConversion {
    private static final int ROWS_SEARCHED = 200;

    /** The columns that the first rows of a sheet use, and how many of those rows have a number. */
    private static final class SheetStart {
        private final IntSummaryStatistics columns = new IntSummaryStatistics();
        private int rowsWithNumbers;
    }

    private final InputName source;
    private final WorkbookArchive archive;
    private final SharedStrings strings;
    private final DateStyles dates;
    private final List<String> notes = new ArrayList<>();

    private SheetConversion(InputName source, WorkbookArchive archive, SharedStrings strings)
            throws IOException, XMLStreamException {
        this.source = source;
        this.archive = archive;
        this.strings = strings;
        dates = new DateStyles(archive.countsFrom1904());
        archive.readOptional("styles", dates::load);
        archive.readOptional("sharedStrings", strings::load);
    }

    /** Writes the sheet that the settings choose, closes the workbook, and returns notes for the user. */
    public static List<String> write(
            InputName source, StoredBytes workbook, ReadSettings options, OutputStream out, Run run)
            throws IOException {
        try (StoredBytes texts = StoredBytes.temporary(empty -> {});
                StoredBytes offsets = StoredBytes.temporary(empty -> {});
                ZipFile zip = open(source, workbook)) {
            return new SheetConversion(source, new WorkbookArchive(zip, source), new SharedStrings(texts, offsets))
                    .write(options, out, run);
        } catch (InputException | CancellationException passed) {
            throw passed;
        } catch (ZipException | EOFException | XMLStreamException | RuntimeException damaged) {
            throw unsound(source, damaged);
        }
    }

    private static ZipFile open(InputName source, StoredBytes workbook) {
        try {
            return ZipFile.builder().setSeekableByteChannel(workbook.channel()).get();
        } catch (IOException damaged) {
            throw unsound(source, damaged);
        }
    }

    private static InputException unsound(InputName source, Exception cause) {
        return new InputException(
                source.name()
                        + ": this is a zip archive, but not a sound .xlsx workbook. Unpack it, or save the table again as .xlsx or CSV.",
                cause);
    }

    private List<String> write(ReadSettings options, OutputStream out, Run run) throws IOException, XMLStreamException {
        Optional<String> name = options.text("sheet");
        SheetPart sheet = name.isPresent() ? named(name.get()) : firstWithNumbers();
        IntSummaryStatistics columns = start(sheet).columns;
        SheetText text = new SheetText(
                columns.getMin(), columns.getMax() + 1, options.decimalMark().orElse(DecimalMark.POINT));
        OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
        archive.read(sheet.part(), xml -> notes.addAll(text.write(new SheetRows(xml, strings, dates), buffered, run)));
        buffered.flush();
        return notes;
    }

    private SheetPart named(String name) {
        List<String> names = archive.sheets().stream().map(SheetPart::name).toList();
        OptionalInt found = ColumnNames.findOrCount(names, name);
        if (found.isEmpty()) {
            throw source.error("there is no sheet " + Quotes.of(name) + "." + ReadSettings.suggestion(name, names)
                    + " The sheets are " + Quotes.list(names) + ".");
        }
        return archive.sheets().get(found.getAsInt());
    }

    private SheetPart firstWithNumbers() throws IOException, XMLStreamException {
        List<SheetPart> visible =
                archive.sheets().stream().filter(SheetPart::visible).toList();
        if (visible.isEmpty()) {
            throw source.error("it has no visible worksheet. Name a hidden one with --sheet.");
        }
        SheetPart chosen = visible.get(0);
        if (visible.size() > 1) {
            for (SheetPart sheet : visible) {
                if (start(sheet).rowsWithNumbers > 1) {
                    chosen = sheet;
                    break;
                }
            }
            notes.add("Read the sheet " + Quotes.of(chosen.name()) + " of "
                    + Quotes.list(visible.stream().map(SheetPart::name).toList()) + "; --sheet picks another.");
        }
        return chosen;
    }

    private SheetStart start(SheetPart sheet) throws IOException, XMLStreamException {
        SheetStart start = new SheetStart();
        archive.peek(sheet.part(), xml -> {
            SheetRows rows = new SheetRows(xml, strings, dates);
            for (int count = 0; count < ROWS_SEARCHED && rows.next(); count++) {
                rows.values().forEach(value -> start.columns.accept(value.column()));
                start.rowsWithNumbers += rows.hasNumber() ? 1 : 0;
            }
        });
        return start;
    }
}
