package dev.kantor.tables;

import dev.kantor.api.Run;
import dev.kantor.tables.detect.ColumnRoles;
import dev.kantor.tables.detect.DecimalMarkEvidence;
import dev.kantor.tables.detect.HeaderDetection;
import dev.kantor.tables.detect.LayoutSample;
import dev.kantor.tables.gpx.GpxConversion;
import dev.kantor.tables.input.DecodedText;
import dev.kantor.tables.input.Encodings;
import dev.kantor.tables.input.FileSignatures;
import dev.kantor.tables.input.InputName;
import dev.kantor.tables.input.ReadSettings;
import dev.kantor.tables.input.StoredBytes;
import dev.kantor.tables.input.TableLimits;
import dev.kantor.tables.npy.NpyRows;
import dev.kantor.tables.parquet.ParquetRows;
import dev.kantor.tables.parse.ChunkReader;
import dev.kantor.tables.parse.DecimalMark;
import dev.kantor.tables.parse.RowChunk;
import dev.kantor.tables.parse.RowSource;
import dev.kantor.tables.parse.TableLayout;
import dev.kantor.tables.parse.TextChunk;
import dev.kantor.tables.parse.TextRows;
import dev.kantor.tables.scan.ChunkScan;
import dev.kantor.tables.scan.ColumnSelection;
import dev.kantor.tables.scan.ColumnTally;
import dev.kantor.tables.scan.TableErrors;
import dev.kantor.tables.scan.TableScan;
import dev.kantor.tables.xlsx.SheetConversion;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
    record Findings(TableScan scan, List<Carried> carried, String digest, List<String> notes) {}

    private interface Scanning {
        TableScan scan() throws IOException;
    }

    private final Source file;
    private final InputName source;
    private final Run run;
    private final TableLimits limits;
    private final List<String> notes = new ArrayList<>();

    TableReader(Source source, Run run, TableLimits limits) {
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
        StoredBytes content = file.open();
        try {
            byte[] head = content.read().readNBytes(FileSignatures.HEAD_BYTES);
            if (Encodings.startsWith(head, FileSignatures.ZIP)) {
                return readWorkbook(content, options);
            }
            if (options.text("sheet").isPresent()) {
                throw source.error("--sheet is for an .xlsx workbook, and this is none. Leave the option out.");
            }
            if (Encodings.startsWith(head, FileSignatures.PARQUET)) {
                ReadSettings typed = withoutTextOptions(options, "a Parquet file");
                return read(content, () -> scan(new ParquetRows(source.countedIn("row"), content), typed), typed);
            }
            if (Encodings.startsWith(head, FileSignatures.NPY)) {
                ReadSettings typed = withoutTextOptions(options, "a NumPy array");
                return read(content, () -> scan(new NpyRows(source.countedIn("row"), content), typed), typed);
            }
            DecodedText text = DecodedText.of(source, content, options);
            return text.isGpx()
                    ? readGpx(text, withoutTextOptions(options, "a GPX file"))
                    : read(content, () -> scan(text, options), options);
        } catch (IOException | RuntimeException failure) {
            content.close();
            throw failure;
        }
    }

    private Findings readWorkbook(StoredBytes workbook, ReadSettings options) throws IOException {
        String digest = limits.holdsNumbers() ? workbook.digest(() -> false) : "";
        StoredBytes sheet =
                StoredBytes.temporary(out -> notes.addAll(SheetConversion.write(source, workbook, options, out, run)));
        try {
            ReadSettings fixed = options.with("delimiter", "comma")
                    .with("encoding", "utf-8")
                    .with("decimal", options.decimalMark().orElse(DecimalMark.POINT).word);
            return findings(scan(DecodedText.of(source, sheet, fixed), fixed), digest, fixed);
        } catch (IOException | RuntimeException failure) {
            sheet.close();
            throw failure;
        }
    }

    private Findings readGpx(DecodedText gpx, ReadSettings options) throws IOException {
        try (StoredBytes original = gpx.content()) {
            String digest = limits.holdsNumbers() ? original.digest(() -> false) : "";
            StoredBytes points =
                    StoredBytes.temporary(out -> notes.addAll(new GpxConversion(gpx, source, run).write(out)));
            try {
                TextRows rows =
                        new TextRows(DecodedText.ofUtf8(source.countedIn("point"), points), GpxConversion.layout());
                return findings(scan(rows, options), digest, options);
            } catch (IOException | RuntimeException failure) {
                points.close();
                throw failure;
            }
        }
    }

    /**
     * The settings for a format that states its own layout. Options that describe text may be meant for a command's
     * other table, so they get only a note; but to ignore one that leaves out lines would change the result.
     */
    private ReadSettings withoutTextOptions(ReadSettings options, String format) {
        for (String option : options.isPreview() ? List.of("skip") : List.of("skip", "last-line")) {
            if (options.text(option).isPresent()) {
                throw source.error(
                        "--" + option + " counts lines of text, and this is " + format + ". Leave the option out.");
            }
        }
        for (String option : List.of("delimiter", "decimal", "encoding", "header")) {
            if (options.text(option).isPresent()) {
                notes.add("--" + option + " has no effect on " + format + ".");
            }
        }
        return options.with("decimal", DecimalMark.POINT.word);
    }

    /** Scans the table while another thread takes the digest of its file. */
    private Findings read(StoredBytes original, Scanning scanning, ReadSettings options) {
        AtomicReference<TableScan> scanned = new AtomicReference<>();
        AtomicBoolean refused = new AtomicBoolean();
        String[] digest = {""};
        run.forEach(limits.holdsNumbers() ? 2 : 1, task -> {
            try {
                if (task == 0) {
                    scanned.set(scanning.scan());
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
        return findings(Objects.requireNonNull(scanned.get()), digest[0], options);
    }

    private Findings findings(TableScan scan, String digest, ReadSettings options) {
        notes.addAll(scan.layout().notes());
        if (options.decimalMark().isEmpty()) {
            DecimalMarkEvidence.doubt(scan).ifPresent(notes::add);
        }
        TableErrors.requireNone(scan, options);
        notes.addAll(scan.notes());
        return new Findings(
                scan,
                new ColumnRoles(source, scan.layout(), options).carried(scan.selection(), scan.tallies()),
                digest,
                notes);
    }

    private TableScan scan(DecodedText text, ReadSettings options) throws IOException {
        LayoutSample sample = LayoutSample.of(text, options);
        if (text.assumed() && !Encodings.isUtf8(sample.bytes())) {
            return scanInCodePage(text, options);
        }
        FileSignatures.markup(sample.bytes()).ifPresent(format -> {
            throw DecodedText.otherFormat(source, format);
        });
        TableLayout layout = HeaderDetection.find(text, sample, options);
        byte[] firstRows = Arrays.copyOfRange(sample.bytes(), layout.rowsOffset(), sample.bytes().length);
        TableScan scan =
                scan(new TextRows(text, layout), new TextChunk(firstRows, layout.delimiter()), sample.mark(), options);
        return scan.refutesEncoding() ? scanInCodePage(text, options) : scan;
    }

    /** Scans a format that states its own layout, and has at least one row. */
    private TableScan scan(RowSource rows, ReadSettings options) throws IOException {
        RowChunk firstRows;
        try (ChunkReader chunks = rows.read()) {
            firstRows = chunks.nextBatch(run).get(0);
        }
        return scan(rows, firstRows, DecimalMark.POINT, options);
    }

    /** Guesses the selection from the first rows, and scans until all the rows agree with it. */
    private TableScan scan(RowSource rows, RowChunk firstRows, DecimalMark mark, ReadSettings options)
            throws IOException {
        ColumnRoles columns = new ColumnRoles(source, rows.layout(), options);
        ColumnSelection nothing =
                new ColumnSelection(mark, List.of(), ColumnSelection.NONE, ColumnSelection.NONE, ColumnSelection.NONE);
        ColumnSelection selection =
                revised(nothing, new ChunkScan(firstRows, rows.layout(), nothing, options).tallies(), columns, options);
        while (true) {
            TableScan scan = TableScan.of(rows, selection, options, run, limits);
            ColumnSelection better = revised(selection, scan.tallies(), columns, options);
            if (scan.refutesEncoding() || better.equals(selection)) {
                return scan;
            }
            selection = better;
        }
    }

    private TableScan scanInCodePage(DecodedText text, ReadSettings options) throws IOException {
        notes.add("The text is not UTF-8, so it was read as windows-1252; if names look wrong, name the --encoding.");
        return scan(text.inCodePage(), options);
    }

    private static ColumnSelection revised(
            ColumnSelection used, List<ColumnTally> tallies, ColumnRoles columns, ReadSettings options) {
        return columns.select(
                tallies, options.decimalMark().orElseGet(() -> DecimalMarkEvidence.favoured(tallies, used)));
    }
}
