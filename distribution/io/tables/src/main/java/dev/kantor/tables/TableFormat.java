package dev.kantor.tables;

import dev.kantor.api.InputException;
import dev.kantor.api.Run;
import dev.kantor.tables.input.StoredBytes;
import dev.kantor.tables.parquet.ParquetConversion;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;

/** A format in which a table of results is written. Whatever writes rows as CSV can write them in any. */
public enum TableFormat {
    CSV(".csv"),

    /** Columns of 64-bit integers, doubles or text, with nulls for missing values, compressed with Snappy. */
    PARQUET(".parquet");

    /** Writes a header and rows through {@link CsvBuffer}s, as {@link Table#write} does. */
    @FunctionalInterface
    public interface CsvContent {
        void writeTo(OutputStream csv) throws IOException;
    }

    private final String extension;

    TableFormat(String extension) {
        this.extension = extension;
    }

    /** The format that {@code --format} names. */
    public static TableFormat named(String word) {
        for (TableFormat format : values()) {
            if (format.name().equalsIgnoreCase(word.strip())) {
                return format;
            }
        }
        throw new InputException("--format takes csv or parquet, not " + Quotes.of(word) + ".");
    }

    /** Parquet if the file's name ends so, and otherwise CSV. */
    public static TableFormat of(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(PARQUET.extension) ? PARQUET : CSV;
    }

    /** The end of a file's name, with its dot. */
    public String extension() {
        return extension;
    }

    /** Writes the rows in this format, and leaves the stream open. Parquet passes through a temporary file. */
    public void write(OutputStream out, CsvContent rows, Run run) throws IOException {
        if (this == CSV) {
            rows.writeTo(out);
            return;
        }
        try (StoredBytes csv = StoredBytes.temporary(rows::writeTo)) {
            ParquetConversion.write(csv, out, run);
        }
    }
}
