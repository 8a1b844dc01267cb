package dev.kantor.tables;

import dev.kantor.api.Run;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Reads a table: finds its layout, guesses its columns and decimal mark from the first rows, and scans it.
 *
 * <p>What is fitted is decided by all the rows, never by the first alone. Where they overturn the guess, the table is
 * scanned again.
 */
final class TableReader {
    /** A table without faults, whose file is still open. The digest is empty unless the numbers are held. */
    record Findings(Scan scan, List<Carried> carried, String digest, List<String> notes) {}

    private final Source file;
    private final InputName source;
    private final Run run;
    private final Limits limits;
    private final List<String> notes = new ArrayList<>();

    TableReader(Source source, Run run, Limits limits) {
        this.file = source;
        this.source = source.inputName();
        this.run = run;
        this.limits = limits;
    }

    Findings read(ReadSettings options) {
        try {
            return open(options);
        } catch (IOException failure) {
            throw source.unreadable(failure);
        }
    }

    private Findings open(ReadSettings options) throws IOException {
        Content content = file.open();
        try {
            if (Encodings.startsWith(content.read().readNBytes(4), Encodings.ZIP)) {
                return readWorkbook(content, options);
            }
            if (options.text("sheet").isPresent()) {
                throw source.error("--sheet is for an .xlsx workbook, and this is none. Leave the option out.");
            }
            return read(content, Text.of(source, content, options), options);
        } catch (IOException | RuntimeException failure) {
            content.close();
            throw failure;
        }
    }

    private Findings readWorkbook(Content workbook, ReadSettings options) throws IOException {
        DecimalMark mark = options.decimalMark().orElse(DecimalMark.POINT);
        Content sheet = Content.temporary(
                out -> new Sheets(source, mark, notes, run).writeSheet(workbook, options.text("sheet"), out));
        try (workbook) {
            ReadSettings fixed =
                    options.with("delimiter", "comma").with("encoding", "utf-8").with("decimal", mark.word);
            return read(workbook, Text.of(source, sheet, fixed), fixed);
        } catch (IOException | RuntimeException failure) {
            sheet.close();
            throw failure;
        }
    }

    private Findings read(Content original, Text text, ReadSettings options) throws IOException {
        AtomicReference<Scan> scanned = new AtomicReference<>();
        AtomicBoolean refused = new AtomicBoolean();
        String[] digest = {""};
        run.forEach(limits.holdsNumbers() ? 2 : 1, task -> {
            try {
                if (task == 0) {
                    scanned.set(scan(text, options));
                } else {
                    digest[0] = original.digest(refused::get);
                }
            } catch (IOException failure) {
                throw source.unreadable(failure);
            } finally {
                // A refusal, or a cancellation, should not wait for the digest of a large file.
                refused.compareAndSet(false, task == 0 && scanned.get() == null);
            }
        });
        Scan scan = Objects.requireNonNull(scanned.get());
        notes.addAll(scan.layout().notes());
        if (options.decimalMark().isEmpty()) {
            MarkEvidence.doubt(scan).ifPresent(notes::add);
        }
        Faults.requireNone(scan, options);
        if (scan.kept() < scan.rows()) {
            notes.add(String.format(
                    Locale.ROOT,
                    "Dropped %,d of %,d rows for a missing value, the first on line %d.",
                    scan.rows() - scan.kept(),
                    scan.rows(),
                    scan.firstDroppedLine()));
        }
        return new Findings(
                scan,
                new Columns(source, scan.layout(), options).carried(scan.selection(), scan.tallies()),
                digest[0],
                notes);
    }

    private Scan scan(Text text, ReadSettings options) throws IOException {
        Sample sample = Sample.of(text, options);
        if (text.assumed() && !Encodings.isUtf8(sample.bytes())) {
            return scanInCodePage(text, options);
        }
        Encodings.markup(sample.bytes()).ifPresent(format -> {
            throw Text.otherFormat(source, format);
        });
        Layout layout = Header.find(text, sample, options);
        Columns columns = new Columns(source, layout, options);
        Selection selection = guess(sample, layout, columns, options);
        while (true) {
            Scan scan = Scan.of(text, layout, selection, options, run, limits);
            if (scan.refutesEncoding()) {
                return scanInCodePage(text, options);
            }
            Selection better = revised(selection, scan.tallies(), columns, options);
            if (better.equals(selection)) {
                return scan;
            }
            selection = better;
        }
    }

    private Scan scanInCodePage(Text text, ReadSettings options) throws IOException {
        notes.add("The text is not UTF-8, so it was read as windows-1252; if names look wrong, name the --encoding.");
        return scan(text.inCodePage(), options);
    }

    private static Selection guess(Sample sample, Layout layout, Columns columns, ReadSettings options) {
        Selection nothing = new Selection(sample.mark(), List.of(), Selection.NONE, Selection.NONE);
        byte[] rows = Arrays.copyOfRange(sample.bytes(), layout.rowsOffset(), sample.bytes().length);
        return revised(nothing, new ChunkScan(rows, layout, nothing, options).tallies(), columns, options);
    }

    private static Selection revised(Selection used, List<ColumnTally> tallies, Columns columns, ReadSettings options) {
        return columns.select(tallies, options.decimalMark().orElseGet(() -> MarkEvidence.favoured(tallies, used)));
    }
}
